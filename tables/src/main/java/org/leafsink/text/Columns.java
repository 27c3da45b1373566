package org.leafsink.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines up a table for a terminal. */
public final class Columns {
  private Columns() {}

  /** Returns one indented line for each row. Control characters are blanked. */
  public static List<String> aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        i ->
                            "  "
                                + row.get(i).replaceAll("\\p{Cc}", " ")
                                + " ".repeat(widths[i] - row.get(i).length()))
                    .collect(Collectors.joining())
                    .stripTrailing())
        .toList();
  }
}
