package org.leafsink.pipeline.uptake.schemes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Limit;
import org.leafsink.pipeline.layers.TimeOfDay;

/**
 * What a scheme gives a tile's cells, per area of forested ground. Values are NaN where the scheme
 * does not apply, and those of NO2 also where a cell has none.
 *
 * @param meanFluxNmolPerM2S over all hours of the weather; zero without hourly weather
 * @param lostNmolPerM2S the part of that mean which each limit has kept out
 * @param meanDayNmolPerS the uptake of all the tile's forest in each hour of mean solar time
 */
public record CanopyCells(
    ByTime<double[]> velocitiesMPerS,
    ByTime<double[]> fluxesNmolPerM2S,
    double[] meanFluxNmolPerM2S,
    List<SpanFlux> spans,
    Map<Limit, double[]> lostNmolPerM2S,
    double[] meanDayNmolPerS) {
  /**
   * One span's mean flux in nmol/m²/s.
   *
   * @param open that of the hours above the floor, which goes with the species' day velocities
   * @param floor that of the other hours, which goes with their night velocities
   * @param partOfRun what it adds to the whole run's mean fluxes by day and by night
   * @param memory if the scheme has one
   */
  public record SpanFlux(
      float[] open, float[] floor, ByTime<float[]> partOfRun, Optional<Remembered> memory) {
    /** Returns that of all hours. */
    public double total(int cell) {
      return (double) open[cell] + floor[cell];
    }

    /** Returns the part that goes with the species' velocities of a time of day. */
    public float[] by(TimeOfDay velocity) {
      return velocity.pick(open, floor);
    }
  }

  /**
   * What a memory has come to in one span.
   *
   * @param stateAtEnd as it is mapped, averaged over a cell's sites
   * @param lostNmolPerM2S the mean flux that it has kept out
   */
  public record Remembered(float[] stateAtEnd, float[] lostNmolPerM2S) {}

  static CanopyCells zeroIn(ForestCells cells) {
    Map<Limit, double[]> lost = new EnumMap<>(Limit.class);
    Stream.of(Limit.values()).forEach(limit -> lost.put(limit, cells.zeros()));
    return new CanopyCells(
        ByTime.of(time -> cells.zeros()),
        ByTime.of(time -> cells.zeros()),
        cells.zeros(),
        new ArrayList<>(),
        lost,
        new double[24]);
  }

  /** Returns the mean flux that a limit has kept out. */
  public double[] lostTo(Limit limit) {
    return requireNonNull(lostNmolPerM2S.get(limit));
  }
}
