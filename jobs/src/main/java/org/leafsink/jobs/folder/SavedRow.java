package org.leafsink.jobs.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.table.CsvText;
import org.leafsink.text.Text;

/** A row of a table that leafsink wrote, read back by the names of its columns. */
public record SavedRow(Map<String, String> fields) {
  /** Reads a table of an output folder. */
  public static List<SavedRow> read(Path file) {
    List<SavedRow> rows = new ArrayList<>();
    forEach(file, rows::add);
    return rows;
  }

  /** Hands over the rows of such a table one by one, for tables that are too long to keep. */
  public static void forEach(Path file, Consumer<SavedRow> visitor) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file + " is missing from the results. Run leafsink again to restore it.");
    }
    CsvText.forEachRow(Text.read(file, 1024), file, row -> visitor.accept(new SavedRow(row)));
  }

  /** Returns a field. A table without its column has been changed, and is refused. */
  public String text(String column) {
    String field = fields.get(column);
    if (field == null) {
      throw new InputException(
          "A table among the results has been changed: it has no column "
              + column
              + ". Run leafsink again to restore it.");
    }
    return field;
  }

  /** Returns a number, or NaN for a blank. */
  public double number(String column) {
    try {
      return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
    } catch (NumberFormatException e) {
      throw new InputException(
          "A table among the results has been changed: "
              + column
              + " is "
              + Faults.quote(text(column))
              + ". Run leafsink again to restore it.");
    }
  }
}
