package org.leafsink.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Writes numbers the same way in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Formats with a decimal point, whatever the user's locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Writes a whole number with thousands separators, for people. */
  public static String whole(double value) {
    long whole = Math.round(value);
    StringBuilder text = new StringBuilder().append(whole);
    for (int at = text.length() - 3; at > (whole < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** Writes an amount for people, with at least three digits; NaN is "none". */
  public static String amount(double value) {
    return Double.isNaN(value)
        ? "none"
        : Math.abs(value) >= 100 && Math.abs(value) < 1e9 ? whole(value) : digits(value, 3);
  }

  /** Writes a count with its noun: "1 file", "2 files". */
  public static String count(long count, String noun) {
    return whole((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Rounds to significant digits, without trailing zeros; very large and small get an exponent. */
  public static String digits(double value, int digits) {
    return Double.isFinite(value) ? rounded(value, digits) : String.valueOf(value);
  }

  /** A double's whole expansion is slow to make, and is needed only where it is nearly a tie. */
  private static String rounded(double value, int digits) {
    if (value == 0) {
      return "0";
    }
    double decimals = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
    if (digits > 0 && digits <= 12 && decimals >= 0 && decimals <= 22) {
      // These powers of ten are exact, so the product is within 0.0001 of the true one.
      double scaled = value * Math.pow(10, decimals);
      if (Math.abs(scaled - Math.rint(scaled)) < 0.499) {
        return isOrdinary(value)
            ? decimal(Math.round(scaled), (int) decimals)
            : plain(BigDecimal.valueOf(Math.round(scaled), (int) decimals));
      }
    }
    return plain(new BigDecimal(value, new MathContext(digits)));
  }

  /** Returns whether a value is well within the range that is written without an exponent. */
  private static boolean isOrdinary(double value) {
    return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e8;
  }

  /** Writes a whole number over a power of ten, without trailing zeros. */
  private static String decimal(long whole, int decimals) {
    char[] text = new char[decimals + 22];
    int at = text.length;
    long rest = Math.abs(whole);
    int place = -decimals;
    for (; place < 0 && rest % 10 == 0; place++) {
      rest /= 10;
    }
    for (; place <= 0 || rest > 0; place++) {
      if (place == 0 && at < text.length) {
        text[--at] = '.';
      }
      text[--at] = (char) ('0' + rest % 10);
      rest /= 10;
    }
    if (whole < 0) {
      text[--at] = '-';
    }
    return new String(text, at, text.length - at);
  }

  /** Writes digits that read back as the same value. */
  public static String exact(double value) {
    // Outlines hold thousands of coordinates that have few decimals.
    if (isOrdinary(value) && Math.rint(value * 1e6) / 1e6 == value) {
      return decimal(Math.round(value * 1e6), 6);
    }
    return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : String.valueOf(value);
  }

  private static String plain(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent > -6 && exponent < 9
        ? stripped.toPlainString()
        : stripped.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Returns a value in the few digits that a map's 32 bits hold. */
  public static double asInMap(double value) {
    return Double.parseDouble(Float.toString((float) value));
  }

  /** Rounds to 1, 2 or 5 times a power of ten. */
  public static double roundStep(double value, boolean up) {
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
    DoubleStream steps = DoubleStream.of(1, 2, 5, 10).map(step -> step * decade);
    return (up
            ? steps.filter(step -> step >= value * (1 - 1e-9)).min()
            : steps.filter(step -> step <= value * (1 + 1e-9)).max())
        .orElse(value);
  }
}
