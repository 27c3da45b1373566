package org.leafsink.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.leafsink.input.Archives;
import org.leafsink.input.FileKind;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.input.Scratch;
import org.leafsink.text.Text;

/** One table: a text file, a member of an archive, a sheet of a workbook or a database table. */
public final class TableSource {
  /** Stands for the delimiter of a table that is not text. */
  static final char NOT_TEXT = 0;

  private final String name;
  private final boolean text;
  private final Opener opener;

  private interface Opener {
    Records open(char delimiter) throws IOException;
  }

  private interface Bytes {
    InputStream open() throws IOException;
  }

  private TableSource(String name, boolean text, Opener opener) {
    this.name = name;
    this.text = text;
    this.opener = opener;
  }

  /** Wraps text that is in memory. */
  public static TableSource of(String name, String content) {
    return delimited(name, () -> new ByteArrayInputStream(content.getBytes(UTF_8)));
  }

  /**
   * Returns the tables in a file. Where it holds several, {@code wanted} picks among their names,
   * without folder and suffix; all sheets of a workbook are returned.
   */
  public static List<TableSource> in(Path file, Pattern wanted, Scratch scratch) {
    String name = file.toString();
    List<TableSource> tables =
        switch (FileKind.of(file)) {
          case ZIP -> inZip(file, wanted, scratch);
          case GZIP -> List.of(delimited(name, () -> Archives.openGzip(file)));
          case SQLITE -> inDatabase(file, name, wanted);
          case OTHER -> List.of(delimited(name, () -> Files.newInputStream(file)));
          default ->
              throw new InputException(
                  name + " is not a table that leafsink reads. Save it as CSV or .xlsx.");
        };
    if (tables.isEmpty()) {
      throw new InputException(
          name
              + " does not hold the table that is needed here. Check that it is the right"
              + " download.");
    }
    return tables;
  }

  /** Returns the one table of a file that has the given columns, such as one sheet of several. */
  public static TableSource single(Path file, List<String> columns, Scratch scratch) {
    List<TableSource> tables = in(file, Pattern.compile(".*"), scratch);
    if (tables.size() == 1) {
      return tables.get(0);
    }
    Problems problems = new Problems();
    List<TableSource> fitting =
        tables.stream()
            .filter(table -> problems.attempt(() -> Header.find(table, columns)).isPresent())
            .toList();
    if (fitting.isEmpty()) {
      problems.throwIfAny();
    }
    if (fitting.size() > 1) {
      throw new InputException(
          file
              + " holds several tables that would do: "
              + fitting
              + ". Keep one, or save it as a file of its own.");
    }
    return fitting.get(0);
  }

  private static List<TableSource> inZip(Path zip, Pattern wanted, Scratch scratch) {
    List<String> members = Archives.members(zip);
    if (members.contains("xl/workbook.xml")) {
      return SheetRecords.sheetNames(zip).stream()
          .map(
              sheet ->
                  new TableSource(
                      zip + " sheet " + sheet, false, d -> new SheetRecords(zip, sheet)))
          .toList();
    }
    List<TableSource> tables = new ArrayList<>();
    for (String member : members) {
      String stem = member.replaceAll("^.*/|\\.[^./]*$", "");
      if (member.matches("(?i).*\\.(csv|tsv|txt|epw)")
          && (members.size() == 1 || wanted.matcher(stem).matches())) {
        tables.add(delimited(zip + "/" + member, () -> Archives.openMember(zip, member)));
      }
    }
    if (tables.isEmpty()) {
      for (Path file : Archives.unpack(zip, scratch)) {
        if (FileKind.of(file) == FileKind.SQLITE) {
          tables.addAll(inDatabase(file, zip.toString(), wanted));
        }
      }
    }
    return tables;
  }

  private static List<TableSource> inDatabase(Path file, String name, Pattern wanted) {
    return SqliteRecords.tableNames(file, name).stream()
        .filter(table -> wanted.matcher(table).matches())
        .map(
            table ->
                new TableSource(
                    name + " table " + table, false, d -> new SqliteRecords(file, table)))
        .toList();
  }

  private static TableSource delimited(String name, Bytes bytes) {
    return new TableSource(
        name, true, d -> new DelimitedRecords(Text.withoutWideEncoding(bytes.open()), name, d));
  }

  /** Returns the delimiters worth trying. */
  char[] delimiters() {
    return text ? new char[] {',', ';', '\t', '|'} : new char[] {NOT_TEXT};
  }

  char[] delimitersAndSpace() {
    return text ? (new String(delimiters()) + " ").toCharArray() : delimiters();
  }

  Records open(char delimiter) throws IOException {
    return delimiter == ' '
        ? new SpacedRecords(opener.open(SpacedRecords.WHOLE_LINES))
        : opener.open(delimiter);
  }

  @Override
  public String toString() {
    return name;
  }
}
