package org.leafsink.pipeline.uptake;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leafsink.interpolation.Variogram;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.species.Species;

/**
 * What is uncertain about the velocities of one time of day: the species' values, and the gaps
 * between plots.
 */
final class ErrorModel {
  /** For each species, the error that it shares with others, and its standard deviation in cm/s. */
  private final int[] sources;

  private final double[] sds;
  private final int sourceCount;
  private final Variogram variogram;

  ErrorModel(TimeOfDay time, Compositions trees, boolean interpolation) {
    List<Species.Velocity> velocities = trees.species().stream().map(time::of).toList();
    Map<String, Integer> numbers = new HashMap<>();
    sources =
        velocities.stream()
            .mapToInt(
                velocity -> numbers.computeIfAbsent(velocity.source(), unused -> numbers.size()))
            .toArray();
    sds = velocities.stream().mapToDouble(Species.Velocity::sdCmPerS).toArray();
    sourceCount = numbers.size();
    PlotWeights weights = trees.weights();
    variogram =
        interpolation
            ? Variogram.fit(weights.sites(), time.velocities(weights.plots()))
            : new Variogram(0, 0, 1);
  }

  Variogram variogram() {
    return variogram;
  }

  /**
   * The error of a weighted sum of species' velocities. Errors of one source add up before they are
   * squared.
   */
  final class SpeciesError {
    private final double[] bySource = new double[sourceCount];

    void add(int species, double weight) {
      bySource[sources[species]] += weight * sds[species];
    }

    /** Returns the variance of what has been added, and starts again. */
    double takeVariance() {
      double variance = 0;
      for (double sd : bySource) {
        variance += sd * sd;
      }
      Arrays.fill(bySource, 0);
      return variance;
    }
  }

  SpeciesError speciesError() {
    return new SpeciesError();
  }
}
