package org.leafsink.pipeline.layers.velocity;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.interpolation.InverseDistance;
import org.leafsink.interpolation.Kriging;
import org.leafsink.interpolation.NearestPlots;
import org.leafsink.interpolation.Sites;
import org.leafsink.interpolation.Variogram;
import org.leafsink.interpolation.Weigher;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.InterpolationSettings;
import org.leafsink.plots.Plot;
import org.leafsink.plots.PlotVelocity;

/** The share that each nearby plot has in each cell's velocity. Distances are in the run's CRS. */
public final class PlotWeights implements ReuseKey.Keyed {
  private final Grid grid;
  private final InterpolationSettings settings;
  private final List<PlotVelocity> plots;
  private final NearestPlots nearest;
  private final Sites sites;
  private final Supplier<Weigher> weighers;

  /** Receives the plots of one cell. The arrays are reused. */
  interface Visitor {
    /** Takes {@code count} indices of plots, whose weights add up to one; none if out of reach. */
    void visit(
        int cell,
        double nearestKm,
        int[] plots,
        double[] squaredDistancesM2,
        double[] weights,
        int count);
  }

  /** Places the used plots on the grid. */
  public PlotWeights(List<PlotVelocity> used, Grid grid, InterpolationSettings settings) {
    this.grid = grid;
    this.settings = settings;
    plots = placeable(used, grid.crs());
    if (plots.isEmpty()) {
      throw new InputException(
          "No used plot lies where "
              + grid.crs()
              + " can show it. Give the inventory of the region's own states.");
    }
    sites = sites(plots, grid.crs());
    nearest = new NearestPlots(sites, settings.plotsPerCell());
    if (settings.method() != InterpolationSettings.Method.KRIGING) {
      weighers = () -> new InverseDistance(settings.power());
    } else if (plots.size() < Variogram.LEAST_PLOTS) {
      throw new InputException(
          "interpolation.method is kriging, which needs "
              + Variogram.LEAST_PLOTS
              + " used plots to fit its variogram, and there are "
              + plots.size()
              + ". Use idw.");
    } else {
      // One set of weights serves day and night, so that a cell has one mix of species.
      Variogram variogram = Variogram.fit(sites, TimeOfDay.DAY.velocities(plots));
      weighers = () -> new Kriging(sites, variogram);
    }
  }

  /** Returns the plots that a CRS can show. */
  public static List<PlotVelocity> placeable(List<PlotVelocity> plots, Crs crs) {
    return plots.stream().filter(plot -> !Double.isNaN(positionM(plot.plot(), crs)[0])).toList();
  }

  /** Returns the positions of plots in a CRS. */
  public static Sites sites(List<PlotVelocity> plots, Crs crs) {
    List<double[]> positions = plots.stream().map(plot -> positionM(plot.plot(), crs)).toList();
    return new Sites(
        positions.stream().mapToDouble(xy -> xy[0]).toArray(),
        positions.stream().mapToDouble(xy -> xy[1]).toArray());
  }

  /** Returns the positions of {@link #plots}. */
  public Sites sites() {
    return sites;
  }

  /** Returns the x (axis 0) of a window's columns or the y (axis 1) of its rows, in metres. */
  public double[] centresM(Window cells, int axis) {
    Affine affine = grid.affine();
    return IntStream.range(0, axis == 0 ? cells.width() : cells.height())
        .mapToDouble(
            i ->
                axis == 0
                    ? affine.x0() + (cells.col() + i + 0.5) * affine.xPerCol()
                    : affine.y0() + (cells.row() + i + 0.5) * affine.yPerRow())
        .map(position -> position * grid.crs().metresPerUnit())
        .toArray();
  }

  /** Returns a plot's x and y in a CRS, in metres. */
  private static double[] positionM(Plot plot, Crs crs) {
    double[] xy = {plot.lon(), plot.lat()};
    crs.fromLonLat(xy);
    return new double[] {xy[0] * crs.metresPerUnit(), xy[1] * crs.metresPerUnit()};
  }

  /** Returns the plots that the indices refer to. */
  public List<PlotVelocity> plots() {
    return plots;
  }

  /** Visits the wanted cells of a window, in no particular order. */
  void visit(Window cells, boolean[] wanted, Visitor visitor) {
    Weigher weigher = weighers.get();
    double[] weights = new double[settings.neighbours()];
    nearest.search(
        centresM(cells, 0),
        centresM(cells, 1),
        wanted,
        (cell, near, squared, count) -> {
          double least = Double.MAX_VALUE;
          for (int k = 0; k < count; k++) {
            least = squared[k] < least ? squared[k] : least;
          }
          double nearestKm = Math.sqrt(least) / 1000;
          int used = nearestKm <= settings.maxDistanceKm() ? count : 0;
          if (used > 0) {
            weigher.weigh(near, squared, used, weights);
          }
          visitor.visit(cell, nearestKm, near, squared, weights, used);
        });
  }

  @Override
  public Object keyParts() {
    return List.of(plots, settings);
  }
}
