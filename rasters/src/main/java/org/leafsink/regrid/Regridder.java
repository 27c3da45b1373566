package org.leafsink.regrid;

import java.util.Arrays;
import java.util.List;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Corners;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/**
 * Exact-area regridding of one mosaic: each source pixel counts by the area that it shares with a
 * cell's true footprint, however that is rotated or sheared. It serves finer and coarser sources.
 *
 * <p>A footprint is taken as the quadrilateral through its corners. A large cell is therefore cut
 * into pieces, within which edges are straight and pixels equal in area, and these are added by
 * their ground area.
 */
public final class Regridder {
  private static final int PART_SIDE = 32;
  private static final int BATCH_SIDE = 256;
  private static final int MOST_PIECES = 1024;

  /** A footprint longer than this straddles the edge of the source's world map. */
  private static final double TORN_M = 5e6;

  private final Kernel kernel;
  private final Grid source;
  private final Grid target;
  private final int pieces;
  private final Grid fine;

  /** Prepares to regrid onto a target. */
  public Regridder(Kernel kernel, Grid target) {
    this.kernel = kernel;
    this.target = target;
    source = kernel.mosaic().lattice();
    double pixelM = source.cellSizeM();
    double pieceM = Math.min(Math.max(500, Math.min(8000, pixelM / 2)), 256 * pixelM);
    pieces = (int) Math.min(MOST_PIECES, Math.ceil(target.cellSizeM() / pieceM - 1e-9));
    fine = target.refined(target.window(), pieces);
  }

  /** Returns a regridder onto n × n parts of one of our cells. */
  Regridder within(int col, int row, int n) {
    return new Regridder(kernel, target.refined(new Window(col, row, 1, 1), n));
  }

  /** Gathers the sums of the wanted cells. They have the same bits whatever the window. */
  public CellSums sums(Window cells, boolean[] wanted) {
    if (pieces == 1) {
      return direct(cells, wanted);
    }
    CellSums sums = new CellSums(cells);
    for (Window batch : cells.tiles(Math.max(1, BATCH_SIDE / pieces))) {
      Window small =
          new Window(
              batch.col() * pieces,
              batch.row() * pieces,
              batch.width() * pieces,
              batch.height() * pieces);
      int[] parents = new int[small.size()];
      boolean[] wantedPieces = new boolean[parents.length];
      boolean any = false;
      for (int i = 0; i < parents.length; i++) {
        parents[i] =
            cells.index(
                batch.col() + i % small.width() / pieces, batch.row() + i / small.width() / pieces);
        wantedPieces[i] = wanted[parents[i]];
        any |= wantedPieces[i];
      }
      if (any && reaches(small)) {
        addUp(direct(small, wantedPieces), parents, sums);
      }
    }
    return sums;
  }

  /** A quick look that spares a world-wide grid the pieces of all the cells far from the source. */
  private boolean reaches(Window small) {
    if (target.cellSizeM() < 10_000) {
      return true;
    }
    Window shadow = fine.refined(small, 1).shadowOn(source, 0.1);
    return !kernel.mosaic().chunks(shadow.grown(1)).isEmpty();
  }

  private void addUp(CellSums small, int[] parents, CellSums sums) {
    double[] areas = CellAreas.squareMetres(fine, small.cells());
    double[] totals = new double[sums.cells().size()];
    for (int i = 0; i < parents.length; i++) {
      totals[parents[i]] += areas[i];
    }
    for (int i = 0; i < parents.length; i++) {
      if (small.valid()[i] > 0) {
        sums.add(parents[i], small, i, areas[i] / totals[parents[i]]);
      }
    }
    sums.addCounts(small);
  }

  private CellSums direct(Window cells, boolean[] wanted) {
    CellSums sums = new CellSums(cells);
    boolean[] usable = wanted.clone();
    Corners corners = new Corners(cells, xy -> fine.toPixelsOf(source, xy));
    List<Window> parts = cells.tiles(PART_SIDE);
    List<Window> pixels =
        parts.stream().map(part -> pixelsUnder(corners, part, cells, usable)).toList();
    kernel.prepare(pixels.stream().filter(needed -> !needed.isEmpty()).toList());
    for (int i = 0; i < parts.size(); i++) {
      integrate(corners, parts.get(i), pixels.get(i), usable, sums);
    }
    return sums;
  }

  private void integrate(
      Corners corners, Window part, Window pixels, boolean[] usable, CellSums sums) {
    if (pixels.isEmpty() || kernel.mosaic().chunks(pixels).isEmpty()) {
      return;
    }
    int longer = Math.max(part.width(), part.height());
    if (longer == 1 || (long) pixels.width() * pixels.height() <= kernel.mostPixels()) {
      kernel.integrate(corners, part, pixels, usable, sums);
    } else {
      for (Window smaller : part.tiles(Integer.highestOneBit(longer - 1))) {
        integrate(
            corners, smaller, pixelsUnder(corners, smaller, sums.cells(), usable), usable, sums);
      }
    }
  }

  /** Returns the pixels around the usable cells, striking out cells that have no footprint. */
  private Window pixelsUnder(Corners corners, Window part, Window cells, boolean[] usable) {
    double torn = TORN_M / source.cellSizeM();
    if (isWhollyUsable(part, cells, usable)) {
      double[] box = corners.bounds(part);
      // No cell within so small a box can be torn or far away.
      if (2 * (box[2] - box[0] + box[3] - box[1]) < torn
          && Arrays.stream(box).allMatch(edge -> Math.abs(edge) < 1 << 25)) {
        return around(box[0], box[1], box[2], box[3]);
      }
    }
    double[] x = new double[4];
    double[] y = new double[4];
    double left = Double.MAX_VALUE;
    double top = Double.MAX_VALUE;
    double right = -Double.MAX_VALUE;
    double bottom = -Double.MAX_VALUE;
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int col = part.col(); col < part.right(); col++) {
        int cell = cells.index(col, row);
        if (usable[cell]) {
          corners.quad(col, row, x, y);
          double span =
              Math.abs(x[2] - x[0])
                  + Math.abs(y[2] - y[0])
                  + Math.abs(x[3] - x[1])
                  + Math.abs(y[3] - y[1]);
          usable[cell] = span < torn && Math.abs(x[0]) + Math.abs(y[0]) < 1 << 26;
          for (int k = 0; k < 4 && usable[cell]; k++) {
            left = x[k] < left ? x[k] : left;
            right = x[k] > right ? x[k] : right;
            top = y[k] < top ? y[k] : top;
            bottom = y[k] > bottom ? y[k] : bottom;
          }
        }
      }
    }
    return left > right ? new Window(0, 0, 0, 0) : around(left, top, right, bottom);
  }

  private static Window around(double left, double top, double right, double bottom) {
    return Window.between(
        (int) Math.floor(left),
        (int) Math.floor(top),
        (int) Math.floor(right) + 1,
        (int) Math.floor(bottom) + 1);
  }

  private static boolean isWhollyUsable(Window part, Window cells, boolean[] usable) {
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int at = cells.index(part.col(), row); at < cells.index(part.right(), row); at++) {
        if (!usable[at]) {
          return false;
        }
      }
    }
    return true;
  }
}
