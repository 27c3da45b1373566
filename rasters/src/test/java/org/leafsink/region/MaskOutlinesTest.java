package org.leafsink.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;

class MaskOutlinesTest {
  private static Grid square(int side) {
    return new Grid(Crs.ofCode(3310), Affine.northUp(0, 0, 10, 10), side, side);
  }

  /** Gives each cell one of three masks, or none; the first mask has more than half. */
  private static List<CellMask> speckled(Grid grid) {
    Random random = new Random(1);
    List<CellMask.Builder> masks =
        Stream.generate(() -> new CellMask.Builder(grid.window())).limit(4).toList();
    for (int i = 0; i < grid.window().size(); i++) {
      masks
          .get(Math.max(0, random.nextInt(8) - 4))
          .add(i / grid.cols(), i % grid.cols(), i % grid.cols() + 1);
    }
    return masks.stream().limit(3).map(CellMask.Builder::build).toList();
  }

  @Test
  void outlinesAreValidPolygonsAroundExactlyTheirCells() {
    Grid grid = square(60);
    List<CellMask> masks = speckled(grid);
    List<Feature> features = new MaskOutlines(masks, grid).features();
    for (int i = 0; i < masks.size(); i++) {
      Feature outline = features.get(i);
      assertThat(outline.geometry().isValid()).isTrue();
      assertThat(outline.geometry().getArea())
          .isEqualTo(100.0 * (double) masks.get(i).count(grid.window()));
      assertThat(CellMask.of(grid, outline.polygonsIn(grid.crs())).in(grid.window()))
          .isEqualTo(masks.get(i).in(grid.window()));
    }
  }

  @Test
  void tooManyPatchesAreDrawnInBlocksOfAboutTheSameArea() {
    Grid grid = square(501);
    MaskOutlines outlines = new MaskOutlines(speckled(grid), grid);
    assertThat(outlines.blockSide()).isGreaterThan(1);
    assertThat(outlines.features().get(0).geometry().getArea())
        .isCloseTo(5010.0 * 5010 * 5 / 8, withinPercentage(2));
  }
}
