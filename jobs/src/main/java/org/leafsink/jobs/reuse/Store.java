package org.leafsink.jobs.reuse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.leafsink.input.CacheFolder;

/**
 * Saved results, shared by all of a user's runs. Each is one file, named by a key of everything
 * that it depends on and ending in a checksum, so a stale or damaged one is never used. Saving is a
 * convenience: if the folder cannot be written, runs go on without it.
 *
 * @param fresh whether to ignore what is saved
 */
public record Store(Path folder, boolean fresh) {
  private static final long MOST_BYTES = 4L << 30;
  private static final Pattern OURS = Pattern.compile("[0-9a-f]{64}(\\..*\\.part)?");

  /** Uses {@code LEAFSINK_CACHE}, or else the user's cache folder. */
  public static Store usual(boolean fresh) {
    return new Store(CacheFolder.path().resolve("saved"), fresh);
  }

  /** Returns saved bytes, if they are there and whole. */
  public Optional<byte[]> read(String key) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    return copyOut(key, bytes) ? Optional.of(bytes.toByteArray()) : Optional.empty();
  }

  /** Returns a saved value, if it is there and whole. */
  public <T extends Serializable> Optional<T> read(String key, Class<T> type) {
    return read(key)
        .flatMap(
            bytes -> {
              try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
                in.setObjectInputFilter(
                    ObjectInputFilter.Config.createFilter(
                        "org.leafsink.**;java.lang.*;java.util.*;java.time.*;!*"));
                return Optional.of(type.cast(in.readObject()));
              } catch (IOException | ClassNotFoundException e) {
                return Optional.empty();
              }
            });
  }

  /** Copies a saved file to a new one, and returns whether it was there and whole. */
  public boolean restore(String key, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    boolean whole;
    try (OutputStream out = Files.newOutputStream(target)) {
      whole = copyOut(key, out);
    }
    if (!whole) {
      Files.delete(target);
    }
    return whole;
  }

  private boolean copyOut(String key, OutputStream out) {
    Path file = folder.resolve(key);
    if (fresh || !Files.isRegularFile(file)) {
      return false;
    }
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      long checksum = copy(key, in, Files.size(file) - Long.BYTES, out);
      boolean whole = in.readLong() == checksum;
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
      return whole;
    } catch (IOException e) {
      return false;
    }
  }

  /** Saves bytes. */
  public void write(String key, byte[] bytes) {
    copyIn(key, new ByteArrayInputStream(bytes), bytes.length);
  }

  /** Saves a value that is made of leafsink's types, numbers, dates and collections. */
  public void saveValue(String key, Serializable value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    write(key, bytes.toByteArray());
  }

  /** Saves a copy of a file. */
  public void save(String key, Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      copyIn(key, in, Files.size(file));
    }
  }

  private void copyIn(String key, InputStream in, long length) {
    Path part =
        folder.resolve(
            key + "." + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
    try {
      Files.createDirectories(folder);
      try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(part))) {
        out.writeLong(copy(key, in, length, out));
      }
      // Renaming over a file would make some file systems write it to disk at once.
      Files.deleteIfExists(folder.resolve(key));
      Files.move(part, folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      part.toFile().delete();
    }
  }

  /** The checksum covers the key too, so that one entry cannot stand in for another. */
  private static long copy(String key, InputStream in, long length, OutputStream out)
      throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(key.getBytes(UTF_8));
    byte[] buffer = new byte[(int) Math.max(0, Math.min(length, 1 << 18))];
    for (long left = length; left > 0; ) {
      int count = in.read(buffer, 0, (int) Math.min(buffer.length, left));
      if (count < 0) {
        throw new EOFException();
      }
      checksum.update(buffer, 0, count);
      out.write(buffer, 0, count);
      left -= count;
    }
    return checksum.getValue();
  }

  /** Deletes the least recently used entries beyond the size limit. */
  public void trim() {
    File[] files = folder.toFile().listFiles((dir, name) -> OURS.matcher(name).matches());
    Map<File, Long> used = new HashMap<>();
    Arrays.stream(files == null ? new File[0] : files)
        .forEach(file -> used.put(file, file.lastModified()));
    long total = 0;
    for (Map.Entry<File, Long> entry :
        used.entrySet().stream()
            .sorted(Map.Entry.<File, Long>comparingByValue().reversed())
            .toList()) {
      total += Math.max(entry.getKey().length(), 1 << 18);
      if (total > MOST_BYTES) {
        entry.getKey().delete();
      }
    }
  }
}
