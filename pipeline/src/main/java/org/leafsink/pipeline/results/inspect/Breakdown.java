package org.leafsink.pipeline.results.inspect;

import java.util.List;
import java.util.stream.Stream;
import org.leafsink.pipeline.results.report.Page;
import org.leafsink.text.Numbers;

/** One way to split the change from run A to run B, with a table and a section of the page. */
interface Breakdown {
  /** Returns the name of its table in the comparison's folder. */
  String name();

  /** Returns the table's columns, without the label. */
  List<String> header();

  List<List<Object>> rows();

  /** Returns what it comes to, for the terminal. */
  String summary();

  /** Returns what keeps its rows from being like for like. */
  List<String> notes();

  void addTo(Page page, String label);

  /** A quantity in both runs; NaN where a run cannot say. */
  record Pair(double a, double b) {
    double difference() {
      return b - a;
    }

    double ratio() {
      return a == 0 ? Double.NaN : b / a;
    }

    /** Returns a row that ends in A, B, B - A and B / A. */
    List<Object> after(Object... first) {
      return Stream.concat(Stream.of(first), Stream.of(a, b, difference(), ratio())).toList();
    }

    /** Returns the difference with its sign, for people. */
    String signed() {
      return (difference() > 0 ? "+" : "") + Numbers.amount(difference());
    }
  }
}
