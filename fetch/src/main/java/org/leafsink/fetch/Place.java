package org.leafsink.fetch;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.input.InputException;
import org.leafsink.region.Counties;
import org.leafsink.region.Feature;
import org.leafsink.region.Outlines;
import org.leafsink.text.Text;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What is to be mapped: a contiguous state, or one of its counties. */
public record Place(Feature state, Optional<Feature> county) {
  /** The default of {@code interpolation.max_distance_km}. */
  private static final double PLOTS_REACH_M = 50_000;

  /** Finds a state by its postal code or name. */
  public static Place ofState(String name) {
    try {
      List<Feature> found = Outlines.states(List.of(Text.trim(name)));
      if (found.size() > 1) {
        throw new InputException(
            "--state takes one state. Fetch each into the same folder, and list them in the run"
                + " file.");
      }
      return new Place(found.get(0), Optional.empty());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--state " + String.valueOf(e.getMessage()).replaceFirst(", or \"CONUS\".*", "."));
    }
  }

  /** Finds a county of the state by its name or FIPS code. */
  public Place county(String name) {
    try {
      return new Place(
          state, Optional.of(Counties.named(List.of(Text.trim(name)), List.of(state)).get(0)));
    } catch (IllegalArgumentException e) {
      throw new InputException("--county " + e.getMessage());
    }
  }

  Feature outline() {
    return county.orElse(state);
  }

  String title() {
    return county.map(found -> found.attribute("NAME") + ", ").orElse("") + state.attribute("NAME");
  }

  /** Returns its name in files and folders: RI, or RI-44007. */
  String code() {
    return state.attribute("STATE") + county.map(found -> "-" + found.attribute("FIPS")).orElse("");
  }

  /** Returns the lines of a run file's {@code [region]}. */
  String settings() {
    return "state = \""
        + state.attribute("STATE")
        + "\""
        + county
            .map(
                found ->
                    "\ncounty = \""
                        + found.attribute("FIPS")
                        + "\"                    # "
                        + found.attribute("NAME"))
            .orElse("");
  }

  /**
   * Returns the postal codes of its state and, for a county, of the states within reach of it. DC
   * is too small to matter as a neighbour.
   */
  List<String> statesOfPlots() {
    Crs albers = Crs.ofCode(5070);
    Stream<Feature> neighbours =
        county.stream()
            .flatMap(
                found -> {
                  Geometry area = Squares.area(found, albers);
                  Envelope around = found.geometry().getEnvelopeInternal().copy();
                  around.expandBy(1);
                  return Outlines.states(List.of(Outlines.CONUS)).stream()
                      .filter(
                          other ->
                              !other.attribute("STATE").equals("DC")
                                  && around.intersects(other.geometry().getEnvelopeInternal()))
                      .filter(
                          other ->
                              Squares.area(other, albers).isWithinDistance(area, PLOTS_REACH_M));
                });
    return Stream.concat(Stream.of(state), neighbours)
        .map(found -> found.attribute("STATE"))
        .distinct()
        .toList();
  }
}
