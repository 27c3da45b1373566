package org.leafsink.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

class ZeroTailTest {
  private static final byte[] TABLE =
      IntStream.range(0, 3000)
          .mapToObj(i -> i + "," + i * i + "\n")
          .collect(Collectors.joining("", "a,b\n", ""))
          .getBytes(UTF_8);

  @TempDir Path dir;

  private static void open(Path file) {
    try (Scratch scratch = new Scratch()) {
      new TableReader(TableSource.single(file, List.of("a"), scratch), List.of("a")).close();
    }
  }

  private static void assertRefusedOnceZeroed(Path file) throws IOException {
    open(file);
    byte[] bytes = Files.readAllBytes(file);
    for (int kept : new int[] {bytes.length * 3 / 4, 0}) {
      Files.write(file, Arrays.copyOf(Arrays.copyOf(bytes, kept), bytes.length));
      assertThatThrownBy(() -> open(file))
          .hasMessageContainingAll(file.toString(), "ends in zeros");
    }
  }

  @Test
  void textDoesNotEndInZeros() throws IOException {
    assertRefusedOnceZeroed(Files.write(dir.resolve("t.csv"), TABLE));
    assertRefusedOnceZeroed(
        Files.writeString(
            dir.resolve("wide.csv"), "a,b\n1,2\n3,4\n5,6\n7,8\n", Charset.forName("UTF-32LE")));
  }

  @Test
  void anArchiveMayBePaddedButNotUnfinished() throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(dir.resolve("t.gz")))) {
      out.write(TABLE);
    }
    Files.write(dir.resolve("t.gz"), new byte[512], StandardOpenOption.APPEND);
    assertRefusedOnceZeroed(dir.resolve("t.gz"));
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(dir.resolve("t.zip")))) {
      out.putNextEntry(new ZipEntry("t.csv"));
      out.write(TABLE);
    }
    assertRefusedOnceZeroed(dir.resolve("t.zip"));
  }

  @Test
  void aDatabaseIsCheckedBeforeItsRowsAreRead() throws IOException, SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + dir.resolve("t.db"))) {
      database
          .createStatement()
          .execute(
              "CREATE TABLE t AS WITH RECURSIVE n(a) AS (SELECT 1 UNION SELECT a + 1 FROM n LIMIT"
                  + " 5000) SELECT a FROM n");
    }
    assertRefusedOnceZeroed(dir.resolve("t.db"));
  }
}
