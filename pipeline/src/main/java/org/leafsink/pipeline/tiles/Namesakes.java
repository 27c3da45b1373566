package org.leafsink.pipeline.tiles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.input.Faults;
import org.leafsink.jobs.Warning;
import org.leafsink.region.CellMask;
import org.leafsink.region.Feature;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds features that one value of {@code region.where} has picked in places far apart, such as two
 * counties of one name.
 */
public final class Namesakes {
  private static final double FAR_M = 50_000;
  private static final int MOST_LISTED = 6;

  private Namesakes() {}

  /** Features that lie together: one of them, and the box around all, in the grid's CRS. */
  private record Place(Feature example, Envelope box) {}

  /** Returns a warning for each such value, where features were picked by some attributes. */
  public static List<Warning> warnings(Region region, Set<String> attributes) {
    if (attributes.isEmpty()) {
      return List.of();
    }
    Map<String, List<Feature>> byValue = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Feature feature : region.features()) {
      if (!feature.geometry().isEmpty()) {
        byValue
            .computeIfAbsent(values(feature, attributes.stream()), unused -> new ArrayList<>())
            .add(feature);
      }
    }
    Crs crs = region.grid().crs();
    List<Warning> warnings = new ArrayList<>();
    byValue.forEach(
        (value, features) -> {
          List<Place> places = places(features, crs);
          if (places.size() > 1) {
            warnings.add(
                Warning.Kind.DOUBTFUL.of(
                    "region.where matches "
                        + value
                        + " in "
                        + places.size()
                        + " places far apart, and the region holds them all: "
                        + places.stream()
                            .limit(MOST_LISTED)
                            .map(place -> describe(place, places, crs))
                            .collect(Collectors.joining("; "))
                        + (places.size() > MOST_LISTED ? "; and more" : "")
                        + ". If you mean only one, add an attribute that tells them apart."));
          }
        });
    return warnings;
  }

  private static List<Place> places(List<Feature> features, Crs crs) {
    List<Place> places = new ArrayList<>();
    for (Feature feature : features) {
      Envelope box = CellMask.envelope(feature.polygonsIn(crs, false));
      int before;
      do {
        before = places.size();
        for (int i = before - 1; i >= 0; i--) {
          if (places.get(i).box().distance(box) * crs.metresPerUnit() < FAR_M) {
            box.expandToInclude(places.remove(i).box());
          }
        }
      } while (places.size() < before);
      places.add(new Place(feature, box));
    }
    return places;
  }

  /** Says where a place is, and gives the attributes that differ, those of a state first. */
  private static String describe(Place place, List<Place> all, Crs crs) {
    double[] centre = {place.box().centre().x, place.box().centre().y};
    crs.toLonLat(centre);
    String distinguishing =
        values(
            place.example(),
            place.example().attributes().keySet().stream()
                .filter(
                    name ->
                        all.stream()
                            .anyMatch(
                                other ->
                                    !other
                                        .example()
                                        .attribute(name)
                                        .equals(place.example().attribute(name))))
                .sorted(
                    Comparator.comparing((String name) -> !name.matches("(?i)state.*|stusps"))
                        .thenComparing(Comparator.naturalOrder()))
                .limit(2));
    return Numbers.format("latitude %.1f, longitude %.1f", centre[1], centre[0])
        + (distinguishing.isEmpty() ? "" : " (" + distinguishing + ")");
  }

  private static String values(Feature feature, Stream<String> names) {
    return names
        .map(name -> name + " = " + Faults.quote(feature.attribute(name)))
        .collect(Collectors.joining(", "));
  }
}
