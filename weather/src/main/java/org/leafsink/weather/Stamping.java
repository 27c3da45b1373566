package org.leafsink.weather;

import org.leafsink.text.Numbers;

/** Where a row's time lies in the interval that its values stand for. */
public enum Stamping {
  START(0.5),
  MIDDLE(0),
  END(-0.5);

  private final double toMiddle;

  Stamping(double toMiddle) {
    this.toMiddle = toMiddle;
  }

  /** Returns how far the interval's middle lies after the time, in intervals. */
  public double toMiddle() {
    return toMiddle;
  }

  /** Says in a sentence what rows some seconds apart stand for. */
  String describe(int stepS) {
    return "Each row stands for the "
        + Numbers.digits(stepS / 60.0, 4)
        + " minutes "
        + switch (this) {
          case START -> "from";
          case MIDDLE -> "around";
          case END -> "up to";
        }
        + " its time.";
  }
}
