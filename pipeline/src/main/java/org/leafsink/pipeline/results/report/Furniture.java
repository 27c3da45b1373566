package org.leafsink.pipeline.results.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.leafsink.grid.Grid;
import org.leafsink.pipeline.results.OutlineGeoJson;
import org.leafsink.text.Json;
import org.leafsink.text.Text;

/**
 * What shows where a map is. Rings are interleaved x, y pairs, in cells from the grid's top left
 * corner.
 *
 * @param northDeg how far clockwise from up north lies, in the middle of the grid
 */
public record Furniture(List<double[]> outline, List<Zone> zones, double northDeg, double cellKm) {
  /** How many islands and holes the zones may have in all, beyond one each. */
  private static final int MOST_FURTHER_RINGS = 2000;

  /** One county or zone. It may reach beyond the region. */
  public record Zone(String name, List<double[]> rings) {}

  /** Reads it from a run's output folder. */
  public static Furniture read(Path dir, Grid grid) {
    double[] xy = grid.centre(grid.cols() / 2, grid.rows() / 2);
    double[] line = {xy[0], xy[1], xy[0], xy[1] + 0.01};
    grid.fromLonLat(line);
    return new Furniture(
        zones(dir.resolve(OutlineGeoJson.REGION), grid).stream()
            .flatMap(outline -> outline.rings.stream())
            .toList(),
        unlessScattered(zones(dir.resolve(OutlineGeoJson.ZONES), grid)),
        Math.toDegrees(StrictMath.atan2(line[2] - line[0], line[1] - line[3])),
        grid.cellSizeM() / 1000);
  }

  /**
   * The lines around thousands of specks would hide the map, and look like cells without a value.
   */
  private static List<Zone> unlessScattered(List<Zone> zones) {
    int rings = zones.stream().mapToInt(zone -> zone.rings.size()).sum();
    return rings > MOST_FURTHER_RINGS + 2 * zones.size() ? List.of() : zones;
  }

  private static List<Zone> zones(Path file, Grid grid) {
    return !Files.isRegularFile(file)
        ? List.of()
        : Json.parse(Text.read(file, 1024), file).get("features").items().stream()
            .map(
                feature ->
                    new Zone(
                        feature.get("properties").get("name").text(),
                        feature.get("geometry").get("coordinates").items().stream()
                            .flatMap(polygon -> polygon.items().stream())
                            .map(ring -> cells(ring, grid))
                            .toList()))
            .toList();
  }

  /** Leaves out the points that are too close to the one before to show on any map of the grid. */
  private static double[] cells(Json ring, Grid grid) {
    double[] xy =
        ring.items().stream()
            .flatMap(point -> point.items().stream())
            .mapToDouble(Json::number)
            .toArray();
    grid.fromLonLat(xy);
    double least = Math.max(grid.cols(), grid.rows()) / 3000.0;
    int kept = 0;
    for (int i = 0; i < xy.length; i += 2) {
      if (Double.isFinite(xy[i] + xy[i + 1])
          && (kept == 0
              || Math.abs(xy[i] - xy[kept - 2]) + Math.abs(xy[i + 1] - xy[kept - 1]) > least)) {
        xy[kept++] = xy[i];
        xy[kept++] = xy[i + 1];
      }
    }
    return Arrays.copyOf(xy, kept);
  }

  /** Returns whether north is far enough from up to need an arrow. */
  public boolean needsArrow() {
    return Math.abs(northDeg) >= 1;
  }

  /** Returns a round length for a scale bar that is at most some cells long. */
  public double barKm(double mostCells) {
    double most = mostCells * cellKm;
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(most)));
    return decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
  }
}
