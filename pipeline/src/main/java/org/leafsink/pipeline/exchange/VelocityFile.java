package org.leafsink.pipeline.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.netcdf.CfStream;
import org.leafsink.netcdf.CfWriter;
import org.leafsink.netcdf.FileGrid;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.regrid.Shadows;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.tiff.EncodedTile;

/** Writes a run's velocities on a model's grid, as CF netCDF. */
public final class VelocityFile {
  /** A month's hours of all the model's cells under one tile are in memory at once. */
  private static final int MOST_CELLS_UNDER_TILE = 20_000;

  private static final long MOST_CELLS = 10_000_000;

  private static final String VD_FOREST = "vd_forest";
  private static final String VD_CELL = "vd_cell";
  private static final String FOREST_SHARE = "forest_share";
  private static final String MAPPED_SHARE = "mapped_share";

  private final ForestVelocities run;
  private final FileGrid like;
  private final Optional<Steps> steps;
  private final Workers workers;
  private final List<Window> tiles;
  private final List<Shares> ofTiles;
  private final float[] forestShare;
  private final float[] mappedShare;

  /** One tile's shares of the model's cells that it reaches. */
  private record Shares(int[] targets, double[] forest, double[] mapped) {}

  /**
   * Lays the run's cells over the model's.
   *
   * @param steps empty for a run without a period
   */
  public VelocityFile(ForestVelocities run, FileGrid like, Optional<Steps> steps, Workers workers) {
    this.run = run;
    this.like = like;
    this.steps = steps;
    this.workers = workers;
    tiles = run.tiles();
    ofTiles =
        workers.map(
            tiles,
            cells -> {
              TileOnGrid part = new TileOnGrid(run, run.tile(cells), like.grid());
              return new Shares(part.targets(), part.forestShares(), part.mappedShares());
            });
    forestShare = joined(ofTiles.stream().map(Shares::forest).toList());
    mappedShare = joined(ofTiles.stream().map(Shares::mapped).toList());
    for (int cell = 0; cell < mappedShare.length; cell++) {
      mappedShare[cell] = Math.min(1, mappedShare[cell]);
      forestShare[cell] = Math.min(1, forestShare[cell]);
    }
  }

  /** Refuses a grid that misses the region, or is too large or too fine. */
  public static void check(Grid target, Region region) {
    List<Grid> placements = new Shadows(region.grid()).placements(target);
    if (placements.isEmpty()) {
      throw new InputException(
          "The model's grid lies outside the region. Check --like, or --crs and --bounds.");
    }
    if ((long) target.cols() * target.rows() > MOST_CELLS) {
      throw new InputException(
          "The model's grid has more than "
              + Numbers.whole(MOST_CELLS)
              + " cells. Choose larger cells, or narrower bounds.");
    }
    for (Window tile : region.grid().window().tiles(EncodedTile.SIDE)) {
      Grid cells = region.grid().refined(tile, 1);
      if (placements.stream()
              .mapToInt(placed -> cells.shadowOn(placed, 0).intersect(target.window()).size())
              .sum()
          > MOST_CELLS_UNDER_TILE) {
        throw new InputException(
            "The model's cells are too small beside the run's, of "
                + Numbers.digits(region.grid().cellSizeM(), 4)
                + " m. Choose cells that are about three times as wide, or more.");
      }
    }
  }

  private float[] joined(List<double[]> byTile) {
    float[] sums = new float[like.grid().window().size()];
    for (int tile = 0; tile < byTile.size(); tile++) {
      int[] targets = ofTiles.get(tile).targets;
      for (int slot = 0; slot < targets.length; slot++) {
        sums[targets[slot]] += (float) byTile.get(tile)[slot];
      }
    }
    return sums;
  }

  /** Returns the area of mapped forest on the model's grid. */
  public double forestKm2() {
    double[] areasM2 = CellAreas.squareMetres(like.grid(), like.grid().window());
    return IntStream.range(0, areasM2.length)
            .mapToDouble(cell -> areasM2[cell] * forestShare[cell])
            .sum()
        / 1e6;
  }

  /** Computes and writes the file. */
  public void write(Path path, Map<String, Object> attributes, Scratch scratch, Progress progress)
      throws IOException {
    try (CfStream out = declared().open(path, attributes)) {
      put(out, FOREST_SHARE, 0, forestShare);
      put(out, MAPPED_SHARE, 0, mappedShare);
      if (steps.isPresent()) {
        writeSteps(out, steps.get(), scratch, progress);
      } else {
        writeDayAndNight(out);
      }
      out.finish();
    }
  }

  private CfWriter declared() {
    CfWriter file = new CfWriter(like);
    file.describeCells();
    if (steps.isPresent()) {
      List<LocalDateTime> starts = steps.get().starts();
      file.times(starts, starts.stream().map(start -> start.plusHours(1)).toList());
      declareVelocities(
          file, "", steps.get().meanDay() ? ", mean of this UTC hour over the month's days" : "");
    } else {
      TimeOfDay.both()
          .forEach(time -> declareVelocities(file, "_" + time.key(), ", by " + time.key()));
    }
    file.declare(
        FOREST_SHARE,
        false,
        CfStream.Packing.DEFLATED,
        Json.object("long_name", "Mapped forest over the cell's whole area", "units", "1"));
    file.declare(
        MAPPED_SHARE,
        false,
        CfStream.Packing.DEFLATED,
        Json.object(
            "long_name",
            "Share of the cell for which the run has an answer, forest or not",
            "units",
            "1"));
    return file;
  }

  private void declareVelocities(CfWriter file, String suffix, String when) {
    String overTime = steps.isPresent() ? "time: mean " : "";
    file.declare(
        VD_FOREST + suffix,
        steps.isPresent(),
        CfStream.Packing.DEFLATED,
        Json.object(
            "long_name",
            "NO2 deposition velocity of the cell's mapped forest" + when,
            "units",
            "cm s-1",
            "cell_methods",
            overTime + "area: mean (weighted by forest area)"));
    file.declare(
        VD_CELL + suffix,
        steps.isPresent(),
        CfStream.Packing.DEFLATED,
        Json.object(
            "long_name",
            "The forest's part of the whole cell's NO2 deposition velocity" + when,
            "units",
            "cm s-1",
            "cell_methods",
            overTime + "area: mean",
            "comment",
            VD_FOREST + suffix + " times " + FOREST_SHARE));
  }

  private void writeDayAndNight(CfStream out) throws IOException {
    List<ByTime<double[]>> parts =
        workers.map(
            tiles,
            cells -> {
              Tile tile = run.tile(cells);
              TileOnGrid part = new TileOnGrid(run, tile, like.grid());
              ByTime<double[]> velocities = run.byDayAndNight(tile);
              return ByTime.of(time -> part.cellCmPerS(velocities.at(time)));
            });
    for (TimeOfDay time : TimeOfDay.values()) {
      putVelocities(
          out, "_" + time.key(), 0, joined(parts.stream().map(part -> part.at(time)).toList()));
    }
  }

  private void writeSteps(CfStream out, Steps axis, Scratch scratch, Progress progress)
      throws IOException {
    int count = axis.starts().size();
    try (WaitingSteps waiting =
        new WaitingSteps(
            scratch.newFolder().resolve("steps"),
            ofTiles.stream().map(Shares::targets).toList(),
            count)) {
      List<Integer> reaching =
          IntStream.range(0, tiles.size())
              .filter(tile -> ofTiles.get(tile).targets.length > 0)
              .boxed()
              .toList();
      try (Progress.Task task =
          progress.start("hours", reaching.size() * axis.months().size(), "months of tiles")) {
        workers.forEach(reaching, tile -> walk(tile, axis, waiting, task));
        task.done();
      }
      try (Progress.Task task = progress.start("netCDF", count, "steps")) {
        workers.runAll(
            IntStream.range(0, count)
                .<Workers.FileTask>mapToObj(
                    step ->
                        () -> {
                          putVelocities(out, "", step, waiting.sum(step, forestShare.length));
                          task.step();
                        })
                .toList());
        task.done();
      }
    }
  }

  private void walk(int index, Steps axis, WaitingSteps waiting, Progress.Task task) {
    Tile tile = run.tile(tiles.get(index));
    AtomicInteger stepsDone = new AtomicInteger();
    run.canopy()
        .orElseThrow()
        .tellHours(
            tile,
            new TileOnGrid(run, tile, like.grid())
                .hourly(
                    (month, bySlot) -> {
                      int count = axis.countIn(month);
                      waiting.put(
                          index,
                          stepsDone.getAndAdd(count),
                          count,
                          Stream.of(bySlot).map(axis::of).toList());
                      task.step();
                    }));
  }

  private void putVelocities(CfStream out, String suffix, int step, float[] ofCell)
      throws IOException {
    float[] ofForest = new float[ofCell.length];
    for (int cell = 0; cell < ofCell.length; cell++) {
      ofForest[cell] = forestShare[cell] > 0 ? ofCell[cell] / forestShare[cell] : Float.NaN;
      ofCell[cell] = mappedShare[cell] > 0 ? ofCell[cell] : Float.NaN;
    }
    put(out, VD_FOREST + suffix, step, ofForest);
    put(out, VD_CELL + suffix, step, ofCell);
  }

  private void put(CfStream out, String name, int step, float[] values) throws IOException {
    for (Window tile : out.tiles()) {
      float[] part = new float[tile.size()];
      like.grid().window().copy(values, tile, part);
      out.put(name, step, tile, part);
    }
  }
}
