package org.leafsink.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The wording of faults that any kind of file can have. */
public final class Faults {
  private Faults() {}

  /** Names a file whose content is broken. */
  public static InputException damaged(Object file, String cause) {
    return InputException.of(
        List.of(
            new Problem(
                Problem.Kind.DAMAGED_FILE,
                file + " is truncated or corrupt: " + cause + ". Download or copy it again.")));
  }

  /** Names a file that could not be read, telling a missing or closed file from a broken one. */
  public static InputException unreadable(Object file, Exception cause) {
    if (cause instanceof InputException named) {
      return named;
    }
    if (cause instanceof FileSystemException io) {
      return new InputException(
          file + " cannot be read: " + reason(io) + ". Check its path and permissions.");
    }
    return damaged(file, cause instanceof EOFException ? "it ends too early" : reason(cause));
  }

  /** Says in plain words why a file operation failed. */
  public static String reason(Exception cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    String text = cause instanceof FileSystemException io ? io.getReason() : cause.getMessage();
    return text == null ? "its content makes no sense" : text;
  }

  /** Quotes a user's text for a message: short, and without control characters. */
  public static String quote(String text) {
    String shown = text.length() > 80 ? text.substring(0, 80) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }

  /**
   * Returns whether a file could not be made because of the path that the user gave, rather than
   * because of the disk.
   */
  public static boolean isWrongPath(Path path, IOException cause) {
    Path existing = path.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    return cause instanceof AccessDeniedException
        || cause instanceof FileAlreadyExistsException
        || cause instanceof NoSuchFileException
        || !Files.isWritable(existing)
        || (!existing.equals(path.toAbsolutePath()) && !Files.isDirectory(existing));
  }
}
