package org.leafsink.jobs.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.IoFailure;
import org.leafsink.input.Problems;

/**
 * A folder that one run at a time may write. Results are built in a hidden staging folder and then
 * swapped in by renaming; until then, and after any failure, the previous results stay whole.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String WORK = ".leafsink";

  /** A JVM must not open a file that it has locked, or closing it would release the lock. */
  private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

  private final Path dir;
  private final Path work;
  private final @Nullable Path created;
  private final FileChannel lock;
  private final Swap swap;
  private final Thread onStop = new Thread(this::release);
  private boolean released;

  private OutputFolder(Path dir, Path work, @Nullable Path created) throws IOException {
    this.dir = dir;
    this.work = work;
    this.created = created;
    swap = new Swap(dir, work);
    Path lockFile = work.resolve("lock");
    Files.createDirectories(work);
    lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    // A run that ends marks its lock file before deleting it, in case another has it open already.
    if (lock.tryLock() == null || lock.size() > 0) {
      lock.close();
      throw new OverlappingFileLockException();
    }
  }

  /** Takes a folder, making it if need be, and mends what a killed run has left in it. */
  public static OutputFolder take(Path dir) {
    return take(dir, "--out");
  }

  /**
   * Takes a folder, making and mending it if need be. Messages tell the user to change {@code
   * option}, such as "--out".
   */
  public static OutputFolder take(Path dir, String option) {
    try {
      Path created = null;
      for (Path up = dir.toAbsolutePath().normalize();
          up != null && !Files.exists(up);
          up = up.getParent()) {
        created = up;
      }
      Path work =
          (Files.isDirectory(dir) ? dir : Files.createDirectories(dir)).toRealPath().resolve(WORK);
      if (!LOCKED.add(work)) {
        throw new OverlappingFileLockException();
      }
      return locked(dir, work, created);
    } catch (OverlappingFileLockException e) {
      throw new InputException(
          "Another leafsink run is writing to "
              + dir
              + ". Wait for it to end, or choose another folder with "
              + option
              + ".");
    } catch (IOException e) {
      if (!Faults.isWrongPath(dir, e)) {
        throw cannotWrite(dir, e);
      }
      throw new InputException(
          "The output folder "
              + dir
              + " cannot be written: "
              + Faults.reason(e)
              + ". Choose another with "
              + option
              + ", or mend that.");
    }
  }

  private static OutputFolder locked(Path dir, Path work, @Nullable Path created)
      throws IOException {
    OutputFolder folder = null;
    try {
      folder = new OutputFolder(dir, work, created);
      folder.swap.undo();
      Files.createDirectories(folder.staging());
      Runtime.getRuntime().addShutdownHook(folder.onStop);
      return folder;
    } catch (IOException | RuntimeException e) {
      if (folder != null) {
        folder.lock.close();
      }
      LOCKED.remove(work);
      throw e;
    }
  }

  /** Mends a folder if a run was killed in the middle of its swap. */
  public static void recover(Path dir) {
    if (new Swap(dir, dir.resolve(WORK)).isUnfinished()) {
      take(dir).close();
    }
  }

  /** Describes a failure to write the results. */
  public static UncheckedIOException cannotWrite(Path dir, IOException cause) {
    return new IoFailure(
        "write the results to " + dir + " (any earlier ones are unchanged)", cause);
  }

  /** Returns the folder itself. */
  public Path dir() {
    return dir;
  }

  /** Returns the folder in which to build the results. */
  public Path staging() {
    return swap.staging();
  }

  /** Writes a text file among the results. */
  public void write(String name, String text) throws IOException {
    try (OutputStream out = create(name)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** Starts a file among the results. */
  public OutputStream create(String name) throws IOException {
    Files.createDirectories(staging().resolve(name).getParent());
    return Files.newOutputStream(staging().resolve(name));
  }

  /** Refuses to go on if writing these names would replace an input, or a file that is not ours. */
  public void checkFree(
      Collection<String> names, Collection<String> ours, Collection<Path> inputs) {
    checkFree(dir, names, ours, inputs);
  }

  /**
   * Refuses to go on if writing these names into {@code dir} would replace an input, or a file that
   * is not ours. The folder need not have been taken.
   */
  public static void checkFree(
      Path dir, Collection<String> names, Collection<String> ours, Collection<Path> inputs) {
    Problems problems = new Problems();
    Map<Long, List<Path>> inputsBySize =
        inputs.stream().collect(Collectors.groupingBy(input -> input.toFile().length()));
    for (String name : Stream.concat(names.stream(), ours.stream()).distinct().toList()) {
      Path file = dir.resolve(name);
      if (Files.exists(file)
          && inputsBySize.getOrDefault(file.toFile().length(), List.of()).stream()
              .anyMatch(input -> isSame(input, file))) {
        problems.add(
            file
                + " is an input of this run, and would be replaced. Choose another output folder"
                + " with --out.");
      } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && names.contains(name)
          && (!ours.contains(name) || Files.isDirectory(file))) {
        problems.add(
            file
                + " was not written by leafsink for this job, and would be replaced. Move it, or"
                + " choose another output folder with --out.");
      }
    }
    problems.throwIfAny();
  }

  /** Refuses a folder that could not be made or written, without touching it. */
  public static void checkWritable(Path dir) {
    Path existing = dir.toAbsolutePath().normalize();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          "The output folder "
              + dir
              + " cannot be written: "
              + existing
              + " is "
              + (Files.isDirectory(existing) ? "read-only" : "a file")
              + ". Choose another with --out, or mend that.");
    }
  }

  private static boolean isSame(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Replaces our earlier files by the staged ones. The last new name appears last and its earlier
   * file leaves first, so while it is there the folder is whole.
   */
  public synchronized void commit(List<String> names, Collection<String> ours) throws IOException {
    if (released) {
      throw new IOException("the run was stopped");
    }
    checkFree(names, ours, List.of());
    swap.run(names, ours);
  }

  private synchronized void release() {
    if (released) {
      return;
    }
    released = true;
    try {
      swap.undo();
      Files.deleteIfExists(work.resolve("lock"));
      lock.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // The next run in this folder clears what is left.
    }
    try {
      lock.close();
      Files.deleteIfExists(work);
      for (Path up = dir.toAbsolutePath().normalize();
          created != null && up != null && up.startsWith(created);
          up = up.getParent()) {
        Files.delete(up);
      }
    } catch (IOException e) {
      // A folder that holds results stays.
    } finally {
      LOCKED.remove(work);
    }
  }

  @Override
  public void close() {
    release();
    try {
      Runtime.getRuntime().removeShutdownHook(onStop);
    } catch (IllegalStateException e) {
      // The program is stopping already.
    }
  }
}
