package org.leafsink.pipeline.uptake;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.interpolation.Spectrum;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.Composition;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.pipeline.tiles.Tile;

/**
 * The errors of totals. A total is Σ exposure × velocity over cells, and equally over plots, each
 * with the exposure that cells lend it. It is also a sum over species, through which their errors
 * act. The error of interpolation is the sum over cells, at their unknown true velocities, less
 * that over plots.
 */
final class TotalErrors {

  private static final int LENGTH = 2 * Spectrum.WAVES;

  private final PlotWeights weights;
  private final Compositions trees;
  private final ByTime<ErrorModel> models;
  private final Spectrum spectrum;

  TotalErrors(Grid grid, Compositions trees, ByTime<ErrorModel> models) {
    this.trees = trees;
    weights = trees.weights();
    this.models = models;
    spectrum =
        new Spectrum(
            Math.max(models.day().variogram().rangeM(), models.night().variogram().rangeM()),
            grid.cellSizeM());
  }

  /** Adds a tile's sums for each zone. */
  void add(Tile tile, Cells cells, List<Exposure> exposures, Zones zones) {
    Window window = tile.cells();
    double[][] across =
        Arrays.stream(weights.centresM(window, 0))
            .mapToObj(x -> spectrum.phases(0, x))
            .toArray(double[][]::new);
    double[][] down =
        Arrays.stream(weights.centresM(window, 1))
            .mapToObj(y -> spectrum.phases(1, y))
            .toArray(double[][]::new);
    ExposureSums sums = new ExposureSums(zones.rowCount());
    zones.visit(
        tile,
        (row, runs) -> {
          boolean[] wanted = new boolean[window.size()];
          runs.accept(
              (from, to) ->
                  IntStream.range(from, to).forEach(i -> wanted[i] = cells.isComputed(i)));
          List<Lent> terms =
              exposures.stream()
                  .map(
                      exposure ->
                          new Lent(
                              exposure,
                              new double[weights.plots().size()],
                              new double[trees.species().size()]))
                  .toList();
          trees.visit(tile, wanted, here -> terms.forEach(term -> term.add(here)));
          for (Lent term : terms) {
            ExposureSums.OfZone zone = sums.of(row, term.exposure.rate(), term.exposure.velocity());
            keepNonZero(term.byPlot, zone.byPlot);
            keepNonZero(term.bySpecies, zone.bySpecies);
            addCells(term.exposure.nmolPerS(), wanted, across, down, zone);
          }
        });
    tile.sums().add(sums);
  }

  /** One exposure of some cells, shared among their plots and among their species. */
  private record Lent(Exposure exposure, double[] byPlot, double[] bySpecies) {
    void add(Composition here) {
      double nmolPerS = exposure.nmolPerS()[here.cell()];
      for (int k = 0; k < here.plotCount(); k++) {
        byPlot[here.plot(k)] += here.plotWeight(k) * nmolPerS;
      }
      here.foliage().shares().addTo(bySpecies, nmolPerS);
    }
  }

  private static void keepNonZero(double[] values, Map<Integer, Double> byIndex) {
    IntStream.range(0, values.length)
        .filter(i -> values[i] != 0)
        .forEach(i -> byIndex.put(i, values[i]));
  }

  private static void addCells(
      double[] exposures,
      boolean[] wanted,
      double[][] across,
      double[][] down,
      ExposureSums.OfZone sums) {
    for (int row = 0; row < down.length; row++) {
      double[] line = new double[LENGTH];
      for (int col = 0; col < across.length; col++) {
        if (wanted[row * across.length + col]) {
          double exposure = exposures[row * across.length + col];
          sums.squares += exposure * exposure;
          addScaled(line, exposure, across[col]);
        }
      }
      Spectrum.addProduct(sums.transform, 1, line, down[row]);
    }
  }

  private static void addScaled(double[] sum, double factor, double[] values) {
    for (int k = 0; k < LENGTH; k++) {
      sum[k] += factor * values[k];
    }
  }

  /**
   * Turns the sums of all tiles into the variance of each zone's totals. The errors of day and
   * night velocities are taken as independent.
   */
  TotalVariances variances(ExposureSums sums, Zones zones) {
    EnumMap<Rate, double[]> byRate = new EnumMap<>(Rate.class);
    for (Rate rate : Rate.values()) {
      byRate.put(
          rate,
          IntStream.range(0, zones.rowCount())
              .mapToDouble(
                  row ->
                      TimeOfDay.both()
                          .mapToDouble(
                              velocity ->
                                  sums.find(row, rate, velocity)
                                      .map(zone -> variance(zone, models.at(velocity)))
                                      .orElse(0.0))
                          .sum())
              .toArray());
    }
    return new TotalVariances(byRate);
  }

  private double variance(ExposureSums.OfZone sums, ErrorModel model) {
    int[] plots = sums.byPlot.keySet().stream().mapToInt(plot -> plot).toArray();
    double[] lent = sums.byPlot.values().stream().mapToDouble(exposure -> exposure).toArray();
    double[] transform = sums.transform.clone();
    double squares = sums.squares;
    for (int k = 0; k < plots.length; k++) {
      Spectrum.addProduct(
          transform,
          -lent[k],
          spectrum.phases(0, weights.sites().x()[plots[k]]),
          spectrum.phases(1, weights.sites().y()[plots[k]]));
      squares += lent[k] * lent[k];
    }
    ErrorModel.SpeciesError error = model.speciesError();
    sums.bySpecies.forEach(error::add);
    return error.takeVariance() + spectrum.variance(model.variogram(), transform, squares);
  }
}
