package org.leafsink.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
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
      FORMAT.printRecord(text, values.stream().map(CsvText::field).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  private static String field(Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : Numbers.digits(number, 12);
    }
    String field = value.toString();
    boolean formula =
        !(value instanceof Number) && !field.isEmpty() && "=+-@\t\r".indexOf(field.charAt(0)) >= 0;
    return formula ? "'" + field : field;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
