package org.leafsink.velocity;

import java.util.List;
import java.util.stream.IntStream;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.interpolation.InverseDistance;
import org.leafsink.interpolation.NearestPlots;
import org.leafsink.plots.Plot;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.settings.InterpolationSettings;

/** The share that each nearby plot has in each cell's velocity. Distances are in the run's CRS. */
public final class PlotWeights {
  private final Grid grid;
  private final InterpolationSettings settings;
  private final List<PlotVelocity> plots;
  private final NearestPlots nearest;
  private final InverseDistance inverseDistance;

  /** Receives the plots of one cell. The arrays are reused. */
  public interface Visitor {
    /** Takes {@code count} indices of plots, whose weights add up to one; none if out of reach. */
    void visit(int cell, double nearestKm, int[] plots, double[] weights, int count);
  }

  /** Places the used plots on the grid. */
  public PlotWeights(List<PlotVelocity> used, Grid grid, InterpolationSettings settings) {
    this.grid = grid;
    this.settings = settings;
    plots =
        used.stream().filter(plot -> !Double.isNaN(positionM(plot.plot(), grid.crs())[0])).toList();
    if (plots.isEmpty()) {
      throw new InputException(
          "No used plot lies where "
              + grid.crs()
              + " can show it. Give the inventory of the region's own states.");
    }
    List<double[]> positions =
        plots.stream().map(plot -> positionM(plot.plot(), grid.crs())).toList();
    nearest =
        new NearestPlots(
            positions.stream().mapToDouble(xy -> xy[0]).toArray(),
            positions.stream().mapToDouble(xy -> xy[1]).toArray(),
            settings.neighbours());
    inverseDistance = new InverseDistance(settings.power());
  }

  /** Returns a plot's x and y in a CRS, in metres. */
  public static double[] positionM(Plot plot, Crs crs) {
    double[] xy = {plot.lon(), plot.lat()};
    crs.fromLonLat(xy);
    return new double[] {xy[0] * crs.metresPerUnit(), xy[1] * crs.metresPerUnit()};
  }

  /** Returns the plots that the indices refer to. */
  public List<PlotVelocity> plots() {
    return plots;
  }

  /** Visits the wanted cells of a window, in no particular order. */
  public void visit(Window cells, boolean[] wanted, Visitor visitor) {
    Affine affine = grid.affine();
    double unit = grid.crs().metresPerUnit();
    double[] xs =
        IntStream.range(cells.col(), cells.right())
            .mapToDouble(col -> (affine.x0() + (col + 0.5) * affine.xPerCol()) * unit)
            .toArray();
    double[] ys =
        IntStream.range(cells.row(), cells.bottom())
            .mapToDouble(row -> (affine.y0() + (row + 0.5) * affine.yPerRow()) * unit)
            .toArray();
    double[] weights = new double[settings.neighbours()];
    nearest.search(
        xs,
        ys,
        wanted,
        (cell, near, squared, count) -> {
          double least = Double.MAX_VALUE;
          for (int k = 0; k < count; k++) {
            least = squared[k] < least ? squared[k] : least;
          }
          double nearestKm = Math.sqrt(least) / 1000;
          int used = nearestKm <= settings.maxDistanceKm() ? count : 0;
          double total = 0;
          for (int k = 0; k < used; k++) {
            weights[k] = inverseDistance.weight(squared[k]);
            total += weights[k];
          }
          double scale = 1 / total;
          for (int k = 0; k < used; k++) {
            weights[k] *= scale;
          }
          visitor.visit(cell, nearestKm, near, weights, used);
        });
  }
}
