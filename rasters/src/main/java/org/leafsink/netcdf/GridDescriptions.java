package org.leafsink.netcdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafsink.grid.Grid;
import org.leafsink.input.Faults;
import org.leafsink.input.FileKind;
import org.leafsink.input.InputException;
import org.leafsink.text.Text;

/**
 * CMAQ's list of grids, GRIDDESC. After a heading, it has a list of projections and a list of
 * grids, each ended by a blank name. As in Fortran, a record starts on a new line, may go on over
 * several, and may be followed by anything.
 */
public final class GridDescriptions {
  private static final int MOST_MIB = 4;
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(!.*)|([^\\s,]+)");
  private static final List<String> OF_PROJECTION =
      List.of("GDTYP", "P_ALP", "P_BET", "P_GAM", "XCENT", "YCENT");
  private static final List<String> OF_GRID =
      List.of("COORD_NAME", "XORIG", "YORIG", "XCELL", "YCELL", "NCOLS", "NROWS");

  private final Path file;
  private final List<String> lines;
  private int line = 1;

  /** The words of a record, and the number of the line on which it ends. */
  private record Entry(List<String> words, int line) {}

  private GridDescriptions(Path file) {
    this.file = file;
    lines = Text.read(file, MOST_MIB).lines().toList();
  }

  /** Returns whether a file is such a list, by its name or by the blank names in its text. */
  public static boolean isOne(Path file) {
    return FileKind.of(file) == FileKind.OTHER
        && (file.getFileName().toString().matches("(?i).*griddesc.*")
            || (file.toFile().length() < 1 << 20
                && Pattern.compile("(?m)^\\s*' +'").matcher(Text.read(file, MOST_MIB)).find()));
  }

  /**
   * Reads a grid, whose rows run from south to north as CMAQ's do.
   *
   * @param name may be "" if the file has only one
   * @param setting the option by which the user names one
   */
  public static Grid read(Path file, String name, String setting) {
    GridDescriptions text = new GridDescriptions(file);
    Map<String, Entry> projections = text.list(OF_PROJECTION);
    Map<String, Entry> grids = text.list(OF_GRID);
    if (grids.isEmpty()) {
      throw new InputException(
          file + " lists no grid. Check that a line with ' ' ends its list of projections.");
    }
    String picked = name.isEmpty() && grids.size() == 1 ? grids.keySet().iterator().next() : name;
    Entry grid = grids.get(picked);
    if (grid == null) {
      throw new InputException(
          file
              + (name.isEmpty() ? " lists several grids" : " has no grid " + Faults.quote(name))
              + ". Set "
              + setting
              + " to one of: "
              + String.join(", ", grids.keySet())
              + ".");
    }
    Entry projection = projections.get(grid.words().get(0));
    if (projection == null) {
      throw text.fault(
          grid.line(),
          "the projection " + Faults.quote(grid.words().get(0)) + " is not listed above. Add it");
    }
    Map<String, Object> numbers = new HashMap<>();
    text.parse(projection, OF_PROJECTION, 0, numbers);
    text.parse(grid, OF_GRID, 1, numbers);
    Contents model = new Contents(file.toString(), Map.of(), numbers);
    Grid.checkSize(model.number("NCOLS"), model.number("NROWS"));
    return ModelGrids.ioapiLayout(model, 2)
        .grid((int) model.number("NCOLS"), (int) model.number("NROWS"));
  }

  /** Of two entries with one name the first counts, as it does for CMAQ. */
  private Map<String, Entry> list(List<String> fields) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (List<String> name = next(1); !name.isEmpty() && !name.get(0).isEmpty(); name = next(1)) {
      List<String> words = next(fields.size());
      if (words.size() < fields.size()) {
        throw fault(
            line, Faults.quote(name.get(0)) + " is cut short. Give " + String.join(", ", fields));
      }
      entries.putIfAbsent(name.get(0), new Entry(words, line));
    }
    return entries;
  }

  private List<String> next(int count) {
    List<String> words = new ArrayList<>();
    while (words.size() < count && line < lines.size()) {
      Matcher word = WORD.matcher(lines.get(line++));
      while (words.size() < count && word.find() && word.group(3) == null) {
        words.add(word.group().replaceAll("^['\"]|['\"]$", "").strip());
      }
    }
    return words;
  }

  private void parse(Entry entry, List<String> fields, int first, Map<String, Object> into) {
    for (int i = first; i < fields.size(); i++) {
      String field = fields.get(i);
      String word = entry.words().get(i);
      boolean whole = field.matches("GDTYP|NCOLS|NROWS");
      boolean positive = whole || field.endsWith("CELL");
      double number =
          word.matches(whole ? "\\+?\\d+" : "[-+]?(\\d+\\.?\\d*|\\.\\d+)([dDeE][-+]?\\d{1,2})?")
              ? Double.parseDouble(word.replaceAll("[dD]", "e"))
              : Double.NaN;
      if (Double.isNaN(number) || (positive && number <= 0)) {
        throw fault(
            entry.line(),
            field
                + " is "
                + Faults.quote(word)
                + "; expected a "
                + (positive ? "positive " : "")
                + (whole ? "whole number" : "number"));
      }
      into.put(field, new double[] {number});
    }
  }

  private InputException fault(int at, String what) {
    return new InputException(file + " line " + at + ": " + what + ".");
  }
}
