package org.leafsink.text;

import java.util.regex.Pattern;

/** Reads numbers that have a decimal point or a decimal comma. */
public final class Decimals {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");

  /** Up to this length the digits and the power of ten are both exact, and so is their quotient. */
  private static final int MOST_SHORT = 15;

  private Decimals() {}

  /** Returns the nearest double, or NaN if the text is no plain number. */
  public static double parse(String text) {
    double value = parseShort(text);
    return Double.isNaN(value) ? parseAny(text) : value;
  }

  /** Reads a short number without an exponent quickly, and returns NaN for anything else. */
  static double parseShort(String text) {
    if (text.length() < 3 || text.length() > MOST_SHORT) {
      return Double.NaN;
    }
    boolean negative = text.charAt(0) == '-';
    long digits = 0;
    long power = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter >= '0' && letter <= '9') {
        digits = 10 * digits + (letter - '0');
        power *= 10;
      } else if (letter == '.' && power == 0) {
        power = 1;
      } else {
        return Double.NaN;
      }
    }
    return (negative ? -1.0 : 1.0) * (double) digits / (double) Math.max(1, power);
  }

  private static double parseAny(String text) {
    return DECIMAL.matcher(text).matches()
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }
}
