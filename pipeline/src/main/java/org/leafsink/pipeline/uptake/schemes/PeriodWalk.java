package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Limit;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.weather.Span;
import org.leafsink.weather.WeatherSource;

/** Takes a tile's forest through the spans of hourly weather, and adds up what each gives. */
final class PeriodWalk {
  /**
   * In a lone table shorter than this, one hour of dawn on the wrong side of sunrise would show, so
   * the sun is placed for each cell.
   */
  private static final double LEAST_SHARED_H = 7 * 24;

  private final ForestTile tile;
  private final RunWeather weather;
  private final WeatherSource source;

  /** Whether to take the plain loop even where a shortcut would serve. */
  private final boolean plainly;

  private final CanopyCells result;
  private final double allH;
  private List<SiteCells> sites = List.of();

  PeriodWalk(ForestTile tile, RunWeather weather, WeatherSource source, boolean plainly) {
    this.tile = tile;
    this.weather = weather;
    this.source = source;
    this.plainly = plainly;
    result = CanopyCells.zeroIn(tile.cells());
    allH = weather.spans().stream().mapToDouble(Span::hours).sum();
  }

  /** Sums each span. */
  CanopyCells walk() {
    SpanSums withoutMemory = new SpanSums(tile.cells().count());
    SpanSums actual = tile.remembers() ? new SpanSums(tile.cells().count()) : withoutMemory;
    forEachSpan(
        (forest, span) -> {
          withoutMemory.clear();
          actual.clear();
          sum(span, forest, withoutMemory, actual);
          add(forest, withoutMemory, actual, source.spans().get(span).hours() / allH);
        });
    return result;
  }

  /** Tells a listener of each span's hours. */
  void tell(HourlyVelocities listener) {
    forEachSpan(
        (forest, span) -> {
          Span times = source.spans().get(span);
          HourlySeries series = new HourlySeries(forest, times, mayShare(forest), listener);
          sites.forEach(site -> series.add(source.read(span, site.site().point()), site));
          listener.endSpan(times);
        });
  }

  /** Spins up any memory, and then hands over the period's spans by their indices in the source. */
  private void forEachSpan(ObjIntConsumer<ForestSpan> visitor) {
    List<Span> spans = source.spans();
    int spinUp = spans.size() - weather.spans().size();
    for (int span = 0; span < spans.size(); span++) {
      ForestSpan forest = tile.in(weather.month(spans.get(span)));
      findSites(span, spans.get(span), forest.surface().memory());
      if (span < spinUp) {
        spinUp(span, forest, new SpanSums(tile.cells().count()));
      } else {
        visitor.accept(forest, span);
      }
    }
  }

  /**
   * Where a station drops out, the one that takes its place starts from what the cell remembers.
   */
  private void findSites(int span, Span times, Optional<Memory> memory) {
    if (span > 0 && source.hasSameNeighbours(span, span - 1)) {
      return;
    }
    List<SiteCells> earlier = sites;
    sites = SiteCells.of(tile.cells(), source, tile.cycles(), span, times);
    if (memory.isPresent()) {
      double[] states = SiteCells.meanStates(earlier, tile.cells().count());
      if (span == 0) {
        Arrays.fill(states, memory.get().start());
      }
      sites.forEach(site -> site.inherit(earlier, states));
    }
  }

  private boolean mayShare(ForestSpan forest) {
    return !plainly
        && !forest.given().differsByCell()
        && (allH >= LEAST_SHARED_H || weather.settings.table().isEmpty());
  }

  private Optional<Summation> shortcut(ForestSpan forest, SpanSums withoutMemory) {
    return forest
        .surface()
        .memory()
        .filter(unused -> mayShare(forest))
        .flatMap(memory -> memory.shortcut(forest, withoutMemory));
  }

  /** Walks a span before the period, of which only the memory is kept. */
  private void spinUp(int span, ForestSpan forest, SpanSums discarded) {
    sum(
        span,
        shortcut(forest, discarded)
            .orElseGet(() -> new HourByHour(forest, forest.surface().memory())),
        discarded);
  }

  private void sum(int span, ForestSpan forest, SpanSums withoutMemory, SpanSums actual) {
    Optional<Memory> memory = forest.surface().memory();
    Optional<Summation> both = shortcut(forest, withoutMemory);
    if (both.isPresent()) {
      sum(span, both.get(), actual);
      return;
    }
    sum(
        span,
        mayShare(forest) ? new SharedHours(forest) : new HourByHour(forest, Optional.empty()),
        withoutMemory);
    if (memory.isPresent()) {
      sum(span, new HourByHour(forest, memory), actual);
    }
  }

  private void sum(int span, Summation summation, SpanSums sums) {
    sites.forEach(site -> summation.add(source.read(span, site.site().point()), site, sums));
    summation.finish(sums);
  }

  /** Adds a span, which is some share of the period, to the result. */
  private void add(ForestSpan forest, SpanSums withoutMemory, SpanSums actual, double share) {
    ForestCells cells = forest.cells();
    CanopyCells.SpanFlux span =
        new CanopyCells.SpanFlux(
            tile.window().noValues(),
            tile.window().noValues(),
            ByTime.of(time -> tile.window().noValues()),
            forest
                .surface()
                .memory()
                .map(memory -> remembered(forest, memory, withoutMemory, actual)));
    for (int row = 0; row < cells.count(); row++) {
      int cell = cells.cell(row);
      double open = forest.flux(row, actual.open());
      double floor = forest.flux(row, actual.floor());
      span.open()[cell] = (float) open;
      span.floor()[cell] = (float) floor;
      result.meanFluxNmolPerM2S()[cell] += share * (open + floor);
    }
    result.spans().add(span);
    for (TimeOfDay time : TimeOfDay.values()) {
      double[] velocities = result.velocitiesMPerS().at(time);
      double[] fluxes = result.fluxesNmolPerM2S().at(time);
      double[] unitFluxes =
          forest.unitFluxes().at(forest.run().cycle().isAskedFor() ? TimeOfDay.DAY : time);
      for (int row = 0; row < cells.count(); row++) {
        velocities[cells.cell(row)] += share * actual.actual(row, HourSum.hours(time));
        double flux = share * unitFluxes[row] * actual.actual(row, HourSum.cycledHours(time));
        fluxes[cells.cell(row)] += flux;
        span.partOfRun().at(time)[cells.cell(row)] = (float) flux;
      }
    }
    addLosses(forest, withoutMemory, actual, share);
    Arrays.setAll(
        result.meanDayNmolPerS(),
        hour -> result.meanDayNmolPerS()[hour] + 24 * share * actual.meanDayNmolPerS()[hour]);
  }

  private CanopyCells.Remembered remembered(
      ForestSpan forest, Memory memory, SpanSums withoutMemory, SpanSums actual) {
    CanopyCells.Remembered maps =
        new CanopyCells.Remembered(tile.window().noValues(), tile.window().noValues());
    double[] states = SiteCells.meanStates(sites, forest.cells().count());
    for (int row = 0; row < states.length; row++) {
      int cell = forest.cells().cell(row);
      maps.stateAtEnd()[cell] = (float) memory.shown(cell, states[row]);
      maps.lostNmolPerM2S()[cell] =
          (float) (forest.flux(row, withoutMemory) - forest.flux(row, actual));
    }
    return maps;
  }

  private void addLosses(ForestSpan forest, SpanSums withoutMemory, SpanSums actual, double share) {
    ForestCells cells = forest.cells();
    double[] toLight = result.lostTo(Limit.LIGHT);
    for (int row = 0; row < cells.count(); row++) {
      toLight[cells.cell(row)] +=
          share
              * (forest.flux(row, withoutMemory.wideOpen())
                  - forest.flux(row, withoutMemory.open())
                  - forest.flux(row, withoutMemory.floor()));
    }
    for (Limit limit : Limit.values()) {
      Optional<HourSum> sum = HourSum.blamedOn(limit);
      double[] lost = result.lostTo(limit);
      for (int row = 0; sum.isPresent() && row < cells.count(); row++) {
        double blamed =
            share
                * forest.unitFluxes().day()[row]
                * (withoutMemory.wideOpen().at(row, sum.get())
                    - withoutMemory.actual(row, sum.get()));
        lost[cells.cell(row)] += blamed;
        toLight[cells.cell(row)] -= blamed;
      }
    }
    forest
        .surface()
        .memory()
        .ifPresent(
            memory -> {
              double[] lost = result.lostTo(memory.limit());
              for (int row = 0; row < cells.count(); row++) {
                lost[cells.cell(row)] +=
                    share * (forest.flux(row, withoutMemory) - forest.flux(row, actual));
              }
            });
  }
}
