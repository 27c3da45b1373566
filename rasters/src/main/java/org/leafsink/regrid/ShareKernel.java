package org.leafsink.regrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.leafsink.grid.Corners;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;

/**
 * The share of chosen classes in each cell, fast enough for a billion pixels. Of overlapping bands
 * the first valid one wins. Neighbouring cells share their edges' integrals.
 */
public final class ShareKernel extends Kernel {
  private static final int SIZE = EdgeIntegrals.SIZE;
  private static final int[] FLAGS_BY_CLASS = {
    0, BitPlanes.VALID, BitPlanes.VALID | BitPlanes.MEMBER
  };
  private static final char[] PAIRS_BY_CLASS = BitPlanes.pairs(Arrays.copyOf(FLAGS_BY_CLASS, 256));

  private final OptionalInt watched;

  /** The chosen classes, and then any watched one. */
  private final List<Selection> selections = new ArrayList<>();

  private final Set<Integer> noData;
  private final ChunkCache cache;

  /** Some classes, with their table of {@link BitPlanes#pairs} for each encoding. */
  private record Selection(Set<Integer> classes, Map<Encoding, char[]> pairs) {
    Selection(Set<Integer> classes) {
      this(classes, new ConcurrentHashMap<>());
    }
  }

  /** A chunk's planes of the chosen classes, and of the watched one if it has any of that. */
  private record Decoded(BitPlanes chosen, Optional<BitPlanes> watched)
      implements ChunkCache.Chunk {
    @Override
    public long bytes() {
      return chosen.bytes() + watched.map(BitPlanes::bytes).orElse(0L);
    }
  }

  /** Counts {@code classes} as one, other classes as zero, and {@code noData} as not valid. */
  public ShareKernel(
      Mosaic<?> mosaic, Set<Integer> classes, Set<Integer> noData, ChunkCache cache) {
    this(mosaic, classes, OptionalInt.empty(), noData, cache);
  }

  /**
   * Also gathers the share of a {@code watched} class in {@link CellSums#classes}, from the same
   * reading.
   */
  public ShareKernel(
      Mosaic<?> mosaic,
      Set<Integer> classes,
      OptionalInt watched,
      Set<Integer> noData,
      ChunkCache cache) {
    super(mosaic);
    selections.add(new Selection(classes));
    watched.ifPresent(code -> selections.add(new Selection(Set.of(code))));
    this.watched = watched;
    this.noData = noData;
    this.cache = cache;
  }

  @Override
  long mostPixels() {
    return 1 << 22;
  }

  private Decoded load(Window chunk) {
    List<BitPlanes> planes = selections.stream().map(unused -> new BitPlanes(chunk)).toList();
    for (Mosaic.Piece<?> piece : mosaic().in(chunk)) {
      Window part = piece.place().intersect(chunk);
      Band band = piece.band();
      byte[] codes = band.pixels().readBytes(piece.inBand(part));
      float[] stored = codes == null ? band.pixels().read(piece.inBand(part)) : new float[0];
      for (int i = 0; i < planes.size(); i++) {
        if (codes != null) {
          planes.get(i).fill(part, codes, pairs(band, selections.get(i)));
        } else {
          planes.get(i).fill(part, classify(band, stored, selections.get(i)), PAIRS_BY_CLASS);
        }
      }
    }
    return new Decoded(
        planes.get(0).compacted(),
        planes.stream().skip(1).filter(BitPlanes::hasMember).map(BitPlanes::compacted).findFirst());
  }

  private char[] pairs(Band band, Selection selection) {
    return selection.pairs.computeIfAbsent(
        band.encoding(),
        unused ->
            BitPlanes.pairs(
                IntStream.range(0, 256)
                    .map(code -> FLAGS_BY_CLASS[classify(band, code, selection)])
                    .toArray()));
  }

  private byte[] classify(Band band, float[] stored, Selection selection) {
    byte[] codes = new byte[stored.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] =
          i > 0 && stored[i] == stored[i - 1] ? codes[i - 1] : classify(band, stored[i], selection);
    }
    return codes;
  }

  private byte classify(Band band, float stored, Selection selection) {
    if (!band.encoding().isData(stored) || noData.contains((int) stored)) {
      return 0;
    }
    if (stored != (int) stored) {
      throw new InputException(
          band.source()
              + " holds "
              + stored
              + ", which is no class code. Give a raster of classes; if it was resampled, do so by"
              + " nearest neighbour.");
    }
    return (byte) (selection.classes.contains((int) stored) ? 2 : 1);
  }

  @Override
  void release() {
    cache.drop(this);
  }

  @Override
  void integrate(CellShapes shapes, CellShapes.Part part, CellSums sums) {
    integrate(shapes.corners(), part.cells(), part.pixels(), shapes.usable(), sums);
  }

  private void integrate(
      Corners corners, Window part, Window pixels, boolean[] wanted, CellSums sums) {
    List<Decoded> chunks =
        mosaic().chunks(pixels).stream()
            .map(chunk -> cache.get(this, chunk, Decoded.class, this::load))
            .toList();
    BitPlanes planes = new BitPlanes(pixels);
    chunks.forEach(chunk -> planes.include(chunk.chosen));
    integrate(corners, part, planes, wanted, sums, sums.sum());
    if (chunks.stream().anyMatch(chunk -> chunk.watched.isPresent())) {
      // The same pixels stay valid.
      Arrays.fill(planes.member, 0);
      chunks.forEach(chunk -> chunk.watched.ifPresent(planes::include));
      if (planes.hasMember()) {
        integrate(corners, part, planes, wanted, sums, sums.sharesOf(watched.orElseThrow()));
      }
    }
  }

  private static void integrate(
      Corners corners,
      Window part,
      BitPlanes planes,
      boolean[] wanted,
      CellSums sums,
      double[] shares) {
    EdgeIntegrals edges = new EdgeIntegrals(planes);
    long[] above = new long[SIZE * part.width()];
    long[] below = new long[SIZE * part.width()];
    long[] sides = new long[SIZE * (part.width() + 1)];
    double[] x = new double[4];
    double[] y = new double[4];
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int i = 0; i < part.width(); i++) {
        int cell = sums.cells().index(part.col() + i, row);
        if (!wanted[cell]) {
          continue;
        }
        int at = SIZE * i;
        corners.quad(part.col() + i, row, x, y);
        if (row == part.row() || !wanted[cell - sums.cells().width()]) {
          edges.integrate(x[0], y[0], x[1], y[1], above, at);
        }
        if (i == 0 || !wanted[cell - 1]) {
          edges.integrate(x[0], y[0], x[3], y[3], sides, at);
        }
        edges.integrate(x[1], y[1], x[2], y[2], sides, at + SIZE);
        edges.integrate(x[3], y[3], x[2], y[2], below, at);
        double area = around(above, sides, below, at);
        double valid = share(around(above, sides, below, at + 1) / area, 1);
        sums.valid()[cell] = valid;
        sums.weight()[cell] = valid;
        shares[cell] = share(around(above, sides, below, at + 2) / area, valid);
      }
      System.arraycopy(below, 0, above, 0, above.length);
    }
  }

  private static double around(long[] above, long[] sides, long[] below, int at) {
    return (double) (above[at] + sides[at + SIZE] - below[at] - sides[at]);
  }

  /** Removes the slivers that rounding leaves where a cell's edge lies on a pixel's. */
  private static double share(double value, double most) {
    return !(value > CellSums.MARGIN) ? 0 : value > most - CellSums.MARGIN ? most : value;
  }
}
