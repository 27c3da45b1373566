package org.leafsink.regrid;

import java.util.Arrays;
import java.util.List;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/**
 * Exact-area regridding of one mosaic: each source pixel counts by the area that it shares with a
 * cell's true footprint, however that is rotated or sheared. It serves finer and coarser sources.
 *
 * <p>A small cell's footprint is the quadrilateral through its corners, and a larger one's has
 * curved edges. A cell that is too large for either is cut into pieces, which are added by their
 * ground area. The target's rows and columns may run in either direction.
 */
public final class Regridder {
  private static final int BATCH_SIDE = 256;
  private static final int MOST_PIECES = 1024;
  private static final int MOST_PIXELS_ALONG = 256;
  private static final int ROUGH_PIECES = 4;

  /** Up to this size, edges are as good as straight and pixels as good as equal in area. */
  private static final double STRAIGHT_M = 500;

  /** Up to this size, edges are as good as parabolas and the area of pixels as good as linear. */
  private static final double CURVED_M = 28_000;

  private final Kernel kernel;
  private final Grid source;
  private final Grid target;
  private final WeightCache.Pair kept;
  private final int pieces;
  private final Grid fine;
  private final boolean curved;

  /** Prepares to regrid onto a target. */
  public Regridder(Kernel kernel, Grid target) {
    this(kernel, target, new WeightCache(0));
  }

  /** Prepares to regrid onto a target, with the weights of others between the same grids. */
  public Regridder(Kernel kernel, Grid target, WeightCache weights) {
    this(
        kernel,
        target,
        weights.join(kernel, target),
        pieces(kernel, target),
        straightM(kernel.mosaic().lattice()));
  }

  private Regridder(
      Kernel kernel, Grid target, WeightCache.Pair kept, int pieces, double straightM) {
    this.kernel = kernel;
    this.target = target;
    this.kept = kept;
    this.pieces = pieces;
    source = kernel.mosaic().lattice();
    fine = target.refined(target.window(), pieces);
    curved = kernel instanceof ValueKernel && fine.cellSizeM() / straightM > 1 + 1e-9;
  }

  private static double straightM(Grid source) {
    return Math.max(STRAIGHT_M, Math.min(8000, source.cellSizeM() / 2));
  }

  private static int pieces(Kernel kernel, Grid target) {
    Grid source = kernel.mosaic().lattice();
    double pieceM = kernel instanceof ValueKernel ? CURVED_M : straightM(source);
    if (kernel instanceof ShareKernel && source.crs().isEqualArea()) {
      // Only the outline errs, by a share of the cell that goes as the piece squared over the cell.
      pieceM = Math.max(pieceM, Math.min(8000, Math.sqrt(STRAIGHT_M * target.cellSizeM())));
    }
    pieceM = Math.min(pieceM, MOST_PIXELS_ALONG * source.cellSizeM());
    return (int) Math.min(MOST_PIECES, Math.ceil(target.cellSizeM() / pieceM - 1e-9));
  }

  /** Returns a regridder onto n × n parts of one of our cells. */
  Regridder within(int col, int row, int n) {
    return new Regridder(kernel, target.refined(new Window(col, row, 1, 1), n));
  }

  /** Frees the decoded pixels of its mosaic. They are read again if they are needed again. */
  public void release() {
    kernel.release();
  }

  /** Gathers the sums of the wanted cells. They have the same bits whatever the window. */
  public CellSums sums(Window cells, boolean[] wanted) {
    if (pieces == 1) {
      return direct(cells, wanted);
    }
    CellSums sums = new CellSums(cells);
    for (Window batch : cells.tiles(Math.max(1, BATCH_SIDE / pieces))) {
      boolean[] ofBatch = new boolean[batch.size()];
      cells.copy(wanted, batch, ofBatch);
      Pieces cut =
          kept.keeps(0)
              ? kept.get(batch, ofBatch, Pieces.class, () -> cut(batch, ofBatch))
              : cut(batch, ofBatch);
      if (cut.wanted().length > 0) {
        addUp(direct(batch.refined(pieces), cut.wanted()), cut.shares(), sums);
      }
    }
    return sums;
  }

  /** Which pieces of some cells are wanted, and each one's share of its cell; none if none is. */
  private record Pieces(boolean[] wanted, double[] shares) implements ChunkCache.Chunk {
    @Override
    public long bytes() {
      return 256 + 9L * shares.length;
    }
  }

  private Pieces cut(Window batch, boolean[] wanted) {
    Window small = batch.refined(pieces);
    if (Arrays.equals(wanted, new boolean[wanted.length]) || !reaches(small)) {
      return new Pieces(new boolean[0], new double[0]);
    }
    Pieces cut = new Pieces(new boolean[small.size()], CellAreas.squareMetres(fine, small));
    int[] parents = new int[small.size()];
    double[] totals = new double[batch.size()];
    for (int i = 0; i < parents.length; i++) {
      parents[i] = i / small.width() / pieces * batch.width() + i % small.width() / pieces;
      totals[parents[i]] += cut.shares()[i];
    }
    for (int i = 0; i < parents.length; i++) {
      cut.wanted()[i] = wanted[parents[i]];
      cut.shares()[i] /= totals[parents[i]];
    }
    return cut;
  }

  /** A quick look that spares a world-wide grid the pieces of all the cells far from the source. */
  private boolean reaches(Window small) {
    if (target.cellSizeM() < 10_000 || Math.max(target.cols(), target.rows()) == 1) {
      return true;
    }
    Window shadow = fine.refined(small, 1).shadowOn(source, 0.1);
    return !shadow.grown(1).intersect(kernel.mosaic().extent()).isEmpty();
  }

  private void addUp(CellSums small, double[] shares, CellSums sums) {
    Window window = small.cells();
    int piece = 0;
    for (int row = window.row(); row < window.bottom(); row++) {
      int cell = sums.cells().index(window.col() / pieces, row / pieces);
      for (int col = 0; col < window.width(); col += pieces, cell++) {
        for (int end = piece + pieces; piece < end; piece++) {
          if (small.valid()[piece] > 0) {
            sums.add(cell, small, piece, shares[piece]);
          }
        }
      }
    }
    sums.addCounts(small);
  }

  /** All that the two grids decide about a window of cells. */
  private record Found(List<Weights> parts, List<Window> rough) implements ChunkCache.Chunk {
    @Override
    public long bytes() {
      return 256 + parts.stream().mapToLong(Weights::bytes).sum();
    }
  }

  private CellSums direct(Window cells, boolean[] wanted) {
    CellSums sums = new CellSums(cells);
    double pixelsAlong = fine.cellSizeM() / source.cellSizeM() + 1;
    List<Window> rough;
    if (kernel instanceof ValueKernel values
        && kept.keeps(20 * pixelsAlong * pixelsAlong * cells.size())) {
      Found found = kept.get(cells, wanted, Found.class, () -> find(cells, wanted));
      found.parts().forEach(part -> values.gather(part, sums));
      rough = found.rough();
    } else {
      CellShapes shapes = new CellShapes(kernel.mosaic(), fine, cells, wanted, curved);
      List<CellShapes.Part> parts = shapes.parts(kernel.mostPixels());
      kernel.prepare(parts.stream().map(CellShapes.Part::pixels).toList());
      parts.forEach(part -> kernel.integrate(shapes, part, sums));
      rough = shapes.rough();
    }
    for (Window cell : rough) {
      Grid alone = fine.refined(cell, 1);
      CellSums ofCell =
          new Regridder(kernel, alone, kept.within(cell), ROUGH_PIECES, STRAIGHT_M)
              .sums(alone.window(), alone.window().all());
      sums.add(cells.index(cell.col(), cell.row()), ofCell, 0, 1);
      sums.addCounts(ofCell);
    }
    return sums;
  }

  private Found find(Window cells, boolean[] wanted) {
    CellShapes shapes = new CellShapes(kernel.mosaic(), fine, cells, wanted, curved);
    return new Found(
        shapes.parts(kernel.mostPixels()).stream().map(part -> new Weights(shapes, part)).toList(),
        shapes.rough());
  }
}
