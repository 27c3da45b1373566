package org.leafsink.table;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.leafsink.input.Faults;
import org.leafsink.text.Numbers;

/** Builds a CSV table that is safe to open in a spreadsheet. */
public final class CsvText {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final StringBuilder text = new StringBuilder();

  /**
   * Adds a row. NaN becomes a blank. Text that a spreadsheet would run as a formula gets an
   * apostrophe before it.
   */
  public CsvText row(List<?> values) {
    try {
      boolean first = true;
      for (Object value : values) {
        String field = field(value);
        // Most fields never need quotes.
        if (!first && (value instanceof Number || isWord(field))) {
          text.append(',').append(field);
        } else {
          FORMAT.print(field, text, first);
        }
        first = false;
      }
      FORMAT.println(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Writes rows of named values under the first one's names, and a column of any {@code label}. */
  public static String of(List<Map<String, Object>> rows, String label) {
    CsvText csv = new CsvText();
    if (!rows.isEmpty()) {
      csv.row(
          Stream.concat(
                  rows.get(0).keySet().stream(),
                  Stream.of("label").filter(name -> !label.isEmpty()))
              .toList());
    }
    rows.forEach(
        row ->
            csv.row(
                Stream.concat(
                        row.values().stream(), Stream.of(label).filter(text -> !text.isEmpty()))
                    .toList()));
    return csv.toString();
  }

  /** Reads back a table that this class built, as a map of column names to fields for each row. */
  public static List<Map<String, String>> parse(String text, Object source) {
    List<Map<String, String>> rows = new ArrayList<>();
    forEachRow(text, source, rows::add);
    return rows;
  }

  /** Hands over the rows that {@link #parse} would return, one by one. */
  public static void forEachRow(String text, Object source, Consumer<Map<String, String>> visitor) {
    try (org.apache.commons.csv.CSVParser rows =
        FORMAT.builder().setHeader().get().parse(new StringReader(text))) {
      for (org.apache.commons.csv.CSVRecord record : rows) {
        Map<String, String> row = record.toMap();
        row.replaceAll(
            (name, field) ->
                field.length() > 1 && field.charAt(0) == '\'' && isFormula(field.substring(1))
                    ? field.substring(1)
                    : field);
        visitor.accept(row);
      }
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw Faults.unreadable(source, e);
    }
  }

  private static boolean isWord(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0') {
        return false;
      }
    }
    return true;
  }

  private static boolean isFormula(String text) {
    return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
  }

  private static String field(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : Numbers.digits(number, 12);
    }
    String field = value.toString();
    return !(value instanceof Number) && isFormula(field) ? "'" + field : field;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
