package org.leafsink.weather;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafsink.column.Site;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Warning;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Weather from tables. A place weighs its four nearest stations by the inverse square of their
 * distance.
 */
public final class Stations implements WeatherSource {
  private static final int NEAREST = 4;
  private static final double EARTH_RADIUS_M = 6_371_000;

  private static final int MOST_NOTES = 6;

  private final List<Station> stations;
  private final List<Span> spans;
  private final List<Sun.Place> places;
  private final Set<Condition> conditions;

  /** For each span, each station's intervals, if it has enough of them. */
  private final List<List<Optional<Intervals>>> parts = new ArrayList<>();

  private final Set<Warning> warnings = new LinkedHashSet<>();

  /** The sun is placed at the nearest point of a lattice with this many points to a degree. */
  private final double sunsPerDegree;

  private long filled;

  /**
   * Checks some stations for some spans. A lone one needs no position, and then holds everywhere in
   * the region, which is a box of degrees.
   *
   * @param spinUpMonths how many months before the first span to add, as far as some station has
   *     them with rain
   */
  public Stations(List<Station> stations, List<Span> wanted, int spinUpMonths, Envelope region) {
    this.stations = stations;
    spans =
        SpinUp.before(
            wanted,
            spinUpMonths,
            stations.stream()
                .mapToLong(
                    station -> station.typical() ? Integer.MIN_VALUE : station.intervals().startS())
                .min()
                .orElseThrow(),
            span ->
                stations.stream()
                    .map(station -> station.in(span))
                    .anyMatch(part -> part.shares().isPresent() && part.hasRain()));
    places =
        stations.stream()
            .map(station -> Sun.Place.of(station.latitude(), station.longitude()))
            .toList();
    conditions = stations.get(0).intervals().columns().keySet();
    sunsPerDegree = conditions.contains(Condition.PPFD_UMOL_M2_S) ? 5 : 10;
    List<Warning> notes = new ArrayList<>();
    stations.forEach(station -> notes.addAll(station.notes()));
    Problems problems = new Problems();
    stations.forEach(station -> problems.check(() -> requireAlike(station)));
    problems.throwIfAny();
    spans.forEach(span -> problems.check(() -> cut(span)));
    stations.forEach(
        station -> problems.check(() -> notes.addAll(check(station, spans, region.centre()))));
    problems.throwIfAny();
    keep(notes);
    if (filled > 0) {
      long all =
          parts.stream()
              .flatMap(List::stream)
              .flatMap(Optional::stream)
              .mapToLong(Intervals::count)
              .sum();
      warnings.add(
          Warning.Kind.ofMissing(filled, all)
              .of(
                  name()
                      + ": "
                      + Numbers.whole((double) filled)
                      + " of "
                      + Numbers.count(all, "row")
                      + " are missing or have blanks; other rows at the same time of day stand in"
                      + " for them."));
    }
  }

  /** Of many stations, it keeps the first few notes of each kind, and counts the rest. */
  private void keep(List<Warning> notes) {
    notes.stream()
        .distinct()
        .collect(Collectors.groupingBy(Warning::kind, TreeMap::new, Collectors.toList()))
        .forEach(
            (kind, ofKind) -> {
              int shown =
                  stations.size() == 1 ? ofKind.size() : Math.min(MOST_NOTES, ofKind.size());
              warnings.addAll(ofKind.subList(0, shown));
              if (shown < ofKind.size()) {
                warnings.add(
                    kind.of(
                        "weather.stations have "
                            + Numbers.count(ofKind.size() - shown, "more remark")
                            + " of this kind."));
              }
            });
  }

  private String name() {
    return stations.size() == 1
        ? stations.get(0).source().replaceFirst("(?s).*[/\\\\]", "")
        : "weather.stations";
  }

  private void requireAlike(Station station) {
    boolean placed = station.isPlaced();
    if (placed
        ? Math.abs(station.latitude()) > 90 || Math.abs(station.longitude()) > 360
        : stations.size() > 1) {
      throw new InputException(
          station.source()
              + " has no position in degrees. Add the columns latitude and longitude, or give it in"
              + " weather.positions.");
    }
    if (!station.intervals().columns().keySet().equals(conditions)) {
      throw new InputException(
          station.source()
              + " has "
              + names(station.intervals().columns().keySet())
              + ", but "
              + stations.get(0).source()
              + " has "
              + names(conditions)
              + ". Give stations that all have the same.");
    }
  }

  /** A lone station without a position is taken to stand in the region's middle. */
  private static List<Warning> check(Station station, List<Span> spans, Coordinate middle) {
    boolean placed = station.isPlaced();
    return new WeatherCheck(station.origin())
        .add(
            station.intervals(),
            placed ? station.latitude() : middle.y,
            placed ? station.longitude() : middle.x,
            month -> station.typical() || spans.stream().anyMatch(span -> span.touches(month)))
        .judge();
  }

  private static String names(Set<Condition> conditions) {
    return conditions.stream().map(Condition::column).collect(Collectors.joining(", "));
  }

  private void cut(Span span) {
    List<Intervals> all = stations.stream().map(station -> station.in(span)).toList();
    List<Optional<Intervals>> usable =
        all.stream()
            .map(part -> Optional.of(part).filter(rows -> rows.shares().isPresent()))
            .toList();
    int best =
        IntStream.range(0, all.size())
            .boxed()
            .min(
                Comparator.comparingDouble(i -> (double) all.get(i).missing() / all.get(i).count()))
            .orElseThrow();
    if (usable.stream().allMatch(Optional::isEmpty)) {
      Intervals part = all.get(best);
      throw new InputException(
          stations.get(best).source()
              + " has "
              + Numbers.count(part.count() - part.missing(), "complete row")
              + " of the "
              + Numbers.whole(part.count())
              + " from "
              + span
              + (stations.size() > 1 ? ", and no station has more" : "")
              + (part.missing() > 0 ? "; the longest gap is " + part.longestGap() : "")
              + ". It needs every time of day, night included, and three quarters of all rows. Fill"
              + " the gaps, or shorten the period.");
    }
    List<String> without =
        IntStream.range(0, all.size())
            .filter(i -> usable.get(i).isEmpty())
            .mapToObj(i -> stations.get(i).source())
            .toList();
    if (!without.isEmpty()) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              "From "
                  + span
                  + ", "
                  + Numbers.count(without.size(), "station")
                  + " had too few rows to be used, such as "
                  + without.get(0)
                  + "."));
    }
    filled += usable.stream().flatMap(Optional::stream).mapToLong(Intervals::missing).sum();
    parts.add(usable);
  }

  /** Returns the square of the chord between two places. */
  public static double squaredM2(Sun.Place a, Sun.Place b) {
    return EARTH_RADIUS_M
        * EARTH_RADIUS_M
        * ((a.x() - b.x()) * (a.x() - b.x())
            + (a.y() - b.y()) * (a.y() - b.y())
            + (a.z() - b.z()) * (a.z() - b.z()));
  }

  @Override
  public List<Neighbour> neighbours(int span, double longitude, double latitude) {
    IntFunction<Site> site =
        point ->
            new Site(
                point,
                Math.rint(longitude * sunsPerDegree) / sunsPerDegree,
                Math.rint(latitude * sunsPerDegree) / sunsPerDegree);
    if (stations.size() == 1) {
      return List.of(new Neighbour(site.apply(0), 1));
    }
    Sun.Place here = Sun.Place.of(latitude, longitude);
    int[] nearest = new int[NEAREST];
    double[] weights = new double[NEAREST];
    for (int i = 0; i < places.size(); i++) {
      double weight = 1 / Math.max(1, squaredM2(here, places.get(i)));
      if (weight > weights[NEAREST - 1] && parts.get(span).get(i).isPresent()) {
        int at = NEAREST - 1;
        for (; at > 0 && weights[at - 1] < weight; at--) {
          weights[at] = weights[at - 1];
          nearest[at] = nearest[at - 1];
        }
        weights[at] = weight;
        nearest[at] = i;
      }
    }
    double sum = weights[0] + weights[1] + weights[2] + weights[3];
    List<Neighbour> found = new ArrayList<>(NEAREST);
    for (int k = 0; k < NEAREST && weights[k] > 0; k++) {
      found.add(new Neighbour(site.apply(nearest[k]), weights[k] / sum));
    }
    return found;
  }

  @Override
  public double distanceM(int span, double longitude, double latitude) {
    Sun.Place here = Sun.Place.of(latitude, longitude);
    return Math.sqrt(
        IntStream.range(0, places.size())
            .filter(i -> parts.get(span).get(i).isPresent())
            .mapToDouble(i -> squaredM2(here, places.get(i)))
            .min()
            .orElseThrow());
  }

  @Override
  public boolean hasSameNeighbours(int span, int other) {
    return IntStream.range(0, stations.size())
        .allMatch(i -> parts.get(span).get(i).isPresent() == parts.get(other).get(i).isPresent());
  }

  @Override
  public Intervals read(int span, int point) {
    return parts.get(span).get(point).orElseThrow();
  }

  @Override
  public List<Span> spans() {
    return spans;
  }

  @Override
  public Set<Condition> conditions() {
    return conditions;
  }

  @Override
  public String describe() {
    return (stations.size() == 1 ? "one table" : stations.size() + " stations")
        + (stations.stream().anyMatch(Station::typical) ? " with a typical year" : "");
  }

  @Override
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public long filledIntervals() {
    return filled;
  }
}
