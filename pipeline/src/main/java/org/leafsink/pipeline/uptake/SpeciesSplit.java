package org.leafsink.pipeline.uptake;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.CellLeaves;
import org.leafsink.pipeline.layers.velocity.Composition;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.SpeciesShares;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.region.CellMask;
import org.leafsink.species.Species;

/**
 * Splits a tile's uptake among its species. A cell's velocity is linear in its species', so each
 * gets the cell's uptake times its part of that velocity. The sums are of exposures, which are
 * uptakes for each cm/s, and meet the species' velocities only at the end.
 */
public final class SpeciesSplit {
  private final Among among;
  private final List<Species> species;
  private final List<Stretch> stretches;
  private final double[] areaM2;

  /** The indices of the stretches, in groups that have the same trees in leaf. */
  private final int[][] seasons;

  private final Map<Integer, Exposures> byZone = new TreeMap<>();
  private final @Nullable Holder[] holders;
  private final Exposures standingIn;
  private final List<ByTime<double[]>> byStretch;
  private final List<SpeciesMap> maps;

  /**
   * What uptake is split among.
   *
   * @param mapped the FIA codes of the species that get maps of their own
   */
  public record Among(Zones zones, Compositions trees, List<Integer> mapped) {}

  /**
   * What each cell takes up in one stretch of time.
   *
   * @param month empty in a run without a period
   * @param kgNPerH its part of the run's rates by day and by night
   * @param kgN deposited in the hours that go with the day and with the night velocities; empty
   *     without hourly weather
   */
  record Stretch(
      Optional<YearMonth> month,
      ByTime<IntToDoubleFunction> kgNPerH,
      Optional<ByTime<IntToDoubleFunction>> kgN) {}

  /** One of the zones that hold a cell, and the next. */
  private record Holder(Exposures sums, @Nullable Holder next) {}

  /** A species' day rate for each m² of a cell or, under hourly weather, its deposit. */
  private record SpeciesMap(OptionalInt species, double[] perM2) {}

  /** One cell's exposures in one season. */
  private record Exposed(double day, double night, double open, double floor) {}

  /** Sums of {@link Exposed}, by the species' indices. */
  private final class Exposures {
    final double[] day = new double[species.size()];
    final double[] night = new double[day.length];
    final double[] open = new double[day.length];
    final double[] floor = new double[day.length];

    void add(int index, double share, Exposed cell) {
      day[index] += share * cell.day;
      night[index] += share * cell.night;
      open[index] += share * cell.open;
      floor[index] += share * cell.floor;
    }

    Map<Integer, SpeciesUptake> uptakes() {
      Map<Integer, SpeciesUptake> byCode = new TreeMap<>();
      for (int i = 0; i < day.length; i++) {
        if (day[i] != 0 || night[i] != 0 || open[i] != 0 || floor[i] != 0) {
          byCode.put(
              species.get(i).spcd(), uptake(i, new Exposed(day[i], night[i], open[i], floor[i])));
        }
      }
      return byCode;
    }
  }

  private SpeciesSplit(Tile tile, Among among, List<Stretch> stretches, double[] areaM2) {
    this.among = among;
    this.stretches = stretches;
    this.areaM2 = areaM2;
    species = among.trees.species();
    seasons =
        IntStream.range(0, stretches.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> among.trees.season(stretches.get(i).month),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(indices -> indices.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    standingIn = new Exposures();
    byStretch =
        stretches.stream().map(unused -> ByTime.of(time -> new double[species.size()])).toList();
    maps =
        among.mapped.stream()
            .map(spcd -> new SpeciesMap(among.trees.indexOf(spcd), new double[areaM2.length]))
            .toList();
    holders = new Holder[areaM2.length];
    among.zones.visit(tile, this::addZone);
  }

  /**
   * Adds the split of the computed cells to the tile's sums, and returns the species' maps.
   *
   * @param mapFactor turns kg N, or kg N/h, for each m² into the maps' unit
   */
  static List<float[]> compute(
      Tile tile,
      boolean[] computed,
      Among among,
      List<Stretch> stretches,
      double[] areaM2,
      double mapFactor) {
    SpeciesSplit split = new SpeciesSplit(tile, among, stretches, areaM2);
    among.trees.visit(tile, computed, split::add);
    tile.sums().add(split.sums());
    List<float[]> maps = new ArrayList<>();
    for (SpeciesMap map : split.maps) {
      float[] forest = tile.read(Maps.FOREST);
      float[] values = tile.cells().noValues();
      for (int cell = 0; cell < values.length; cell++) {
        if (computed[cell] || (tile.inside()[cell] && forest[cell] == 0)) {
          values[cell] = (float) (map.perM2[cell] * mapFactor) + 0f;
        }
      }
      maps.add(values);
    }
    return maps;
  }

  private void addZone(int row, Consumer<CellMask.RunVisitor> runs) {
    Holder alone = new Holder(new Exposures(), null);
    byZone.put(row, alone.sums);
    runs.accept(
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            holders[cell] = holders[cell] == null ? alone : new Holder(alone.sums, holders[cell]);
          }
        });
  }

  private void add(Composition here) {
    int cell = here.cell();
    for (int[] season : seasons) {
      CellLeaves leaves = here.foliage(stretches.get(season[0]).month);
      Exposed exposed = addStretches(season, leaves, cell);
      SpeciesShares shares = leaves.shares();
      for (Holder zone = holders[cell]; zone != null; zone = zone.next) {
        for (int k = 0; k < shares.count(); k++) {
          zone.sums.add(shares.species(k), shares.of(shares.species(k)), exposed);
        }
      }
      for (int k = 0; among.trees.hasStandIns() && k < shares.count(); k++) {
        standingIn.add(shares.species(k), shares.standingIn(shares.species(k)), exposed);
      }
      for (SpeciesMap map : maps) {
        if (map.species.isPresent()) {
          SpeciesUptake whole = uptake(map.species.getAsInt(), exposed);
          map.perM2[cell] +=
              shares.of(map.species.getAsInt())
                  * (stretches.get(0).kgN.isPresent() ? whole.depositedKgN() : whole.dayKgNPerH())
                  / areaM2[cell];
        }
      }
    }
  }

  /** Adds a cell to the sums of each stretch of a season, and returns its exposures in them all. */
  private Exposed addStretches(int[] season, CellLeaves leaves, int cell) {
    double perDayVelocity = inverse(leaves.vdCmPerS(TimeOfDay.DAY));
    double perNightVelocity = inverse(leaves.vdCmPerS(TimeOfDay.NIGHT));
    double day = 0;
    double night = 0;
    double open = 0;
    double floor = 0;
    for (int index : season) {
      Stretch stretch = stretches.get(index);
      day += stretch.kgNPerH.day().applyAsDouble(cell) * perDayVelocity;
      night += stretch.kgNPerH.night().applyAsDouble(cell) * perNightVelocity;
      if (stretch.kgN.isPresent()) {
        double openHere = stretch.kgN.get().day().applyAsDouble(cell) * perDayVelocity;
        double floorHere = stretch.kgN.get().night().applyAsDouble(cell) * perNightVelocity;
        leaves.shares().addTo(byStretch.get(index).day(), openHere);
        leaves.shares().addTo(byStretch.get(index).night(), floorHere);
        open += openHere;
        floor += floorHere;
      }
    }
    return new Exposed(day, night, open, floor);
  }

  private static double inverse(double cmPerS) {
    return cmPerS == 0 ? 0 : 1 / cmPerS;
  }

  private SpeciesUptake uptake(int index, Exposed exposed) {
    double dayCmPerS = species.get(index).day().cmPerS();
    double nightCmPerS = species.get(index).night().cmPerS();
    return new SpeciesUptake(
        exposed.day * dayCmPerS,
        exposed.night * nightCmPerS,
        exposed.open * dayCmPerS + exposed.floor * nightCmPerS);
  }

  private SpeciesSums sums() {
    SpeciesSums sums = new SpeciesSums();
    byZone.forEach((row, exposures) -> sums.byZone.put(row, exposures.uptakes()));
    sums.standingIn.putAll(standingIn.uptakes());
    for (int stretch = 0; stretch < stretches.size(); stretch++) {
      ByTime<double[]> exposures = byStretch.get(stretch);
      for (int i = 0; i < species.size(); i++) {
        double kg =
            uptake(i, new Exposed(0, 0, exposures.day()[i], exposures.night()[i])).depositedKgN();
        if (kg != 0) {
          sums.kgByMonth
                  .computeIfAbsent(species.get(i).spcd(), unused -> new double[stretches.size()])[
                  stretch] =
              kg;
        }
      }
    }
    return sums;
  }
}
