package org.leafsink.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Draws polygons along the cells' edges around masks that share no cell. Where that would take too
 * many points to show, it draws them around blocks of cells, each of which goes by its middle cell.
 */
public final class MaskOutlines {
  private static final int MOST_RUNS = 40_000;
  private static final int MOST_BLOCKS = 5_000_000;
  private static final int NONE = -1;

  /** The steps east, south, west and north: clockwise around a block, from its top left corner. */
  private static final int[] ACROSS = {1, 0, -1, 0};

  private static final int[] DOWN = {0, 1, 0, -1};

  private final Grid grid;
  private final int side;
  private final Window blocks;
  private final GeometryFactory factory = new GeometryFactory();

  /** For each block, the number of its mask. */
  private final int[] owners;

  /** For each block, the first block of the patch that it is joined to by edges. */
  private final int[] patches;

  private final BitSet tracedTops = new BitSet();
  private final List<Feature> features;

  /** Outlines some masks of a grid. */
  public MaskOutlines(List<CellMask> masks, Grid grid) {
    this.grid = grid;
    side = blockSide(masks, grid);
    blocks = blocks(grid, side);
    owners = owners(masks, grid, side);
    patches = new int[owners.length];
    joinPatches();
    features = trace(masks.size());
  }

  /** Returns a feature for each mask, in the grid's CRS. One that holds no block is empty. */
  public List<Feature> features() {
    return features;
  }

  /** Returns how many cells a block has along its side; 1 if the outlines are exact. */
  public int blockSide() {
    return side;
  }

  private static int blockSide(List<CellMask> masks, Grid grid) {
    int side = (int) Math.ceil(Math.sqrt((double) grid.cols() * grid.rows() / MOST_BLOCKS));
    while (true) {
      int[] owners = owners(masks, grid, side);
      if (IntStream.range(1, owners.length)
              .filter(i -> owners[i] != NONE && owners[i] != owners[i - 1])
              .count()
          <= MOST_RUNS) {
        return side;
      }
      side += 1 + side / 3;
    }
  }

  private static Window blocks(Grid grid, int side) {
    return new Window(0, 0, (grid.cols() - 1) / side + 1, (grid.rows() - 1) / side + 1);
  }

  private static int[] owners(List<CellMask> masks, Grid grid, int side) {
    Window blocks = blocks(grid, side);
    int[] owners = new int[blocks.size()];
    int[] line = new int[grid.cols()];
    for (int row = 0; row < blocks.height(); row++) {
      Arrays.fill(line, NONE);
      Window middle =
          new Window(0, Math.min(grid.rows() - 1, row * side + side / 2), grid.cols(), 1);
      for (int i = 0; i < masks.size(); i++) {
        int owner = i;
        masks.get(i).forEachRun(middle, (from, to) -> Arrays.fill(line, from, to, owner));
      }
      for (int col = 0; col < blocks.width(); col++) {
        owners[blocks.index(col, row)] = line[Math.min(grid.cols() - 1, col * side + side / 2)];
      }
    }
    return owners;
  }

  private void joinPatches() {
    int width = blocks.width();
    for (int i = 0; i < owners.length; i++) {
      patches[i] = i % width > 0 && owners[i - 1] == owners[i] ? first(i - 1) : i;
      if (i >= width && owners[i - width] == owners[i]) {
        int here = first(i);
        int above = first(i - width);
        patches[Math.max(here, above)] = Math.min(here, above);
      }
    }
    Arrays.setAll(patches, this::first);
  }

  private int first(int block) {
    int at = block;
    while (patches[at] != at) {
      patches[at] = patches[patches[at]];
      at = patches[at];
    }
    return at;
  }

  /** Every ring runs along the top of some block, and a patch's first such ring is its shell. */
  private List<Feature> trace(int count) {
    Map<Integer, List<LinearRing>> ringsByPatch = new TreeMap<>();
    for (int i = 0; i < owners.length; i++) {
      int col = i % blocks.width();
      int row = i / blocks.width();
      if (owners[i] != NONE && !tracedTops.get(i) && !isIn(patches[i], col, row - 1)) {
        ringsByPatch.computeIfAbsent(patches[i], unused -> new ArrayList<>()).add(ring(col, row));
      }
    }
    List<List<Polygon>> polygons =
        Stream.<List<Polygon>>generate(ArrayList::new).limit(count).toList();
    ringsByPatch.forEach(
        (patch, rings) ->
            polygons
                .get(owners[patch])
                .add(
                    factory.createPolygon(
                        rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new))));
    return polygons.stream()
        .map(
            parts ->
                new Feature(
                    Map.of(),
                    factory.createMultiPolygon(parts.toArray(Polygon[]::new)),
                    grid.crs()))
        .toList();
  }

  private boolean isIn(int patch, int col, int row) {
    return col >= 0
        && row >= 0
        && col < blocks.width()
        && row < blocks.height()
        && patches[blocks.index(col, row)] == patch;
  }

  /** Walks with the patch on the right. Turning left wherever it can, no ring touches itself. */
  private LinearRing ring(int startCol, int startRow) {
    int patch = patches[blocks.index(startCol, startRow)];
    List<Coordinate> corners = new ArrayList<>();
    int col = startCol;
    int row = startRow;
    int heading = 0;
    do {
      if (heading == 0) {
        tracedTops.set(blocks.index(col, row));
      }
      int left = (heading + 3) % 4;
      int aheadCol = col + ACROSS[heading];
      int aheadRow = row + DOWN[heading];
      if (isIn(patch, aheadCol + ACROSS[left], aheadRow + DOWN[left])) {
        corners.add(endOfEdge(col, row, heading));
        col = aheadCol + ACROSS[left];
        row = aheadRow + DOWN[left];
        heading = left;
      } else if (isIn(patch, aheadCol, aheadRow)) {
        col = aheadCol;
        row = aheadRow;
      } else {
        corners.add(endOfEdge(col, row, heading));
        heading = (heading + 1) % 4;
      }
    } while (col != startCol || row != startRow || heading != 0);
    corners.add(corners.get(0));
    // GeoJSON wants shells counterclockwise.
    Collections.reverse(corners);
    return factory.createLinearRing(corners.toArray(Coordinate[]::new));
  }

  private Coordinate endOfEdge(int col, int row, int heading) {
    boolean east = ACROSS[heading] + DOWN[heading] > 0;
    boolean south = DOWN[heading] - ACROSS[heading] > 0;
    double[] xy = {
      Math.min(grid.cols(), side * (east ? col + 1 : col)),
      Math.min(grid.rows(), side * (south ? row + 1 : row))
    };
    grid.affine().toMap(xy);
    return new Coordinate(xy[0], xy[1]);
  }
}
