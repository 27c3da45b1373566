package org.leafsink.regrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/** Where a target grid falls on source grids. Many dates share one grid, so each is found once. */
public final class Shadows {
  private final Grid target;
  private final Map<String, Window> found = new ConcurrentHashMap<>();

  /** Prepares for one target. */
  public Shadows(Grid target) {
    this.target = target;
  }

  Window on(Grid source) {
    return found.computeIfAbsent(source.identity(), unused -> target.shadowOn(source));
  }

  /**
   * Returns the positions of a source that the target reaches. One in longitude and latitude is
   * also tried a full turn east and west, which serves every convention for longitudes.
   */
  public List<Grid> placements(Grid source) {
    List<Grid> placements = new ArrayList<>();
    for (int degrees : source.crs().isGeographic() ? new int[] {0, -360, 360} : new int[] {0}) {
      Affine a = source.affine();
      Grid turned =
          new Grid(
              source.crs(),
              new Affine(
                  a.x0() + degrees, a.xPerCol(), a.xPerRow(), a.y0(), a.yPerCol(), a.yPerRow()),
              source.cols(),
              source.rows());
      if (!on(turned).intersect(turned.window()).isEmpty()) {
        placements.add(turned);
      }
    }
    return placements;
  }

  /** Returns a source's pixels under the target; empty if it lies elsewhere. */
  public Window pixelsUnder(Grid source) {
    List<Grid> placements = placements(source);
    return placements.isEmpty()
        ? new Window(0, 0, 0, 0)
        : on(placements.get(0)).intersect(source.window());
  }
}
