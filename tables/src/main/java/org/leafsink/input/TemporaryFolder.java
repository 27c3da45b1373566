package org.leafsink.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.time.Instant;

/**
 * The folder that all runs share for their {@link Scratch} folders. A run locks a file in each of
 * those, and the system frees the lock however the run ends, so a free lock marks a dead run.
 */
public final class TemporaryFolder {
  private static final String PREFIX = "leafsink-";

  /**
   * It sorts first and is deleted last, so a folder that is half deleted is still known as ours.
   */
  private static final String LOCK = ".lock";

  /** A process must not try its own locks: closing any handle on a locked file frees the lock. */
  private static final String OF_THIS_PROCESS =
      PREFIX
          + ProcessHandle.current().pid()
          + "-"
          + ProcessHandle.current().info().startInstant().map(Instant::toEpochMilli).orElse(0L)
          + "-";

  private static final long LEAST_FREE_BYTES = 1 << 16;

  private TemporaryFolder() {}

  /**
   * Returns the folder that Java was given, or else that of {@code TMPDIR}, or else the system's.
   */
  public static Path path() {
    String ofJava = System.getProperty("java.io.tmpdir");
    return CacheFolder.variable("TMPDIR")
        .filter(unused -> ofJava.equals("/tmp"))
        .orElse(Path.of(ofJava))
        .toAbsolutePath();
  }

  /** Makes a folder for this process. */
  static Path newRoot() throws IOException {
    return Files.createTempDirectory(path(), OF_THIS_PROCESS);
  }

  /** Marks a folder as in use until the channel is closed. Where locks fail it stays unmarked. */
  static FileChannel hold(Path root) throws IOException {
    // The file gets its name only once it is locked, or another run could find it free.
    Path unnamed = root.resolve(LOCK + ".new");
    FileChannel channel =
        FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        Files.move(unnamed, root.resolve(LOCK));
      }
    } catch (IOException e) {
      // No run clears a folder without the mark.
    }
    return channel;
  }

  /** Deletes what this user's dead runs have left. Whatever cannot be judged or deleted stays. */
  public static void clearAbandoned() {
    clearAbandoned(path());
  }

  static void clearAbandoned(Path folder) {
    try (DirectoryStream<Path> roots = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path root : roots) {
        if (!root.getFileName().toString().startsWith(OF_THIS_PROCESS)
            && Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)
            && Files.isRegularFile(root.resolve(LOCK), LinkOption.NOFOLLOW_LINKS)) {
          clearIfFree(root);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A run that needs the folder says what is wrong with it.
    }
  }

  private static void clearIfFree(Path root) {
    try (FileChannel channel = FileChannel.open(root.resolve(LOCK), StandardOpenOption.WRITE)) {
      if (channel.tryLock() != null && isOfThisUser(root)) {
        Scratch.deleteTree(root);
      }
    } catch (IOException | OverlappingFileLockException e) {
      // It is another user's, or another run is clearing it.
    }
  }

  /** Java cannot name a user who has no account, as in a container, but a new file can. */
  private static boolean isOfThisUser(Path root) throws IOException {
    UserPrincipal user = Files.getOwner(Files.createTempFile(root, "", ""));
    return user.equals(Files.getOwner(root, LinkOption.NOFOLLOW_LINKS));
  }

  /** Describes a failure to write a temporary file. */
  public static IoFailure unusable(IOException cause) {
    return new IoFailure("write in the temporary folder " + path(), cause);
  }

  /** Throws if the folder is full. Call it where a library fails without saying why. */
  public static void blameIfFull() {
    if (path().toFile().getUsableSpace() < LEAST_FREE_BYTES) {
      throw unusable(new IOException("it is full"));
    }
  }

  /** Returns what the user can do, after a space, if a failure concerns this folder; else "". */
  public static String remedy(UncheckedIOException failure) {
    String action = String.valueOf(failure.getMessage());
    if (!action.endsWith("temporary folder " + path()) && !action.contains(OF_THIS_PROCESS)) {
      return "";
    }
    return (Files.isDirectory(path()) ? " Make room in " + path() : " Create that folder")
        + ", or set TMPDIR to another folder that you can write in.";
  }
}
