package org.leafsink.raster;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads exact ranges of a file. */
public final class FileBytes {
  private FileBytes() {}

  /** Returns a range as a big-endian buffer over an array; EOFException if the file is shorter. */
  public static ByteBuffer read(FileChannel channel, long position, long length)
      throws IOException {
    if (position < 0
        || length < 0
        || length > Integer.MAX_VALUE - 16
        || position > channel.size() - length) {
      throw new EOFException();
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip();
  }
}
