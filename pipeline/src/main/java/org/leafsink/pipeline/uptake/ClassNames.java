package org.leafsink.pipeline.uptake;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** Reads the table that names the classes of a raster of zones. */
final class ClassNames {
  private static final String CODE = "value|code|class_value|class_code|gridcode|id|class";
  private static final String NAME = "name|class_name|classname|label|zone|description";

  private ClassNames() {}

  /** Returns the names by their classes. A row with a blank name names nothing. */
  static SortedMap<Integer, String> read(Path file, Scratch scratch) {
    List<String> columns = List.of(CODE, NAME);
    SortedMap<Integer, String> names = new TreeMap<>();
    try (TableReader rows = new TableReader(TableSource.single(file, columns, scratch), columns)) {
      TableReader.Column code = rows.column(CODE);
      TableReader.Column name = rows.column(NAME);
      rows.forEachRow(
          () -> {
            double value = rows.number(code, true);
            if (value != (int) value) {
              throw rows.unexpected(
                  code, "a class of the raster, which is a whole number such as 3");
            }
            String text = rows.text(name).replaceAll("[\\h\\v]+", " ");
            String earlier = text.isEmpty() ? null : names.putIfAbsent((int) value, text);
            if (earlier != null && !earlier.equals(text)) {
              throw rows.problem(
                  "class "
                      + (int) value
                      + " is named "
                      + Faults.quote(text)
                      + " here and "
                      + Faults.quote(earlier)
                      + " above. Keep one row for each class.");
            }
          });
    }
    if (names.isEmpty()) {
      throw new InputException(
          file + " names no class. Give it a row for each, or remove zones.names.");
    }
    return names;
  }
}
