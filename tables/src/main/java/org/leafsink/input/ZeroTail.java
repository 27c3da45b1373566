package org.leafsink.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The zeros at the end of a file. Some downloaders first make a file of the full length and then
 * fill it, so one that was interrupted ends in zeros. Sound files may do so too, and each reader
 * asks whether the zeros reach a part that its format does not allow to be zero.
 *
 * @param start the position after the last byte that is not zero
 * @param length how many zeros follow
 */
public record ZeroTail(long start, long length) {
  /** The cause, as {@link Faults#damaged} takes it. */
  public static final String CAUSE = "it ends in zeros, as a download does that never finished";

  private static final int MOST_READ_BYTES = 1 << 20;

  /** Finds the zeros at the end of a file. */
  public static ZeroTail of(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return of(channel);
    }
  }

  /** Finds the zeros at the end of an open file, without moving its position. */
  public static ZeroTail of(FileChannel channel) throws IOException {
    long size = channel.size();
    long end = size;
    for (int step = 64; end > 0; step = Math.min(8 * step, MOST_READ_BYTES)) {
      ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(step, end));
      long from = end - bytes.capacity();
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, from + bytes.position()) < 0) {
          throw new EOFException();
        }
      }
      for (; end > from; end--) {
        if (bytes.get((int) (end - from - 1)) != 0) {
          return new ZeroTail(end, size - end);
        }
      }
    }
    return new ZeroTail(0, size);
  }

  /** Returns whether some bytes of narrow text end in zeros. A stray one or two are let pass. */
  public static boolean endsText(byte[] text, int length) {
    return length >= 4 && ByteBuffer.wrap(text).getInt(length - 4) == 0;
  }

  /**
   * Throws if the zeros have begun by a position of the file, from which on something must stand.
   */
  public void refuseFrom(long position) throws IOException {
    if (position >= start && position < start + length) {
      throw new IOException(CAUSE);
    }
  }
}
