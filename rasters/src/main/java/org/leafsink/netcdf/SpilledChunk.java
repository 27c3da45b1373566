package org.leafsink.netcdf;

import io.jhdf.api.dataset.ChunkedDataset;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.leafsink.input.Scratch;
import org.leafsink.input.TemporaryFolder;

/**
 * A chunk that is too large for memory, inflated into a temporary file.
 *
 * @param file no channel, as interrupting one thread would close that for all
 * @param planes 1, or the size of a value if HDF5's shuffle has put all first bytes first
 */
record SpilledChunk(Scratch scratch, RandomAccessFile file, long size, int planes)
    implements InflatedChunk {
  /** Inflates the chunk at a corner, which must come to {@code size} bytes. */
  static SpilledChunk of(ChunkedDataset dataset, int[] corner, long size) throws IOException {
    ByteBuffer packed = dataset.getRawChunkBuffer(corner.clone());
    List<Integer> filters = InflatedChunk.filters(dataset);
    boolean shuffled = filters.equals(SHUFFLED);
    SpilledChunk chunk = empty(size, shuffled ? dataset.getDataType().getSize() : 1);
    try {
      if (shuffled || filters.equals(DEFLATED)) {
        chunk.inflate(packed);
      } else {
        byte[] whole = dataset.getDecompressedChunk(corner.clone());
        chunk.append(whole, whole.length);
      }
      if (chunk.file.length() != size) {
        throw new EOFException();
      }
      return chunk;
    } catch (IOException | RuntimeException e) {
      chunk.discard();
      throw e;
    }
  }

  private static SpilledChunk empty(long size, int planes) {
    Scratch scratch = new Scratch();
    try {
      RandomAccessFile file =
          new RandomAccessFile(scratch.newFolder().resolve("chunk").toFile(), "rw");
      return new SpilledChunk(scratch, file, size, planes);
    } catch (IOException e) {
      scratch.close();
      throw TemporaryFolder.unusable(e);
    }
  }

  private void inflate(ByteBuffer packed) throws IOException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] piece = new byte[1 << 20];
      while (!inflater.finished()) {
        int length = inflater.inflate(piece);
        if ((length == 0 && !inflater.finished()) || inflater.getBytesWritten() > size) {
          throw new EOFException();
        }
        append(piece, length);
      }
    } catch (DataFormatException e) {
      throw new IOException("a chunk cannot be inflated", e);
    } finally {
      inflater.end();
    }
  }

  private synchronized ByteBuffer read(long from, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(from);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes);
  }

  private void append(byte[] bytes, int length) {
    try {
      file.write(bytes, 0, length);
    } catch (IOException e) {
      throw TemporaryFolder.unusable(e);
    }
  }

  @Override
  public ByteBuffer bytes(long from, int length) throws IOException {
    if (planes == 1) {
      return read(from, length);
    }
    byte[] values = new byte[length];
    for (int plane = 0; plane < planes; plane++) {
      ByteBuffer part = read((plane * size + from) / planes, length / planes);
      for (int at = plane; at < length; at += planes) {
        values[at] = part.get();
      }
    }
    return ByteBuffer.wrap(values);
  }

  @Override
  public void discard() {
    try (scratch) {
      file.close();
    } catch (IOException e) {
      // Nothing in it is needed any more.
    }
  }
}
