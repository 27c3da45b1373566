package org.leafsink.regrid;

import java.util.Arrays;
import java.util.List;
import org.leafsink.grid.Window;

/**
 * A chunk of source pixels, ready to regrid.
 *
 * @param values NaN where a pixel is not valid
 * @param weights each pixel's weight, or empty if all weigh the same
 * @param counts for each counter, how often it applies to each pixel; empty if never
 */
public record Field(float[] values, float[] weights, char[][] counts) implements ChunkCache.Chunk {
  /** Builds a field of plain values. */
  public Field(float[] values) {
    this(values, new float[0], new char[0][]);
  }

  /** Reads a chunk in which, of overlapping bands, the first valid one wins. */
  public static Field firstValid(Mosaic<?> mosaic, Window chunk) {
    List<? extends Mosaic.Piece<?>> pieces = mosaic.in(chunk);
    if (pieces.size() == 1 && pieces.get(0).place().intersect(chunk).equals(chunk)) {
      return new Field(pieces.get(0).band().values(pieces.get(0).inBand(chunk)));
    }
    float[] values = chunk.noValues();
    for (Mosaic.Piece<?> piece : pieces) {
      Window part = piece.place().intersect(chunk);
      float[] read = piece.band().values(piece.inBand(part));
      for (int row = 0; row < part.height(); row++) {
        int to = chunk.index(part.col(), part.row() + row);
        for (int i = 0; i < part.width(); i++) {
          if (Float.isNaN(values[to + i])) {
            values[to + i] = read[row * part.width() + i];
          }
        }
      }
    }
    return new Field(values);
  }

  @Override
  public long bytes() {
    return 4L * (values.length + weights.length)
        + 2L * Arrays.stream(counts).mapToLong(row -> row.length).sum();
  }
}
