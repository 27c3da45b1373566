package org.leafsink.pipeline.monitors;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.monitors.HoursOfDay;
import org.leafsink.monitors.Monitor;
import org.leafsink.monitors.Monitors;
import org.leafsink.monitors.Selection;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.settings.MonitorSettings;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/** The monitors that stand in a region's cells. */
public final class RegionMonitors {
  /** The distances from the nearest monitor beyond which the uptake is summed. */
  private static final List<Integer> DISTANCES_KM = List.of(10, 20, 50);

  /** Many monitors calibrate at the same hours every night, so a mean day may lack a few. */
  private static final int LEAST_HOURS = 20;

  private final Region region;
  private final Selection wanted;
  private final Monitors read;

  /** Reads those in the region, and takes their day and night in the given hours. */
  public RegionMonitors(MonitorSettings settings, Region region, HoursOfDay day, HoursOfDay night) {
    this.region = region;
    Envelope box = region.lonLatBox();
    wanted =
        new Selection(
            settings.dates().start(),
            settings.dates().end(),
            (lat, lon) -> box.contains(lon, lat) && region.holds(lat, lon),
            day,
            night);
    read = Monitors.read(settings.files(), settings.sites(), wanted);
  }

  private static double[] place(Grid grid, double lat, double lon) {
    double[] xy = {lon, lat};
    grid.fromLonLat(xy);
    return xy;
  }

  private long count(Predicate<Monitor> test) {
    return read.sites().stream().filter(test).count();
  }

  private static boolean isRural(Monitor site) {
    return site.setting() == Monitor.Setting.RURAL;
  }

  /** Returns what the files held. */
  public Findings findings() {
    Findings findings = new Findings();
    long hourly = count(site -> Double.isFinite(site.dayPpb()));
    findings.dated(read.dates().stream().map(LocalDate::atStartOfDay));
    findings.fact(
        Numbers.count(read.sites().size(), "site")
            + " in the region, "
            + count(RegionMonitors::isRural)
            + " rural, "
            + hourly
            + " with day and night means"
            + (read.dates().isEmpty()
                ? ""
                : "; " + read.dates().get(0) + " to " + read.dates().get(read.dates().size() - 1)));
    if (count(site -> !site.hourlyPpb().isEmpty()) > 0) {
      findings.fact(
          "their day is "
              + wanted.day().inWords()
              + ", and their night "
              + wanted.night().inWords());
    }
    read.warnings().forEach(findings::warn);
    read.leftOut().forEach((reason, count) -> findings.leftOut().add(reason, count.doubleValue()));
    if (read.sites().isEmpty()) {
      findings.warn(
          Warning.Kind.INCOMPLETE.of(
              "monitors.files have no usable site in the region and the dates, so nothing is"
                  + " compared."
                  + (read.leftOut().isEmpty()
                      ? ""
                      : " Left out: "
                          + read.leftOut().toString().replaceAll("[{}]", "").replaceAll("[_=]", " ")
                          + ".")));
    } else if (hourly < read.sites().size()) {
      findings.warn(
          Warning.Kind.NOTE.of(
              "monitors.files have only means of all hours for "
                  + Numbers.count(read.sites().size() - hourly, "site")
                  + ". Those are not like a midday map, so they are shown apart and suggest no"
                  + " factor."));
    }
    return findings;
  }

  /**
   * Returns the mean over some sites of each hour of mean solar time, or nothing if none has enough
   * hours.
   */
  private List<Double> meanDayPpb(Predicate<Monitor> test) {
    List<List<Double>> days =
        read.sites().stream()
            .filter(test)
            .map(Monitor::hourlyPpb)
            .filter(day -> day.stream().filter(Double::isFinite).count() >= LEAST_HOURS)
            .map(RegionMonitors::filled)
            .toList();
    return IntStream.range(0, days.isEmpty() ? 0 : 24)
        .mapToObj(hour -> days.stream().mapToDouble(day -> day.get(hour)).average().orElseThrow())
        .toList();
  }

  /** Fills the hours that a mean day lacks linearly from those around, past midnight too. */
  private static List<Double> filled(List<Double> day) {
    IntToDoubleFunction at = hour -> day.get(Math.floorMod(hour, 24));
    return IntStream.range(0, 24)
        .mapToObj(
            hour -> {
              int before =
                  IntStream.iterate(hour, h -> h - 1)
                      .filter(h -> Double.isFinite(at.applyAsDouble(h)))
                      .findFirst()
                      .orElseThrow();
              int after =
                  IntStream.iterate(hour, h -> h + 1)
                      .filter(h -> Double.isFinite(at.applyAsDouble(h)))
                      .findFirst()
                      .orElseThrow();
              return at.applyAsDouble(before)
                  + (at.applyAsDouble(after) - at.applyAsDouble(before))
                      * (hour - before)
                      / Math.max(1, after - before);
            })
        .toList();
  }

  /** Returns whether any rural site has a whole mean day. */
  public boolean hasRuralCycle() {
    return !meanDayPpb(RegionMonitors::isRural).isEmpty();
  }

  /**
   * Returns the rural sites' mean day, or else all sites', as factors whose mean over the hours of
   * the day's NO2 is 1.
   */
  public DailyCycle cycle() {
    List<Double> ppb = meanDayPpb(hasRuralCycle() ? RegionMonitors::isRural : site -> true);
    double day = ppb.isEmpty() ? 0 : wanted.day().meanOf(ppb);
    if (!(day > 0)) {
      throw new InputException(
          DailyCycle.KEY
              + " is \"monitors\", but monitors.files have no site in the region with values at"
              + " most hours and NO2 by day. Give hourly files, or 24 factors of your own.");
    }
    return new DailyCycle(
        ppb.stream().map(hour -> Math.max(0, hour) / day).toList(), DailyCycle.Source.MONITORS);
  }

  /** Returns each monitor with the cell that holds it. */
  public List<MonitorPair> pairs(MapFolder maps) {
    return pairs(maps, Maps.no2(TimeOfDay.DAY));
  }

  private List<MonitorPair> pairs(MapFolder maps, Layer byDay) {
    return read.sites().stream()
        .map(
            site -> {
              Window cell = region.grid().cellAt(site.lat(), site.lon());
              return new MonitorPair(
                  site,
                  maps.read(byDay, cell)[0],
                  maps.read(Maps.no2(TimeOfDay.NIGHT), cell)[0],
                  maps.read(Maps.FOREST, cell)[0]);
            })
        .toList();
  }

  /**
   * Sums up what the monitors say of a run's maps, whose NO2 has been scaled by a factor already.
   */
  public MonitorSummary summary(MapFolder maps, Layer uptake, No2Settings no2, Workers workers) {
    Function<Layer, List<MonitorPair>> ruralOn =
        byDay ->
            pairs(maps, byDay).stream()
                .filter(pair -> pair.isLikeForLike() && isRural(pair.monitor()))
                .toList();
    Function<List<MonitorPair>, Optional<MonitorSummary.Ratio>> factor =
        sites ->
            MonitorSummary.Ratio.of(
                sites, pair -> no2.factor() * pair.monitor().dayPpb(), MonitorPair::mapDayPpb);
    List<MonitorPair> rural = ruralOn.apply(Maps.no2(TimeOfDay.DAY));
    return new MonitorSummary(
        factor.apply(rural),
        no2.hasProfile() ? factor.apply(ruralOn.apply(Maps.NO2_WITHOUT_MODEL)) : Optional.empty(),
        MonitorSummary.Ratio.of(
            rural, pair -> pair.monitor().nightPpb(), pair -> pair.monitor().dayPpb()),
        sharesBeyond(maps, uptake, workers),
        meanDayPpb(RegionMonitors::isRural),
        meanDayPpb(site -> !isRural(site)));
  }

  private Map<Integer, Double> sharesBeyond(MapFolder maps, Layer uptake, Workers workers) {
    List<double[]> places =
        read.sites().stream().map(site -> place(region.grid(), site.lat(), site.lon())).toList();
    double[] sums = new double[DISTANCES_KM.size() + 1];
    workers
        .map(
            region.grid().window().tiles(256),
            tile -> sumsBeyond(tile, maps.read(uptake, tile), places))
        .forEach(ofTile -> Arrays.setAll(sums, i -> sums[i] + ofTile[i]));
    Map<Integer, Double> shares = new TreeMap<>();
    IntStream.range(0, DISTANCES_KM.size())
        .forEach(i -> shares.put(DISTANCES_KM.get(i), sums[i] / sums[DISTANCES_KM.size()]));
    return shares;
  }

  /** Returns a tile's uptake beyond each distance, and then all of it. */
  private double[] sumsBeyond(Window tile, float[] flux, List<double[]> places) {
    double cellKm = region.grid().cellSizeM() / 1000;
    Window reach = tile.grown(1 + (int) (Collections.max(DISTANCES_KM) / cellKm));
    List<double[]> near =
        places.stream()
            .filter(xy -> !reach.intersect(new Window((int) xy[0], (int) xy[1], 1, 1)).isEmpty())
            .toList();
    double[] areas = CellAreas.squareMetres(region.grid(), tile);
    double[] sums = new double[DISTANCES_KM.size() + 1];
    for (int i = 0; i < flux.length; i++) {
      if (Math.abs(flux[i]) > 0) {
        double nearest = Double.POSITIVE_INFINITY;
        for (double[] xy : near) {
          double dx = tile.col() + i % tile.width() + 0.5 - xy[0];
          double dy = tile.row() + Math.floorDiv(i, tile.width()) + 0.5 - xy[1];
          nearest = Math.min(nearest, dx * dx + dy * dy);
        }
        double km = Math.sqrt(nearest) * cellKm;
        for (int k = 0; k < sums.length; k++) {
          sums[k] += k == DISTANCES_KM.size() || km > DISTANCES_KM.get(k) ? flux[i] * areas[i] : 0;
        }
      }
    }
    return sums;
  }
}
