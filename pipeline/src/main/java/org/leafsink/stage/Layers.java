package org.leafsink.stage;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.raster.Band;
import org.leafsink.tiff.GeoTiff;

/** Reads finished maps from a folder. */
public final class Layers {
  private final Path folder;
  private final Map<String, Band> bands = new ConcurrentHashMap<>();

  /** Reads from the given folder, opening each map on first use. */
  public Layers(Path folder) {
    this.folder = folder;
  }

  /** Returns a map by its path in the folder. */
  public Band band(String path) {
    return bands.computeIfAbsent(
        path,
        unused -> {
          Path file = folder.resolve(path);
          return GeoTiff.open(file, file.toString())
              .orElseThrow(() -> Faults.damaged(file, "it is not as leafsink wrote it"))
              .bands("")
              .get(0);
        });
  }

  /** Returns a map's values over a window, which may reach beyond the grid. */
  public float[] read(MapFile map, Window window) {
    Band band = band(map.path());
    Window part = window.intersect(band.grid().window());
    if (part.equals(window)) {
      return band.values(window);
    }
    float[] values = window.noValues();
    part.copy(band.values(part), window, values);
    return values;
  }
}
