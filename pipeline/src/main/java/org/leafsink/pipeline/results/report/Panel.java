package org.leafsink.pipeline.results.report;

import org.leafsink.picture.Picture;
import org.leafsink.pipeline.layers.Ramp;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.results.Distribution;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.Sample;

/**
 * One map of a figure: the place in the palette of each sampled cell, and what its scale cuts off.
 */
record Panel(MapView view, String heading, byte[] pixels) {

  static final int NO_VALUE = 12;

  /** The colours of one ramp. A palette has room for two ramps. */
  static final int COLOURS = 112;

  /** Colours a map. The status is sampled as the map is. */
  static Panel of(MapView view, MapView status) {
    Painter painter = new Painter(view, status.sample());
    view.sample()
        .forEachRun(
            part -> view.sample().hasValues(part) || status.sample().hasValues(part), painter);
    return new Panel(view, "", painter.pixels);
  }

  private static final class Painter implements Sample.RunVisitor {
    private final MapView view;
    private final Sample status;
    private final byte[] pixels;
    private final boolean hidesZero;
    private final byte noForest;
    private final int bare = Status.NO_FOREST.code();

    /** A colour for each leading 16 bits of a float spares a logarithm for each pixel. */
    private final byte[] known = new byte[1 << 16];

    Painter(MapView view, Sample status) {
      this.view = view;
      this.status = status;
      pixels = new byte[view.window().size()];
      hidesZero = view.hidesZero();
      noForest = (byte) noForest(view);
    }

    @Override
    public void visit(int part, int from, int to, int count) {
      float[] values = view.sample().values(part);
      float[] codes = status.values(part);
      for (int i = 0; i < count; i++) {
        float value = values[from + i];
        float code = codes[from + i];
        if (value == 0 && (hidesZero || code == bare)) {
          pixels[to + i] = noForest;
        } else if (!Float.isNaN(value)) {
          int key = Float.floatToRawIntBits(value) >>> 16;
          if (known[key] == 0) {
            known[key] = colour(value);
          }
          pixels[to + i] = known[key];
        } else if (code > 0) {
          pixels[to + i] = code == bare ? noForest : NO_VALUE;
        }
      }
    }

    private byte colour(float value) {
      return (byte)
          (firstColour(view)
              + Math.min(COLOURS - 1, (int) (COLOURS * view.scale().position(value))));
    }
  }

  /**
   * Returns where a map's ramp starts in the palette. Lifetimes have the second place, so they can
   * stand beside fluxes.
   */
  static int firstColour(MapView view) {
    return Picture.GREYS + (view.scale().ramp() == Ramp.LIFETIME ? COLOURS : 0);
  }

  Panel headed(String text) {
    return new Panel(view, text, pixels);
  }

  boolean hasValuesBelowScale() {
    Distribution values = view.distribution();
    return values.countBelow(view.scale().min())
            - (view.hidesZero() ? values.countNotPositive() : 0)
        >= 0.5;
  }

  boolean hasValuesAboveScale() {
    Distribution values = view.distribution();
    return values.count() - values.countBelow(view.scale().max()) >= 0.5;
  }

  /** Returns the grey for no forest. It is darker beside a ramp whose middle is nearly white. */
  static int noForest(MapView view) {
    return view.scale().ramp() == Ramp.CHANGE ? 6 : 2;
  }
}
