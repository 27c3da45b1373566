package org.leafsink.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.text.Decimals;

/**
 * Streams a table as people save it. Columns are found by name in any case and order; title rows,
 * empty rows and comment rows are passed over; numbers may have a decimal comma. What is ambiguous
 * is refused with its place.
 */
public final class TableReader implements AutoCloseable {
  private static final Set<String> BLANKS =
      Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "-", "–", "—");

  private static final Pattern MAYBE_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SPACED = Pattern.compile("\\d{1,3}([\\h']\\d{3})+([.,]\\d+)?");
  private static final Pattern ROUNDED =
      Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d\\d|\\d[.,]\\d+[eE]\\d\\d");
  private static final Pattern WHOLE_WITH_ZEROS = Pattern.compile("\\d+[.,]0{1,2}");

  private final TableSource source;
  private final Header header;
  private final Records records;

  private final int firstRequired;
  private final Map<String, Column> columns = new HashMap<>();

  /** A column of this table; an optional one that is absent reads as blank. */
  public record Column(String name, int index) {
    /** Returns whether the table has this column. */
    public boolean exists() {
      return index >= 0;
    }
  }

  /**
   * Opens a table that must have the given columns; a name may list spellings, as "lat|latitude".
   */
  public TableReader(TableSource source, List<String> required) {
    this(source, Header.find(source, required), required.get(0));
  }

  /**
   * Opens a table below a known header. Its first named column tells a repeated header from data.
   */
  TableReader(TableSource source, Header header) {
    this(
        source,
        header,
        header.names().stream().filter(name -> !name.isEmpty()).findFirst().orElse(""));
  }

  private TableReader(TableSource source, Header header, String key) {
    this.source = source;
    this.header = header;
    firstRequired = Header.indexOf(header.names(), key);
    try {
      records = source.open(header.delimiter());
      for (int row = 0; row <= header.rowsAbove(); row++) {
        records.next();
      }
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  /** Opens the same table again, from its start. */
  TableReader reopened() {
    return new TableReader(source, header, header.names().get(firstRequired));
  }

  /** Finds a column. Two columns of one name are refused. */
  public Column column(String spellings) {
    return columns.computeIfAbsent(spellings, this::find);
  }

  private Column find(String spellings) {
    int index = Header.indexOf(header.names(), spellings);
    String name = Header.usualName(spellings);
    if (index >= 0 && header.names().lastIndexOf(header.names().get(index)) != index) {
      throw new InputException(
          source + " has two columns named " + name + ". Delete or rename one.");
    }
    return new Column(name, index);
  }

  /** Returns the names of all columns, in lower case. */
  public List<String> names() {
    return header.names();
  }

  /** Hands over each data row in turn, and then throws the problems of all rows together. */
  public void forEachRow(Runnable action) {
    Problems problems = new Problems();
    try {
      while (!problems.full() && records.next()) {
        if (holdsData()) {
          try {
            checkWidth();
            action.run();
          } catch (InputException e) {
            e.problems().forEach(problems::add);
          }
        }
      }
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
    problems.throwIfAny();
  }

  /** False for an empty row, a comment, or the header again where files were joined. */
  private boolean holdsData() throws IOException {
    if (records.digits(0, 18) >= 0 && records.digits(firstRequired, 18) >= 0) {
      return true;
    }
    String key = records.field(firstRequired);
    String first = records.field(0);
    if (first.startsWith("#")
        && (records.size() < header.names().size() || first.startsWith("# "))) {
      return false;
    }
    if (key.isEmpty()) {
      return lastFilled() >= 0;
    }
    if (!mayBeName(key) || !Header.normal(key).equals(header.names().get(firstRequired))) {
      return true;
    }
    for (int i = 0; i < header.names().size(); i++) {
      if (!Header.normal(records.field(i)).equals(header.names().get(i))) {
        throw problem(
            "a second table starts here, with other columns than the first. Delete it, or save it"
                + " as a file of its own.");
      }
    }
    return false;
  }

  /** A quick look, as it is taken at every row: an ASCII digit or letter that the name lacks. */
  private boolean mayBeName(String key) {
    String name = header.names().get(firstRequired);
    for (int i = 0; i < key.length(); i++) {
      char letter = key.charAt(i);
      if (letter < 128
          && Character.isLetterOrDigit(letter)
          && name.indexOf(Character.toLowerCase(letter)) < 0) {
        return false;
      }
    }
    return !isDigits(key);
  }

  private int lastFilled() throws IOException {
    int last = records.size() - 1;
    while (last >= 0 && records.field(last).isEmpty()) {
      last--;
    }
    return last;
  }

  private void checkWidth() throws IOException {
    int width = header.names().size();
    if (header.delimiter() == TableSource.NOT_TEXT || records.size() == width) {
      return;
    }
    String counts = "the row has " + records.size() + " fields and the header " + width;
    if (header.delimiter() == ' ') {
      throw problem(counts + ". Give every column a value, or separate them by commas or tabs.");
    }
    if (records.size() > width && lastFilled() >= width) {
      throw problem(
          counts
              + ". Put quotes around a value that holds the delimiter, such as a decimal comma.");
    }
    if (records.size() < width && records.endsAbruptly()) {
      throw problem(
          counts + ", so the file looks truncated. Download it again, or complete the row.");
    }
  }

  /** Returns a field as trimmed text; "" where it is blank, NA or the like. */
  public String text(Column column) {
    try {
      String text = column.exists() ? records.field(column.index()) : "";
      boolean mayBeBlank =
          !text.isEmpty() && text.length() <= 4 && !Character.isDigit(text.charAt(0));
      return mayBeBlank && BLANKS.contains(text.toLowerCase(Locale.ROOT)) ? "" : text;
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }

  /**
   * Returns a number, or NaN for a blank. {@code mayReachThousands} says whether "1,234" could be
   * over a thousand in this column; if so, it is refused where the delimiter does not settle it.
   */
  public double number(Column column, boolean mayReachThousands) {
    String text = text(column).replace('−', '-');
    if (mayReachThousands && SPACED.matcher(text).matches()) {
      text = text.replaceAll("[\\h']", "");
    }
    if (text.isEmpty()) {
      return Double.NaN;
    }
    double value = Decimals.parse(text);
    if (!Double.isFinite(value)) {
      throw unexpected(column, "a plain number such as 0.25");
    }
    char groupMark = header.delimiter() == ';' ? '.' : ',';
    if (mayReachThousands
        && text.indexOf(groupMark) >= 0
        && MAYBE_GROUPED.matcher(text).matches()) {
      throw unexpected(
          column, "a number without a thousands separator, as this one reads two ways");
    }
    return value;
  }

  /** Returns a whole code that is not negative, such as 801 or 801.0; -1 for a blank. */
  public int code(Column column, int example) {
    long plain = column.exists() ? records.digits(column.index(), 9) : -1;
    if (plain >= 0) {
      return (int) plain;
    }
    String text = text(column);
    if (text.isEmpty()) {
      return -1;
    }
    String digits = withoutZeroFraction(text);
    if (!isDigits(digits) || digits.length() > 9) {
      throw unexpected(column, "a number such as " + example);
    }
    return Integer.parseInt(digits);
  }

  /** Returns a code that must be there. */
  public int requiredCode(Column column, int example) {
    int code = code(column, example);
    if (code < 0) {
      throw unexpected(column, "a number such as " + example);
    }
    return code;
  }

  /** Returns an identifier, which must be there, and refuses one that a spreadsheet has rounded. */
  public String identifier(Column column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw unexpected(column, "an identifier");
    }
    if (isDigits(text) || isPlainName(text)) {
      return text;
    }
    if (ROUNDED.matcher(text).matches()) {
      throw problem(
          column.name()
              + " is "
              + Faults.quote(text)
              + ": a spreadsheet has rounded this identifier, which cannot be undone. Download the"
              + " file again, and do not save it from a spreadsheet.");
    }
    return withoutZeroFraction(text).replaceAll("[\\u200b\\ufeff]", "").replaceAll("\\h+", " ");
  }

  /** Returns whether a text has only visible ASCII, and none of the marks of a decimal number. */
  private static boolean isPlainName(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter <= ' ' || letter > '~' || letter == '.' || letter == ',' || letter == '+') {
        return false;
      }
    }
    return true;
  }

  private static String withoutZeroFraction(String text) {
    return !isDigits(text) && WHOLE_WITH_ZEROS.matcher(text).matches()
        ? text.substring(0, Math.max(text.indexOf('.'), text.indexOf(',')))
        : text;
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Describes a field of this row that is not what it should be. */
  public InputException unexpected(Column column, String expected) {
    String text = text(column);
    return problem(
        column.name()
            + " is "
            + (text.isEmpty() ? "blank" : Faults.quote(text))
            + "; expected "
            + expected
            + ".");
  }

  /** Describes a problem in this row. */
  public InputException problem(String causeAndRemedy) {
    return new InputException(source + " " + place() + ": " + causeAndRemedy);
  }

  /** Returns this row's place, such as "line 12". */
  public String place() {
    return (header.delimiter() == TableSource.NOT_TEXT ? "row " : "line ") + records.line();
  }

  @Override
  public void close() {
    try {
      records.close();
    } catch (IOException e) {
      throw Faults.unreadable(source, e);
    }
  }
}
