package org.leafsink.studies.column;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.leafsink.text.Numbers;

/**
 * One published figure beside ours.
 *
 * @param conditions the case that it belongs to
 * @param ours empty if the case was not run; NaN if it ran and gave no value, which is a miss
 * @param reasonIfMissed what the evidence says of a miss of this very figure; show {@link
 *     #reason()} instead
 */
public record PublishedFigure(
    String conditions,
    String quantity,
    Value published,
    OptionalDouble ours,
    Optional<Reason> reasonIfMissed) {
  /** Ours agrees if it is within this share of a published number, or of a range's nearer end. */
  public static final double TOLERANCE = 0.1;

  /** How a figure compares. */
  public enum Verdict {
    AGREED("Agreed"),
    MISSED_WITH_REASON("Missed for a known reason"),
    MISSED_WITHOUT_REASON("Missed without a known reason"),
    NOT_RUN("Not run");
    private final String heading;

    Verdict(String heading) {
      this.heading = heading;
    }

    /** Returns the name for people. */
    public String heading() {
      return heading;
    }

    /** Returns the name for programs. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A finding that bears on a miss.
   *
   * @param key a name for programs, which stays when the text is reworded
   * @param text whole sentences for people
   */
  public record Reason(String key, String text) {}

  /**
   * What was published: one number if the ends are equal, a lower bound if {@code most} is
   * infinite, and otherwise a range.
   */
  public record Value(double least, double most) {
    /** Refuses ends that are out of order. */
    public Value {
      if (!Double.isFinite(least) || Double.isNaN(most) || least > most) {
        throw new IllegalArgumentException("Not a range: " + least + " to " + most);
      }
    }

    /** Returns one number. */
    public static Value of(double number) {
      return new Value(number, number);
    }

    /** Returns a lower bound, which has no tolerance. */
    public static Value atLeast(double bound) {
      return new Value(bound, Double.POSITIVE_INFINITY);
    }

    boolean isMetBy(double ours) {
      if (Double.isInfinite(most)) {
        return ours >= least;
      }
      double nearest = Math.max(least, Math.min(most, ours));
      return Math.abs(ours - nearest) <= TOLERANCE * Math.abs(nearest);
    }

    /** Returns the one number or the lower bound; NaN for a range. */
    double number() {
      return least == most || Double.isInfinite(most) ? least : Double.NaN;
    }

    String text() {
      if (Double.isInfinite(most)) {
        return "at least " + Numbers.exact(least);
      }
      return Numbers.exact(least) + (least == most ? "" : " to " + Numbers.exact(most));
    }
  }

  /** Returns a figure whose case was run. */
  public static PublishedFigure of(
      String conditions, String quantity, Value published, double ours) {
    return new PublishedFigure(
        conditions, quantity, published, OptionalDouble.of(ours), Optional.empty());
  }

  /** Returns a figure whose case could not be run. */
  public static PublishedFigure notRun(String conditions, String quantity, Value published) {
    return new PublishedFigure(
        conditions, quantity, published, OptionalDouble.empty(), Optional.empty());
  }

  /** Returns the same figure with a reason, which shows only if it misses. */
  public PublishedFigure ifMissed(Reason reason) {
    return new PublishedFigure(conditions, quantity, published, ours, Optional.of(reason));
  }

  /** Compares ours with what was published. */
  public Verdict verdict() {
    if (ours.isEmpty()) {
      return Verdict.NOT_RUN;
    }
    if (published.isMetBy(ours.getAsDouble())) {
      return Verdict.AGREED;
    }
    return reasonIfMissed.isPresent() ? Verdict.MISSED_WITH_REASON : Verdict.MISSED_WITHOUT_REASON;
  }

  /** Returns the reason for a miss; empty unless the figure is missed and one is known. */
  public Optional<Reason> reason() {
    return verdict() == Verdict.MISSED_WITH_REASON ? reasonIfMissed : Optional.empty();
  }
}
