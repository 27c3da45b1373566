package org.leafsink.regrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.leafsink.grid.Window;

/**
 * Joins mosaics that lie on different lattices. Where one of them covers a cell in part and another
 * reaches it too, the cell is looked at in 16 × 16 parts to learn whether they abut or overlap.
 */
public record Overlay(List<Regridder> regridders, Rule rule) {
  private static final int PARTS = 16;

  /** What holds where mosaics overlap. */
  public enum Rule {
    /** The earlier one. */
    FIRST_VALID,
    /** The mean of all, by their weights. */
    POOLED,
    /** The one whose mean is greater. */
    GREATEST
  }

  /** Regrids all mosaics and joins them. */
  public CellSums sums(Window cells, boolean[] wanted) {
    return join(regridders.stream().map(regridder -> regridder.sums(cells, wanted)).toList());
  }

  /** Joins what each regridder gave, in their order. The caller may have rescaled pooled sums. */
  public CellSums join(List<CellSums> each) {
    if (each.size() == 1) {
      return each.get(0);
    }
    Window cells = each.get(0).cells();
    CellSums joined = new CellSums(cells);
    each.forEach(joined::addCounts);
    for (int cell = 0; cell < cells.size(); cell++) {
      if (isAmbiguous(each, cell)) {
        refine(each, cell, joined);
      } else {
        joinCell(each, cell, joined, cell, 1);
      }
    }
    return joined;
  }

  private boolean isAmbiguous(List<CellSums> each, int cell) {
    int reaching = 0;
    for (CellSums sums : each) {
      double valid = sums.valid()[cell];
      if (valid >= 1 - CellSums.MARGIN && (reaching == 0 || rule != Rule.FIRST_VALID)) {
        return false;
      }
      reaching += valid > 0 ? 1 : 0;
    }
    return reaching > 1;
  }

  private void refine(List<CellSums> each, int cell, CellSums joined) {
    Window cells = joined.cells();
    Window parts = new Window(0, 0, PARTS, PARTS);
    List<CellSums> small = new ArrayList<>();
    for (int i = 0; i < each.size(); i++) {
      if (each.get(i).valid()[cell] > 0) {
        small.add(
            regridders
                .get(i)
                .within(
                    cells.col() + cell % cells.width(), cells.row() + cell / cells.width(), PARTS)
                .sums(parts, parts.all()));
      }
    }
    for (int part = 0; part < parts.size(); part++) {
      joinCell(small, part, joined, cell, 1.0 / parts.size());
    }
    if (rule == Rule.POOLED) {
      joined.sum()[cell] = each.stream().mapToDouble(sums -> sums.sum()[cell]).sum();
      joined.weight()[cell] = each.stream().mapToDouble(sums -> sums.weight()[cell]).sum();
    }
  }

  /** Takes from each in turn as much as is still uncovered. */
  private void joinCell(List<CellSums> each, int from, CellSums joined, int to, double scale) {
    List<CellSums> order = each;
    if (rule == Rule.GREATEST) {
      order =
          each.stream()
              .sorted(Comparator.comparingDouble(sums -> -sums.sum()[from] / sums.weight()[from]))
              .toList();
    }
    double before = joined.valid()[to];
    double covered = 0;
    for (CellSums sums : order) {
      double valid = sums.valid()[from];
      if (valid > 0) {
        double taken = 1 - covered < CellSums.MARGIN ? 0 : Math.min(valid, 1 - covered);
        joined.add(to, sums, from, rule == Rule.POOLED ? scale : scale * taken / valid);
        covered += taken;
      }
    }
    joined.valid()[to] = before + scale * covered;
  }
}
