package org.leafsink.jobs.reuse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;

/**
 * What identifies an input's content.
 *
 * @param stamp the file's size and times, which change whenever it is written
 */
public record Fingerprint(Path file, long bytes, String sha256, String stamp) {
  /** A file changed this recently could change again within the same tick of its clock. */
  private static final Duration SETTLED = Duration.ofSeconds(3);

  private static final long WORTH_REMEMBERING_BYTES = 1 << 18;

  /**
   * Fingerprints a file. Where the system keeps a change time, which programs cannot set back, a
   * large file that has not changed is not read again.
   */
  public static Fingerprint of(Path file, Store store) {
    return of(file, store, Instant.now());
  }

  static Fingerprint of(Path file, Store store, Instant now) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file + " is a folder. Name the files in it, with * for many.");
      }
      Map<String, Object> attributes = attributes(file);
      String stamp = attributes.toString();
      long bytes = Files.size(file);
      boolean lasting =
          bytes > WORTH_REMEMBERING_BYTES
              && attributes.get("ctime") instanceof FileTime changed
              && changed.toInstant().plus(SETTLED).isBefore(now);
      String key = Digest.key(file.toRealPath(), stamp);
      Optional<byte[]> saved = lasting ? store.read(key) : Optional.empty();
      String sha256 = saved.isPresent() ? new String(saved.get(), UTF_8) : Digest.of(file);
      if (lasting && saved.isEmpty() && stamp.equals(attributes(file).toString())) {
        store.write(key, sha256.getBytes(UTF_8));
      }
      return new Fingerprint(file, bytes, sha256, stamp);
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  private static Map<String, Object> attributes(Path file) throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    return new TreeMap<>(
        Files.readAttributes(
            file, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime"));
  }

  /** Returns a file's stamp as it is now; empty if the file cannot be reached. */
  public static Optional<String> stampOf(Path file) {
    try {
      return Optional.of(attributes(file).toString());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Describes a file's being written while it is read. */
  public static InputException changed(Path file) {
    return new InputException(file + " changed during the run. Run again once it is complete.");
  }

  /** Refuses a file that has changed since it was fingerprinted. */
  public void checkUnchanged() {
    try {
      if (!stamp.equals(attributes(file).toString()) && !sha256.equals(Digest.of(file))) {
        throw changed(file);
      }
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  /** Returns what matters to a result: the content, and the name, which can hold a date. */
  public String identity() {
    return file.getFileName() + ":" + sha256;
  }
}
