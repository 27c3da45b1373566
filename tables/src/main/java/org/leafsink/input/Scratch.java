package org.leafsink.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder in the {@link TemporaryFolder}, made on first use and deleted on closing or when the
 * program ends. If the program is killed, a later run deletes it.
 */
public final class Scratch implements AutoCloseable {
  private final Thread cleaner = new Thread(this::delete);
  private @Nullable Path root;
  private @Nullable FileChannel lock;

  /** Returns a new empty folder. */
  public synchronized Path newFolder() {
    try {
      if (root == null) {
        root = TemporaryFolder.newRoot();
        Runtime.getRuntime().addShutdownHook(cleaner);
        lock = TemporaryFolder.hold(root);
      }
      return Files.createTempDirectory(root, "");
    } catch (IOException e) {
      throw TemporaryFolder.unusable(e);
    }
  }

  /** Deletes a folder with all that is in it, without following links. */
  public static void deleteTree(Path folder) throws IOException {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      } catch (UncheckedIOException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }

  private synchronized void delete() {
    try {
      if (lock != null) {
        lock.close();
      }
      if (root != null) {
        deleteTree(root);
      }
    } catch (IOException e) {
      // A file that is still open cannot be deleted on Windows; a later run clears it.
    }
  }

  @Override
  public synchronized void close() {
    if (root != null) {
      delete();
      root = null;
      try {
        Runtime.getRuntime().removeShutdownHook(cleaner);
      } catch (IllegalStateException e) {
        // The program is stopping already.
      }
    }
  }
}
