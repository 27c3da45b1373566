package org.leafsink.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.leafsink.input.Faults;
import org.leafsink.input.SqliteFile;
import org.leafsink.text.Text;

/** The rows of one table of an SQLite database, after a first row of its column names. */
final class SqliteRecords implements Records {
  private final Connection connection;
  private final ResultSet rows;
  private final int size;
  private long line = -1;

  SqliteRecords(Path file, String table) throws IOException {
    try {
      connection = SqliteFile.open(file);
      rows =
          connection
              .createStatement()
              .executeQuery("SELECT * FROM \"" + table.replace("\"", "\"\"") + '"');
      size = rows.getMetaData().getColumnCount();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static List<String> tableNames(Path file, String source) {
    String query = "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name";
    try (Connection connection = SqliteFile.open(file);
        ResultSet rows = connection.createStatement().executeQuery(query)) {
      SqliteFile.checkWhole(file);
      List<String> names = new ArrayList<>();
      while (rows.next()) {
        names.add(rows.getString(1));
      }
      return names;
    } catch (IOException | SQLException e) {
      throw Faults.unreadable(source, e);
    }
  }

  @Override
  public boolean next() throws IOException {
    try {
      return ++line == 0 || rows.next();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String field(int index) throws IOException {
    try {
      Object value =
          line == 0 ? rows.getMetaData().getColumnName(index + 1) : rows.getObject(index + 1);
      if (value instanceof Double number && Math.abs(number) < 0x1p53) {
        // Whole identifiers stored as REAL must keep all their digits.
        return BigDecimal.valueOf(number).toPlainString();
      }
      return value == null ? "" : Text.trim(value.toString());
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
