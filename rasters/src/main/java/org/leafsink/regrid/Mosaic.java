package org.leafsink.regrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.raster.Band;

/**
 * Bands that share one lattice of pixels: neighbouring tiles, dates of one tile, or both. The
 * lattice is cut into chunks along the files' own blocks, so that each block is decoded once.
 *
 * @param <T> what the caller keeps with each band
 */
public final class Mosaic<T> {
  /** How far, in pixels, a band may lie off the lattice and still be on it. */
  private static final double JITTER = 2e-3;

  private static final int LEAST_CHUNK_SIDE = 256;
  private static final int USUAL_CHUNK_PIXELS = 1 << 21;

  private final Grid lattice;
  private final List<Piece<T>> pieces = new ArrayList<>();
  private int[] colCuts = {};
  private int[] rowCuts = {};

  /** A band and its place on the lattice. */
  public record Piece<T>(T item, Band band, Window place) {
    /** Converts a window of the lattice to the band's own pixels. */
    public Window inBand(Window window) {
      return window.shifted(-place.col(), -place.row());
    }

    /**
     * Converts a window of the lattice to the band's pixels.
     *
     * @deprecated Use {@link #inBand}. This name was released, and so it stays.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Window own(Window window) {
      return inBand(window);
    }
  }

  private Mosaic(Grid lattice) {
    this.lattice = lattice;
  }

  /**
   * Sorts bands into mosaics, leaving out those that lie wholly off the target.
   *
   * @param keepOrder whether an earlier band must stay ahead of a later one in another mosaic
   */
  public static <T> List<Mosaic<T>> of(
      List<T> items, Function<T, Band> bandOf, Grid target, boolean keepOrder) {
    return of(items, bandOf, new Shadows(target), keepOrder);
  }

  /** Sorts bands into mosaics for a target whose shadows many calls share, as those of a series. */
  public static <T> List<Mosaic<T>> of(
      List<T> items, Function<T, Band> bandOf, Shadows shadows, boolean keepOrder) {
    List<Mosaic<T>> mosaics = new ArrayList<>();
    for (T item : items) {
      Band band = bandOf.apply(item);
      for (Grid grid : shadows.placements(band.grid())) {
        int first = keepOrder ? Math.max(0, mosaics.size() - 1) : 0;
        if (mosaics.subList(first, mosaics.size()).stream()
            .noneMatch(mosaic -> mosaic.join(item, band, grid))) {
          Mosaic<T> mosaic = new Mosaic<>(grid);
          mosaic.pieces.add(new Piece<>(item, band, grid.window()));
          mosaics.add(mosaic);
        }
      }
    }
    mosaics.forEach(mosaic -> mosaic.cut(shadows.on(mosaic.lattice)));
    return mosaics;
  }

  private boolean join(T item, Band band, Grid grid) {
    double[] corners = {0, 0, grid.cols(), 0, 0, grid.rows(), grid.cols(), grid.rows()};
    double[] there = corners.clone();
    grid.toPixelsOf(lattice, there);
    for (int i = 0; i < corners.length; i++) {
      if (!(Math.abs(there[i] - corners[i] - Math.rint(there[i % 2])) <= JITTER
          && Math.abs(there[i]) < 1 << 24)) {
        return false;
      }
    }
    return pieces.add(
        new Piece<>(
            item,
            band,
            grid.window().shifted((int) Math.rint(there[0]), (int) Math.rint(there[1]))));
  }

  private void cut(Window needed) {
    Set<List<Integer>> cols = new LinkedHashSet<>();
    Set<List<Integer>> rows = new LinkedHashSet<>();
    for (Piece<T> piece : pieces) {
      Window block = piece.band().pixels().block();
      int width = atLeast(LEAST_CHUNK_SIDE, block.width());
      int usedWidth = Math.max(1, Math.min(width, needed.intersect(piece.place()).width()));
      int height =
          atLeast(Math.min(LEAST_CHUNK_SIDE, USUAL_CHUNK_PIXELS / usedWidth), block.height());
      cols.add(List.of(piece.place().col(), piece.place().right(), width));
      rows.add(List.of(piece.place().row(), piece.place().bottom(), height));
    }
    colCuts = cuts(cols, needed.col(), needed.right());
    rowCuts = cuts(rows, needed.row(), needed.bottom());
  }

  private static int atLeast(int length, int block) {
    return (Math.max(length, 1) - 1) / block * block + block;
  }

  /** Cuts one axis, given each band's start, end and step, and the range that is needed. */
  private static int[] cuts(Set<List<Integer>> spans, int neededFrom, int neededTo) {
    int start = spans.stream().mapToInt(span -> span.get(0)).min().orElseThrow();
    int end = spans.stream().mapToInt(span -> span.get(1)).max().orElseThrow();
    TreeSet<Integer> cuts = new TreeSet<>(List.of(start, end));
    for (int at = start; at < end; cuts.add(at)) {
      int next = end;
      for (List<Integer> span : spans) {
        if (span.get(0) <= at && at < span.get(1)) {
          next = Math.min(span.get(1), at + span.get(2) - (at - span.get(0)) % span.get(2));
          break;
        }
        next = span.get(0) > at ? Math.min(next, span.get(0)) : next;
      }
      at = next;
    }
    IntStream.of(neededFrom - 2, neededTo + 2)
        .filter(at -> at > start && at < end)
        .forEach(cuts::add);
    return cuts.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns the grid whose pixel coordinates the mosaic uses; the mosaic may reach beyond it. */
  public Grid lattice() {
    return lattice;
  }

  /** Returns the window of the lattice that holds all bands. */
  public Window extent() {
    return Window.between(
        colCuts[0], rowCuts[0], colCuts[colCuts.length - 1], rowCuts[rowCuts.length - 1]);
  }

  /** Returns all bands, in the order in which they were given. */
  public List<Piece<T>> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  /** Returns the bands that reach into a window, in the order in which they were given. */
  public List<Piece<T>> in(Window window) {
    return pieces.stream().filter(piece -> !piece.place().intersect(window).isEmpty()).toList();
  }

  /** Returns the chunks that a window touches. */
  List<Window> chunks(Window window) {
    List<Window> chunks = new ArrayList<>();
    for (int j = before(rowCuts, window.row());
        j + 1 < rowCuts.length && rowCuts[j] < window.bottom();
        j++) {
      for (int i = before(colCuts, window.col());
          i + 1 < colCuts.length && colCuts[i] < window.right();
          i++) {
        chunks.add(Window.between(colCuts[i], rowCuts[j], colCuts[i + 1], rowCuts[j + 1]));
      }
    }
    return chunks;
  }

  private static int before(int[] cuts, int at) {
    int found = Arrays.binarySearch(cuts, at);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
