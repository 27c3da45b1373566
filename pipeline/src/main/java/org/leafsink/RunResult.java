package org.leafsink;

import java.nio.file.Path;
import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.tiff.Coverages;

/** The headline numbers of a finished run. The rest is in its folder's {@code run.json}. */
public final class RunResult {
  private final RunRecord record;

  RunResult(RunRecord record) {
    this.record = record;
  }

  /** Returns the folder that holds the maps. */
  public Path outputDir() {
    return record.dir();
  }

  /** Returns the area of forest in the region. */
  public double forestKm2() {
    return record.totals().forestKm2();
  }

  /** Returns how many plots entered the maps. */
  public int plotsUsed() {
    return record.totals().plotsUsed();
  }

  /** Returns the region's uptake at midday. */
  public double uptakeDayKgNPerH() {
    return record.totals().day().uptakeKgNPerH();
  }

  /** Returns the region's uptake at night. */
  public double uptakeNightKgNPerH() {
    return record.totals().night().uptakeKgNPerH();
  }

  /** Returns the names of its maps, such as "flux_day" and "lai". */
  public List<String> mapNames() {
    return record.maps().stream().map(Layer::name).toList();
  }

  /**
   * Returns one of its maps for use with GeoTools. Cells without a value are −9999, which the
   * coverage declares as its no-data value.
   *
   * @param name one of {@link #mapNames}, or a map's path in the output folder
   * @throws org.leafsink.input.InputException if the run has no such map, or it cannot be read
   */
  public GridCoverage2D map(String name) {
    Layer map =
        record.maps().stream()
            .filter(each -> List.of(each.name(), each.path(), each.pathEnding("")).contains(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        record.dir()
                            + " has no map "
                            + Faults.quote(name)
                            + ". Name one of "
                            + String.join(", ", mapNames())
                            + "."));
    return Coverages.read(record.dir().resolve(map.path()));
  }

  /** Returns the run's warnings. */
  public List<String> warnings() {
    return record.warnings();
  }

  /** Returns the run's notes on how it read its inputs, which ask for no action. */
  public List<String> notes() {
    return record.notes();
  }
}
