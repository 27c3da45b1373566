package org.leafsink.regrid;

import java.util.List;
import org.leafsink.grid.Window;

/** Integrates one mosaic over the footprints of cells. Instances are shared between threads. */
public abstract sealed class Kernel permits ShareKernel, ValueKernel {
  private final Mosaic<?> mosaic;

  Kernel(Mosaic<?> mosaic) {
    this.mosaic = mosaic;
  }

  Mosaic<?> mosaic() {
    return mosaic;
  }

  /** Returns how many source pixels one call may span. */
  abstract long mostPixels();

  /**
   * Gathers sums for the usable cells of a part. The result for a cell must not depend on the part.
   */
  abstract void integrate(CellShapes shapes, CellShapes.Part part, CellSums sums);

  /** Frees its decoded chunks. */
  abstract void release();

  /**
   * Is told of the pixels that will be asked for next. Where chunks are few and slow to make, a
   * thread can then decode those that no other has started on, rather than wait.
   */
  void prepare(List<Window> parts) {}
}
