package org.leafsink.pipeline.tiles;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;
import org.leafsink.tiff.EncodedTile;
import org.leafsink.tiff.GeoTiff;

/**
 * Reads finished maps from a folder. The tiles of a small grid are also kept in memory, as later
 * stages and the report would otherwise decompress each of them several times.
 */
public final class MapFolder {
  /** About 4 bytes for each cell of a dozen maps must fit a modest share of the heap. */
  private static final long MOST_KEPT_CELLS =
      Math.min(5_000_000, Runtime.getRuntime().maxMemory() / 400);

  /** A period has dozens of maps, of which only this many values are kept. */
  private static final long MOST_KEPT_VALUES = 12 * MOST_KEPT_CELLS;

  private final Path folder;
  private final Map<String, Band> bands = new ConcurrentHashMap<>();
  private final Map<Key, float[]> kept = new ConcurrentHashMap<>();
  private final AtomicLong keptValues = new AtomicLong();
  private final boolean keeps;

  private record Key(String path, Window tile) {}

  /** Reads from the given folder, opening each map on first use. */
  public MapFolder(Path folder) {
    this.folder = folder;
    keeps = false;
  }

  /**
   * Reads a run's maps from a folder. If the grid is small, tiles also stay in memory as they are
   * computed, so that later stages need not decode them.
   */
  public MapFolder(Path folder, Grid grid) {
    this.folder = folder;
    keeps = (long) grid.cols() * grid.rows() <= MOST_KEPT_CELLS;
  }

  /** Returns the folder. */
  public Path folder() {
    return folder;
  }

  /** Returns a map by its path in the folder. */
  public Band band(String path) {
    return bands.computeIfAbsent(
        path,
        unused -> {
          Path file = folder.resolve(path);
          RasterFile map =
              GeoTiff.open(file, file.toString())
                  .orElseThrow(() -> Faults.damaged(file, "it is not as leafsink wrote it"));
          return map.bands(map.variables().get(0)).get(0);
        });
  }

  /** Notes a tile that has just been computed; an empty array means that it has no value. */
  void keep(MapFile map, Window tile, float[] values) {
    if (keeps
        && keptValues.get() < MOST_KEPT_VALUES
        && kept.put(new Key(map.path(), tile), values) == null) {
      keptValues.addAndGet(values.length);
    }
  }

  /** Notes where a map that was not computed here has no value, to spare reading it there. */
  public void noteOutside(MapFile map, Region region) {
    for (Window tile : region.grid().window().tiles(EncodedTile.SIDE)) {
      if (keeps && !map.zeroOutside() && region.mask().count(tile) == 0) {
        keep(map, tile, new float[0]);
      }
    }
  }

  /** Returns a tile's values, or perhaps an empty array if it has none. Do not change them. */
  public float[] tile(String path, Window tile) {
    float[] values = kept.get(new Key(path, tile));
    return values != null ? values : band(path).values(tile);
  }

  /** Returns a map's values over a window, which may reach beyond the grid. Do not change them. */
  public float[] read(MapFile map, Window window) {
    Band band = band(map.path());
    Window part = window.intersect(band.grid().window());
    if (part.equals(window)) {
      float[] values = tile(map.path(), window);
      keep(map, window, values);
      return values.length == 0 ? window.noValues() : values;
    }
    float[] values = window.noValues();
    part.copy(band.values(part), window, values);
    return values;
  }
}
