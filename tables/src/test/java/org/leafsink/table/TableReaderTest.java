package org.leafsink.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.input.Archives;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;

class TableReaderTest {
  private static final List<String> COLUMNS = List.of("id", "value");

  @TempDir Path dir;

  private List<String> read(byte[] content) throws IOException {
    return read(Files.write(dir.resolve("t.csv"), content));
  }

  private static List<String> read(Path file) {
    List<String> rows = new ArrayList<>();
    try (Scratch scratch = new Scratch();
        TableReader table = new TableReader(TableSource.single(file, COLUMNS, scratch), COLUMNS)) {
      table.forEachRow(
          () ->
              rows.add(
                  table.identifier(table.column("id"))
                      + "="
                      + table.number(table.column("value"), true)));
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,value\n7,0.5\n8,\n",
        "sep=;\r\nID;Value\r\n7,0;0,5\r\n8;NA\r\n;\r\n",
        "My table\n\n\tvalue\t id \n0\t.5\t7.0\n\n1\tNaN\t8",
        "\"id\",\"value\",\"note\"\r"
            + "\"7\",\"0,5\",\"a, \"\"b\"\"\"\r"
            + "# a comment\r"
            + "id,value,note\r"
            + "8,,\r"
      })
  void tablesAsPeopleSaveThemReadAlikeInEveryEncoding(String text) throws IOException {
    for (String charset : List.of("UTF-8", "windows-1252", "UTF-16LE", "UTF-16")) {
      assertThat(read(text.getBytes(charset))).containsExactly("7=0.5", "8=NaN");
    }
    assertThat(read(((char) 0xFEFF + text).getBytes(UTF_8))).containsExactly("7=0.5", "8=NaN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.45E+14,2/|line 2: id is \"1.45E+14\": a spreadsheet has rounded",
        "7,0,5/|the row has 3 fields",
        "7,\"1,234\"/|reads two ways",
        "7,oak/|value is \"oak\"",
        "7,1/8|looks truncated",
        "7,\"1/|never closed",
        "7,1d/|value is",
        "7,1e999/|value is"
      })
  void whatIsWrongOrAmbiguousIsNamed(String rows, String message) {
    assertThatThrownBy(() -> read(("id,value\n" + rows.replace('/', '\n')).getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("t.csv")
        .hasMessageContaining(message);
  }

  @Test
  void spacesBetweenThousandsReadOneWay() throws IOException {
    assertThat(read("id;value\n7;1 200,5\n".getBytes(UTF_8))).containsExactly("7=1200.5");
  }

  private Path zip(String name, Map<String, String> members) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(dir.resolve(name)))) {
      for (Map.Entry<String, String> member : members.entrySet()) {
        out.putNextEntry(new ZipEntry(member.getKey()));
        out.write(member.getValue().getBytes(UTF_8));
      }
    }
    return dir.resolve(name);
  }

  @Test
  void aZippedTableIsFoundAmongOthers() throws IOException {
    assertThat(
            read(
                zip(
                    "t.zip",
                    Map.of(
                        "a/t.csv",
                        "id,value\n7,2\n",
                        "other.csv",
                        "x\n",
                        "__MACOSX/a/._t.csv",
                        "junk"))))
        .containsExactly("7=2.0");
  }

  @Test
  void aMemberThatLeadsOutOfItsArchiveIsRefused() throws IOException {
    Path zip = zip("t.zip", Map.of("../t.tif", "x"));
    try (Scratch scratch = new Scratch()) {
      assertThatThrownBy(() -> Archives.unpack(zip, scratch))
          .hasMessageContaining("leads out of the archive");
    }
  }

  @Test
  void writtenTextIsNeverAFormula() {
    assertThat(new CsvText().row(List.of("=1+1", "@x", -2.5, -3, "a,b", Double.NaN)))
        .hasToString("'=1+1,'@x,-2.5,-3,\"a,b\",\n");
  }

  @Test
  void writtenFieldsAreQuotedAsCommonsCsvQuotesThem() {
    for (char letter = 1; letter < 300; letter++) {
      List<String> row = List.of("a", "b" + letter, "c" + letter + "d", "");
      assertThat(new CsvText().row(row))
          .hasToString(CSVFormat.RFC4180.format(row.toArray()) + "\n");
    }
  }
}
