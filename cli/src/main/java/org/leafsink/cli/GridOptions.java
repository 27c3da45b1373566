package org.leafsink.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafsink.pipeline.exchange.TargetGrid;
import picocli.CommandLine.Option;

/** The options that give a grid to put maps on. */
final class GridOptions {
  @Option(
      names = "--like",
      paramLabel = "GRID",
      description = "A raster whose grid to use, or CMAQ's GRIDDESC.")
  private @Nullable Path like;

  @Option(names = "--grid", paramLabel = "NAME", description = "One of several grids in GRIDDESC.")
  private String gridName = "";

  @Option(names = "--crs", paramLabel = "CRS", description = "The target's CRS, such as EPSG:4326.")
  private String crs = "";

  @Option(
      names = "--cell-size",
      split = ",",
      paramLabel = "SIZE",
      description = "In the CRS's units; or WIDTH,HEIGHT.")
  private List<Double> cellSize = new ArrayList<>();

  @Option(
      names = "--bounds",
      split = ",",
      arity = "1..4",
      paramLabel = "N",
      description = "XMIN,YMIN,XMAX,YMAX (default: around the data).")
  private List<Double> bounds = new ArrayList<>();

  TargetGrid target() {
    return new TargetGrid(like, gridName, crs, cellSize, bounds);
  }
}
