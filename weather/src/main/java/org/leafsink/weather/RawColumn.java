package org.leafsink.weather;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.table.TableReader;
import org.leafsink.text.Numbers;
import org.leafsink.tower.Quartiles;

/**
 * The numbers of one column as they are written, with NaN for blanks and for marks of missing data.
 */
final class RawColumn {
  private static final Pattern WORDS =
      Pattern.compile(
          "(?i)[-+]?(inf(inity)?|nan)|m|missing|nd|n\\.[ad]\\.?|no"
              + " ?data|nil|-+|\\*+|\\?|\\.|#[a-z/0]+[!?]");

  /**
   * Minus two nines or more, with any decimals that are nines, and the marks of TMY3, loggers and
   * short integers.
   */
  private static final Pattern MARKS =
      Pattern.compile("-(99+(\\.9+)?|[67]999|9900|8888+|3276[78])");

  /** NOAA's Integrated Surface Database writes 2.5 and a quality code as "+0025,5". */
  private static final Pattern CODED = Pattern.compile("[+-]0\\d{3,4},\\w");

  /** A repeated extreme this many times the typical size is a mark, whatever its digits. */
  private static final double FAR_OUT = 200;

  private final Heading heading;
  private final boolean reachesThousands;
  private final DoubleStream.Builder read = DoubleStream.builder();
  private final Problems problems = new Problems();
  private final SortedMap<Double, Integer> marks = new TreeMap<>();
  private double[] values = {};
  private boolean marksSought;

  RawColumn(Heading heading, boolean reachesThousands) {
    this.heading = heading;
    this.reachesThousands = reachesThousands;
  }

  /**
   * Reads the current row. A field that is no number matters only if the column comes to be used.
   */
  void read(TableReader table) {
    try {
      if (CODED.matcher(table.text(heading.column())).matches()) {
        throw table.unexpected(
            heading.column(),
            "a plain number. This is one in tenths with a quality code, as in NOAA's ISD; split off"
                + " the code, and divide by 10");
      }
      read.add(table.number(heading.column(), reachesThousands));
    } catch (InputException e) {
      read.add(Double.NaN);
      if (!problems.full() && !WORDS.matcher(table.text(heading.column())).matches()) {
        problems.addAll(e);
      }
    }
  }

  /** Ends the reading, and blanks the marks. */
  void finish(List<Double> given) {
    values = read.build().toArray();
    hide(
        value ->
            given.contains(value)
                || Math.abs(value) >= 1e19
                || (value <= -99 && MARKS.matcher(Numbers.exact(value)).matches()));
  }

  /** Blanks the marks among values that cannot be. The places of a table share one search. */
  void hideImpossibleMarks(DoublePredicate impossible) {
    if (!marksSought) {
      hideRepeatedExtremes(impossible);
    }
    marksSought = true;
  }

  /** Blanks an extreme that is repeated and passes a test, if the column has other values too. */
  private void hideRepeatedExtremes(DoublePredicate impossible) {
    DoubleSummaryStatistics all = present().summaryStatistics();
    for (double extreme : new double[] {all.getMin(), all.getMax()}) {
      if (impossible.test(extreme)
          && present().filter(value -> value == extreme).count() > 1
          && present().filter(value -> value != extreme && impossible.test(value)).count()
              <= present().filter(value -> !impossible.test(value)).count() / 20
          && !present().allMatch(impossible)) {
        hide(value -> value == extreme);
      }
    }
  }

  /** Blanks the marks of a quantity that has no fixed range, by their digits and their size. */
  void hideFarExtremes() {
    hide(value -> value >= 9999 && Numbers.exact(value).matches("9+(\\.9+)?"));
    double[] sizes = present().distinct().map(Math::abs).sorted().toArray();
    if (sizes.length > 4) {
      DoublePredicate far = value -> Math.abs(value) > FAR_OUT * sizes[sizes.length / 2];
      hide(value -> far.test(value) && Numbers.exact(value).matches("99+(\\.9+)?|[67]999"));
      hideRepeatedExtremes(far);
    }
  }

  private void hide(DoublePredicate test) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i]) && test.test(values[i])) {
        marks.merge(values[i], 1, Integer::sum);
        values[i] = Double.NaN;
      }
    }
  }

  DoubleStream present() {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  double median() {
    return Quartiles.of(present()).median();
  }

  Heading heading() {
    return heading;
  }

  boolean isFaulty() {
    return !problems.isEmpty();
  }

  /** Returns the values; refuses a column with fields that are no numbers. */
  double[] values() {
    problems.throwIfAny();
    return values;
  }

  /** Says which numbers were taken as marks, or "". */
  String marks() {
    return marks.entrySet().stream()
        .map(
            mark ->
                Numbers.exact(mark.getKey()) + " (" + Numbers.count(mark.getValue(), "row") + ")")
        .collect(Collectors.joining(" and "));
  }

  boolean has(int row) {
    return !Double.isNaN(values[row]);
  }

  double value(int row) {
    return values[row];
  }

  boolean agree(int row, int other) {
    return !has(row) || !has(other) || values[row] == values[other];
  }

  void complete(int row, int from) {
    values[row] = has(row) ? values[row] : values[from];
  }
}
