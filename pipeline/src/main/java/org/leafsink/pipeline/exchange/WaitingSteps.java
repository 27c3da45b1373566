package org.leafsink.pipeline.exchange;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.leafsink.input.TemporaryFolder;

/**
 * The tiles' parts of each step, in a temporary file. A tile gives all its months in turn, because
 * its soil remembers, while the model's file takes one whole step at a time.
 */
final class WaitingSteps implements Closeable {
  private final FileChannel file;
  private final List<int[]> targets;

  /** Where each tile's steps start in the file. */
  private final long[] offsets;

  /** Takes the model's cells that each tile reaches. */
  WaitingSteps(Path path, List<int[]> targets, int steps) throws IOException {
    this.targets = targets;
    file =
        FileChannel.open(
            path, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
    offsets = new long[targets.size()];
    for (int tile = 1; tile < offsets.length; tile++) {
      offsets[tile] = offsets[tile - 1] + (long) steps * stepBytes(tile - 1);
    }
  }

  private int stepBytes(int tile) {
    return Float.BYTES * targets.get(tile).length;
  }

  /** Keeps some steps of a tile. A slot without values has zeros. */
  void put(int tile, int firstStep, int count, List<double[]> bySlot) {
    ByteBuffer bytes = ByteBuffer.allocate(count * stepBytes(tile));
    for (int step = 0; step < count; step++) {
      for (double[] series : bySlot) {
        bytes.putFloat(series.length == 0 ? 0 : (float) series[step]);
      }
    }
    bytes.flip();
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, offsets[tile] + (long) firstStep * stepBytes(tile) + bytes.position());
      }
    } catch (IOException e) {
      throw TemporaryFolder.unusable(e);
    }
  }

  /**
   * Adds up the tiles' parts of a step, in the tiles' order, over all cells of the model's grid.
   */
  float[] sum(int step, int cells) throws IOException {
    float[] sums = new float[cells];
    for (int tile = 0; tile < offsets.length; tile++) {
      ByteBuffer bytes = ByteBuffer.allocate(stepBytes(tile));
      while (bytes.hasRemaining()) {
        if (file.read(bytes, offsets[tile] + (long) step * stepBytes(tile) + bytes.position())
            < 0) {
          throw new EOFException("a temporary file was cut short");
        }
      }
      bytes.flip();
      for (int target : targets.get(tile)) {
        sums[target] += bytes.getFloat();
      }
    }
    return sums;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
