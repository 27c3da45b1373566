package org.leafsink.weather.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.leafsink.column.Site;
import org.leafsink.files.DataFile;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.netcdf.CfSeries;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;
import org.leafsink.weather.SpinUp;
import org.leafsink.weather.Stations;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.WeatherCheck;
import org.leafsink.weather.WeatherSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Weather from grids. A place weighs the four pixels around it bilinearly. */
public final class WeatherGrid implements WeatherSource {

  private final GridFiles files;
  private final Lattice lattice;
  private final List<Span> spans;
  private final List<Condition> conditions;
  private final List<Spool> spools;
  private final List<Warning> warnings;

  /**
   * What a run wants of its grids.
   *
   * @param conditions those that its scheme responds to
   * @param variables the user's word on which variable holds what
   * @param spinUpMonths how many months before the first span to add, as far as the files have them
   */
  public record Wanted(List<Condition> conditions, TableOptions variables, int spinUpMonths) {}

  /**
   * Checks the files for every span, and then reads what the region needs into a temporary folder.
   *
   * @param region a box of degrees
   * @param places longitudes and latitudes that the grid must reach
   */
  public WeatherGrid(
      List<DataFile> data,
      Wanted wanted,
      List<Span> period,
      Envelope region,
      List<double[]> places,
      Scratch scratch,
      Workers workers) {
    files = new GridFiles(data, wanted, workers);
    CfSeries first = files.temperature().first().series();
    lattice = new Lattice(first, region);
    files
        .used()
        .flatMap(timeline -> timeline.series().stream())
        .filter(series -> !lattice.fits(series))
        .findFirst()
        .ifPresent(
            other -> {
              throw new InputException(
                  other.source()
                      + ": "
                      + other.variable().name()
                      + " is on another grid than "
                      + first.variable().name()
                      + " in "
                      + first.source()
                      + ". Download all of weather.files for one area and product.");
            });
    places.stream()
        .filter(place -> !lattice.reaches(place[0], place[1]))
        .findFirst()
        .ifPresent(
            place -> {
              throw new InputException(
                  first.source()
                      + Numbers.format(
                          " holds %s, but does not reach the region at latitude %.2f, longitude"
                              + " %.2f: it lies outside the weather grid. Download weather for the"
                              + " whole region.",
                          GridFiles.names(files.used()), place[1], place[0]));
            });
    Sun.Place middle = Sun.Place.of(region.centre().y, region.centre().x);
    files.prepare(period, lattice.window(), middle);
    spans = SpinUp.before(period, wanted.spinUpMonths(), files.firstS(), files::covers);
    Blocks blocks = new Blocks(files, lattice.window());
    conditions = blocks.conditions();
    spools =
        workers.map(
            workers.map(spans, files::intervals),
            times ->
                new Spool(
                    scratch.newFolder().resolve("weather"),
                    conditions,
                    times,
                    lattice.window().size(),
                    (start, count) -> blocks.read(start, times.stepS(), count)));
    warnings = new ArrayList<>(files.warnings());
    files
        .used()
        .flatMap(timeline -> timeline.repeats().judge().stream())
        .distinct()
        .forEach(warnings::add);
    blocks.leftOut().ifPresent(warnings::add);
    check(first.source(), region.centre());
  }

  /** Holds the pixel at the region's middle against the sun, and notes each span's gaps. */
  private void check(String source, Coordinate middle) {
    WeatherCheck check = new WeatherCheck(files.origin());
    for (int i = 0; i < spans.size(); i++) {
      Spool spool = spools.get(i);
      Site site =
          neighbours(i, middle.x, middle.y).stream()
              .findFirst()
              .map(Neighbour::site)
              .orElseGet(() -> lattice.site(spool.fullest()));
      Intervals usual = spool.read(site.point());
      if (spool.usable().isEmpty()) {
        throw new InputException(
            "weather.files have no values over the region from "
                + usual.longestGap()
                + ", or too few in that month. Check that "
                + source
                + " and the rest cover its land.");
      }
      String month = Span.text(spans.get(i).startS()).substring(0, 7);
      check.add(usual, site.latitude(), site.longitude(), spans.get(i)::touches);
      if (spool.usuallyMissing() > 0) {
        // A download of whole days lacks only the end of its last interval.
        warnings.add(
            Warning.Kind.ofMissing(spool.usuallyMissing() - 1, usual.count())
                .of(
                    "weather.files lack "
                        + Numbers.whole(spool.usuallyMissing())
                        + " of the "
                        + Numbers.count(usual.count(), "interval")
                        + " of "
                        + month
                        + (usual.missing() > 0 ? ", the most from " + usual.longestGap() : "")
                        + "; others at the same time of day stand in for them."));
      }
    }
    warnings.addAll(check.judge());
  }

  @Override
  public List<Span> spans() {
    return spans;
  }

  @Override
  public Set<Condition> conditions() {
    return Set.copyOf(conditions);
  }

  @Override
  public List<Neighbour> neighbours(int span, double longitude, double latitude) {
    return lattice.neighbours(longitude, latitude, spools.get(span).usable());
  }

  @Override
  public double distanceM(int span, double longitude, double latitude) {
    Sun.Place here = Sun.Place.of(latitude, longitude);
    return neighbours(span, longitude, latitude).stream()
        .map(Neighbour::site)
        .mapToDouble(
            site ->
                Math.sqrt(
                    Stations.squaredM2(here, Sun.Place.of(site.latitude(), site.longitude()))))
        .min()
        .orElse(Double.NaN);
  }

  @Override
  public boolean hasSameNeighbours(int span, int other) {
    return spools.get(span).usable().equals(spools.get(other).usable());
  }

  @Override
  public Intervals read(int span, int point) {
    return spools.get(span).read(point);
  }

  @Override
  public String describe() {
    return "a grid of " + lattice + " " + files.describe();
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public long filledIntervals() {
    return spools.stream().mapToLong(Spool::usuallyMissing).sum();
  }
}
