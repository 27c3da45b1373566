package org.leafsink.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/** Opens SQLite databases for reading, and leaves nothing beside them. */
public final class SqliteFile {
  private static final String LIBRARY_FOLDER = "org.sqlite.tmpdir";

  /** The last row of a sound database may well end in a few zeros. */
  private static final int SUSPECT_ZEROS = 16;

  private SqliteFile() {}

  /** Opens a database as its file stands, without any log of later edits. */
  public static Connection open(Path file) throws SQLException {
    loadLibrary();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    return config.createConnection("jdbc:sqlite:" + file.toUri() + "?immutable=1");
  }

  /** Opens a copy of a database with the edits in its log, as applying those writes to both. */
  public static Connection openWithLog(Path file, Path log, Scratch scratch)
      throws IOException, SQLException {
    loadLibrary();
    Path copy = scratch.newFolder().resolve("copy.db");
    try {
      Files.copy(file, copy);
      Files.copy(log, Path.of(copy + "-wal"));
    } catch (AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      throw TemporaryFolder.unusable(e);
    }
    return new SQLiteConfig().createConnection("jdbc:sqlite:" + copy.toUri());
  }

  /** The driver unpacks its native code, and its failure would otherwise be blamed on the file. */
  private static synchronized void loadLibrary() {
    if (System.getProperty(LIBRARY_FOLDER) == null) {
      System.setProperty(LIBRARY_FOLDER, new Scratch().newFolder().toString());
    }
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception e) {
      throw TemporaryFolder.unusable(
          new IOException("SQLite's library cannot be unpacked and run there", e));
    }
  }

  /** Throws if a database is cut short or ends in zeros, which queries do not always notice. */
  public static void checkWhole(Path file) throws IOException, SQLException {
    boolean suspect = ZeroTail.of(file).length() >= SUSPECT_ZEROS;
    try (Connection database = open(file)) {
      String length =
          answer(
              database, "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size");
      if (Long.parseLong(length) > Files.size(file)) {
        throw new EOFException();
      }
      if (suspect && !answer(database, "PRAGMA quick_check(1)").equals("ok")) {
        throw new IOException(ZeroTail.CAUSE);
      }
    }
  }

  private static String answer(Connection database, String query) throws SQLException {
    try (ResultSet row = database.createStatement().executeQuery(query)) {
      row.next();
      return row.getString(1);
    }
  }
}
