package org.leafsink.pipeline.tiles;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Tally;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.tiff.CogWriter;
import org.leafsink.tiff.EncodedTile;

/** A stage with all that it needs to turn a tile's window into compressed maps. */
public record TileJob(
    String name,
    TileStage stage,
    List<? extends MapFile> maps,
    Grid grid,
    Function<Window, boolean[]> inside,
    EarlierMaps earlier,
    MapFolder layers) {
  /** Describes a job that covers a whole grid and reads no earlier map. */
  public TileJob(
      String name, TileStage stage, List<? extends MapFile> maps, Grid grid, Path folder) {
    this(name, stage, maps, grid, Window::all, EarlierMaps.NONE, new MapFolder(folder));
  }

  /** The outcome for one tile, small enough to send between machines. */
  public record Result(Window cells, List<EncodedTile> maps, Tally leftOut, Sums sums)
      implements Serializable {}

  /**
   * What all tiles come to, beside their maps.
   *
   * @param cellsWithValue in the first map
   */
  public record Written(Tally leftOut, Sums sums, long cellsWithValue) implements Serializable {}

  /** Returns the windows of all tiles, row by row. */
  public List<Window> tiles() {
    return grid.window().tiles(EncodedTile.SIDE);
  }

  /** Returns a tile that is ready to be computed. */
  public Tile tile(Window cells) {
    return new Tile(cells, inside.apply(cells), earlier, new Tally(), new Sums());
  }

  /** Computes and compresses one tile. */
  public Result run(Window cells) {
    Tile tile = tile(cells);
    boolean any = !Arrays.equals(tile.inside(), new boolean[cells.size()]);
    List<float[]> values =
        any ? stage.compute(tile) : maps.stream().map(map -> blank(map, cells)).toList();
    List<EncodedTile> encoded = new ArrayList<>();
    for (int i = 0; i < maps.size(); i++) {
      layers.keep(maps.get(i), cells, values.get(i));
      // A stage may give one array for two maps, as when night NO2 is the day's.
      boolean repeated = i > 0 && values.get(i) == values.get(i - 1);
      encoded.add(
          repeated
              ? encoded.get(i - 1)
              : EncodedTile.of(cells, values.get(i), maps.get(i).format()));
    }
    return new Result(cells, encoded, tile.leftOut(), tile.sums());
  }

  private static float[] blank(MapFile map, Window cells) {
    return new float[map.zeroOutside() ? cells.size() : 0];
  }

  /**
   * Runs all tiles on this machine, and writes the maps into the folder. Sums are added in the
   * order of the tiles.
   */
  public Written writeMaps(Workers workers, Progress progress) throws IOException {
    return writeMaps(TileRunner.local(workers), workers, progress);
  }

  /**
   * Has a runner compute all tiles, perhaps on other machines, and writes the maps into the folder.
   * The workers only finish the files. Sums are added in the order of the tiles.
   */
  public Written writeMaps(TileRunner runner, Workers workers, Progress progress)
      throws IOException {
    List<CogWriter> writers = new ArrayList<>();
    SumsInOrder all = new SumsInOrder(tiles());
    try (Progress.Task task = progress.start(name, tiles().size(), "tiles")) {
      for (MapFile map : maps) {
        Path file = layers.folder().resolve(map.path());
        Files.createDirectories(file.getParent());
        writers.add(new CogWriter(file, grid, map.format()));
      }
      runner.run(
          this,
          result -> {
            try {
              for (int i = 0; i < writers.size(); i++) {
                writers.get(i).add(result.maps().get(i));
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            all.add(result.cells(), result.leftOut(), result.sums());
            task.step();
          });
      long[] cells = new long[writers.size()];
      workers.runAll(
          IntStream.range(0, cells.length)
              .<Workers.FileTask>mapToObj(i -> () -> cells[i] = writers.get(i).finish().count())
              .toList());
      Written written = new Written(all.leftOut(), stage.finish(all.sums()), cells[0]);
      task.done();
      return written;
    } finally {
      for (CogWriter writer : writers) {
        writer.close();
      }
    }
  }
}
