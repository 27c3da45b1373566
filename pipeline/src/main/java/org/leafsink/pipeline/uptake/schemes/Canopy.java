package org.leafsink.pipeline.uptake.schemes;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.air.AirCells;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;
import org.leafsink.weather.WeatherSource;

/** A scheme under its weather, ready to work on any tile. */
public final class Canopy {
  /**
   * In a lone table shorter than this, one hour of dawn on the wrong side of sunrise would show, so
   * the sun is placed for each cell.
   */
  private static final double LEAST_SHARED_H = 7 * 24;

  private final Parameters parameters;
  private final RunWeather weather;
  private final Optional<WeatherSource> source;
  private final Grid grid;
  private final boolean mayShare;

  /**
   * The scheme with its weather, and what turns its velocities into flux.
   *
   * @param nightFactor on a month's day field; NaN where the night has months of its own
   */
  public record Parameters(
      RunWeather weather,
      Map<AirSetting.Property, AirSetting> air,
      DailyCycle cycle,
      double nightFactor) {}

  /** Reads any hourly weather. */
  public Canopy(Parameters parameters, RasterAccess sources) {
    this(parameters, sources, true);
  }

  /** Likewise; unless it {@code mayShare} them, every cell walks its own hours. */
  Canopy(Parameters parameters, RasterAccess sources, boolean mayShare) {
    this.parameters = parameters;
    this.mayShare = mayShare;
    weather = parameters.weather;
    source = weather.open(sources);
    grid = sources.region().grid();
  }

  /** Adds to a tile's sums how far its forest is from any hourly weather. */
  public void addReach(Tile tile) {
    source.ifPresent(
        hourly -> tile.sums().add(WeatherReach.of(tile, grid, hourly, weather.spans().size())));
  }

  /** Computes a tile, with the species' day and night velocities times two factors. */
  public CanopyCells compute(Tile tile, double dayScale, double nightScale) {
    Forest forest = new Forest(tile, new double[] {dayScale, nightScale});
    source.ifPresentOrElse(forest::overSpans, forest::atMidday);
    return forest.result;
  }

  /** A tile's forest cells that the scheme covers. */
  private final class Forest {
    private final Tile tile;
    private final double[] scales;

    private final int[] cells;
    private final double[] lonLat;
    private final CanopyCells result;
    private AirCells air;
    private GivenWeather given;

    Forest(Tile tile, double[] scales) {
      this.tile = tile;
      this.scales = scales;
      Window window = tile.cells();
      readConditions(Optional.empty());
      float[] fraction = tile.read(Maps.FOREST);
      Surface surface = surface(Maps.LAI);
      cells =
          IntStream.range(0, window.size())
              .filter(i -> tile.inside()[i] && fraction[i] > 0 && surface.covers(i))
              .toArray();
      Arrays.stream(cells).forEach(air::require);
      lonLat = new double[2 * cells.length];
      Arrays.setAll(
          lonLat,
          i ->
              0.5
                  + (i % 2 == 0
                      ? window.col() + cells[i / 2] % window.width()
                      : window.row() + Math.floorDiv(cells[i / 2], window.width())));
      grid.toLonLat(lonLat);
      result = CanopyCells.zeroIn(cells, window.size());
    }

    /** Takes the air and the given weather of a month, or else those of the whole run. */
    private void readConditions(Optional<YearMonth> month) {
      air = new AirCells(parameters.air, grid, tile, month);
      given = new GivenWeather(weather, air, tile, month);
    }

    private Surface surface(Layer lai) {
      return weather.scheme.surface(
          new CanopyScheme.Ground(tile, lai, given.field(Condition.SOIL_WATER_MPA), scales));
    }

    private Layer inSpan(Layer map, int span) {
      return month(span).map(month -> Maps.inMonth(map, month)).orElse(map);
    }

    private Optional<YearMonth> month(int span) {
      return weather.period.map(period -> period.months().get(span));
    }

    /** Night is the same weather in the dark. */
    void atMidday() {
      Sun sun = Sun.atSolarHour(weather.settings.date(), weather.settings.middayHour());
      Surface surface = surface(Maps.LAI);
      for (TimeOfDay time : TimeOfDay.values()) {
        double[] velocity = result.velocitiesMPerS()[time.pick(0, 1)];
        float[] no2 = tile.read(Maps.no2(time));
        for (int k = 0; k < cells.length; k++) {
          int cell = cells[k];
          Hour hour = new Hour();
          hour.cosZenith =
              time == TimeOfDay.DAY ? sun.cosZenith(Sun.Place.of(lonLat[2 * k + 1], 0)) : -1;
          hour.month = weather.settings.date().getMonthValue();
          hour.celsius = hour.vpdKpa = hour.soilWaterMpa = Double.NaN;
          hour.ppfdUmolPerM2S = time.pick(Double.NaN, 0.0);
          GivenWeather.AtCell here = given.at(cell);
          here.complete(hour, Double.NaN);
          surface.parts(
              cell,
              (response, share) ->
                  velocity[cell] +=
                      share
                          * Uptake.behindMPerS(
                              here.resistanceSPerM(),
                              surface.openMPerS(cell)
                                  * Math.max(surface.floor(cell), response.opening(hour))));
          result.fluxesNmolPerM2S()[time.pick(0, 1)][cell] =
              Uptake.fluxNmolPerM2S(velocity[cell], no2[cell], air.air(cell));
        }
      }
    }

    void overSpans(WeatherSource hourly) {
      List<Span> spans = weather.spans();
      double allH = spans.stream().mapToDouble(Span::hours).sum();
      boolean shared =
          mayShare
              && !given.differsByCell()
              && (allH >= LEAST_SHARED_H || weather.settings.table().isEmpty());
      double[] areaM2 = CellAreas.squareMetres(grid, tile.cells());
      float[] fraction = tile.read(Maps.FOREST);
      SpanSums sums = new SpanSums(cells.length);
      Map<WeatherSource.Site, SharedHours.Weighted> sites = Map.of();
      for (int span = 0; span < spans.size(); span++) {
        readConditions(month(span));
        double[] fluxes = fluxesAtUnitVelocity(span);
        Arrays.setAll(
            sums.exposures,
            i ->
                Double.isNaN(fluxes[i] + fluxes[i ^ 1])
                    ? 0
                    : fluxes[i] * areaM2[cells[i / 2]] * fraction[cells[i / 2]]);
        sums.clear();
        sites = span > 0 && hourly.hasSameNeighbours(span, span - 1) ? sites : sites(hourly, span);
        if (cells.length > 0) {
          sum(hourly, span, sites, shared, sums);
        }
        add(sums, fluxes, spans.get(span).hours() / allH);
      }
    }

    /** Returns each cell's flux at 1 m/s under the day field, and then under the night field. */
    private double[] fluxesAtUnitVelocity(int span) {
      boolean ownNight = Double.isNaN(parameters.nightFactor);
      float[] day = tile.read(inSpan(Maps.no2(TimeOfDay.DAY), span));
      float[] night = ownNight ? tile.read(inSpan(Maps.no2(TimeOfDay.NIGHT), span)) : day;
      double[] fluxes = new double[2 * cells.length];
      for (int k = 0; k < cells.length; k++) {
        fluxes[2 * k] = Uptake.fluxNmolPerM2S(1, day[cells[k]], air.air(cells[k]));
        fluxes[2 * k + 1] =
            Uptake.fluxNmolPerM2S(
                1, night[cells[k]] * (ownNight ? 1 : parameters.nightFactor), air.air(cells[k]));
      }
      return fluxes;
    }

    /** The sites are in a fixed order, so that a cell's sums have the same bits in any tile. */
    private Map<WeatherSource.Site, SharedHours.Weighted> sites(WeatherSource hourly, int span) {
      Map<WeatherSource.Site, SharedHours.Members> members = new HashMap<>();
      for (int k = 0; k < cells.length; k++) {
        List<WeatherSource.Neighbour> near =
            hourly.neighbours(span, lonLat[2 * k], lonLat[2 * k + 1]);
        if (near.isEmpty()) {
          throw new InputException(
              Numbers.format(
                  "weather.files have no value near the forest at latitude %.4f, longitude %.4f"
                      + " from %s. Give weather that covers all forest in the region.",
                  lonLat[2 * k + 1], lonLat[2 * k], weather.spans().get(span)));
        }
        for (WeatherSource.Neighbour neighbour : near) {
          members
              .computeIfAbsent(neighbour.site(), unused -> new SharedHours.Members())
              .add(k, neighbour.weight());
        }
      }
      Map<WeatherSource.Site, SharedHours.Weighted> sites =
          new TreeMap<>(
              Comparator.comparingInt(WeatherSource.Site::point)
                  .thenComparingDouble(WeatherSource.Site::longitude)
                  .thenComparingDouble(WeatherSource.Site::latitude));
      members.forEach((site, own) -> sites.put(site, own.build()));
      return sites;
    }

    private void sum(
        WeatherSource hourly,
        int span,
        Map<WeatherSource.Site, SharedHours.Weighted> sites,
        boolean shared,
        SpanSums sums) {
      Surface surface = surface(inSpan(Maps.LAI, span));
      Optional<SharedHours> together =
          shared ? Optional.of(new SharedHours(cells, surface, given)) : Optional.empty();
      sites.forEach(
          (site, members) -> {
            Intervals intervals = hourly.read(span, site.point());
            if (together.isPresent()) {
              together
                  .get()
                  .add(
                      new SiteHours(
                          intervals,
                          weather,
                          parameters.cycle,
                          given.at(cells[members.indices()[0]]),
                          site.longitude(),
                          site.latitude()),
                      members,
                      sums);
              return;
            }
            for (int i = 0; i < members.indices().length; i++) {
              int k = members.indices()[i];
              GivenWeather.AtCell here = given.at(cells[k]);
              HourByHour.add(
                  new SiteHours(
                      intervals, weather, parameters.cycle, here, lonLat[2 * k], lonLat[2 * k + 1]),
                  members.weights()[i],
                  surface,
                  cells[k],
                  here.resistanceSPerM(),
                  sums,
                  k);
            }
          });
    }

    /** Adds a span, which is some share of the period, to the result. */
    private void add(SpanSums sums, double[] fluxes, double share) {
      float[][] span = {tile.cells().noValues(), tile.cells().noValues()};
      double[][] lost = result.lostNmolPerM2S();
      for (int k = 0; k < cells.length; k++) {
        int cell = cells[k];
        double day = fluxes[2 * k];
        double night = fluxes[2 * k + 1];
        double open =
            day * sums.get(k, SpanSums.OPEN, SiteHours.BY_DAY_FIELD)
                + night * sums.get(k, SpanSums.OPEN, SiteHours.BY_NIGHT_FIELD);
        double floor =
            day * sums.get(k, SpanSums.FLOOR, SiteHours.BY_DAY_FIELD)
                + night * sums.get(k, SpanSums.FLOOR, SiteHours.BY_NIGHT_FIELD);
        span[0][cell] = (float) open;
        span[1][cell] = (float) floor;
        result.velocitiesMPerS()[0][cell] += share * sums.actual(k, SiteHours.DAY);
        result.velocitiesMPerS()[1][cell] += share * sums.actual(k, SiteHours.NIGHT);
        result.fluxesNmolPerM2S()[0][cell] += share * day * sums.actual(k, SiteHours.DAY_CYCLED);
        result.fluxesNmolPerM2S()[1][cell] +=
            share
                * (parameters.cycle.isGiven() ? day : night)
                * sums.actual(k, SiteHours.NIGHT_CYCLED);
        result.fluxesNmolPerM2S()[CanopyCells.MEAN][cell] += share * (open + floor);
        lost[0][cell] +=
            share
                * (day * sums.get(k, SpanSums.WIDE_OPEN, SiteHours.BY_DAY_FIELD)
                    + night * sums.get(k, SpanSums.WIDE_OPEN, SiteHours.BY_NIGHT_FIELD)
                    - open
                    - floor);
        for (int limit = 1; limit < lost.length; limit++) {
          int sum = SiteHours.BLAMED + limit - 1;
          double blamed =
              share * day * (sums.get(k, SpanSums.WIDE_OPEN, sum) - sums.actual(k, sum));
          lost[limit][cell] += blamed;
          lost[0][cell] -= blamed;
        }
      }
      result.spans().add(span);
      Arrays.setAll(
          result.meanDayNmolPerS(),
          hour -> result.meanDayNmolPerS()[hour] + 24 * share * sums.day[hour]);
    }
  }
}
