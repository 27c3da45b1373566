package org.leafsink.raster;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Window;

/** Reads windows of a band, from any thread. A broken file gives an InputException. */
public interface Pixels {
  /** Returns the size of the blocks that are cheapest to read, as a window at 0, 0. */
  Window block();

  /** Returns the stored numbers of a window inside the band; NaN where a mask hides them. */
  float[] read(Window window);

  /** Returns the stored numbers as unsigned bytes, or null if they are not plain bytes. */
  default byte @Nullable [] readBytes(Window window) {
    return null;
  }

  /** Builds pixels from a reading function. */
  static Pixels of(Window block, Function<Window, float[]> reader) {
    return new Pixels() {
      @Override
      public Window block() {
        return block;
      }

      @Override
      public float[] read(Window window) {
        return reader.apply(window);
      }
    };
  }
}
