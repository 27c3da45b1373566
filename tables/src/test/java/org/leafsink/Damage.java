package org.leafsink;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import org.leafsink.input.InputException;

/**
 * Gives a reader damaged copies of small files. It must read each or refuse it by name, in modest
 * memory. For a longer search, multiply the copies with {@code -Ddamage.times=20}.
 */
public final class Damage {
  private static final long MOST_ALLOCATED_BYTES = 64 << 20;
  private static final int TIMES = Integer.getInteger("damage.times", 1);
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Function<Path, Object> reader;
  private final List<String> faults = new ArrayList<>();

  /** Takes a reader whose results compare by {@link Objects#deepEquals}. */
  public Damage(Function<Path, Object> reader) {
    this.reader = reader;
  }

  /** Cuts copies short. One that still reads must give the values of the whole file. */
  public void truncate(Path file, int copies) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Object whole = reader.apply(file);
    Random random = new Random(bytes.length);
    for (int i = 0; i < copies * TIMES; i++) {
      int length = place(random, bytes.length);
      attempt(file, Arrays.copyOf(bytes, length), "cut to " + length, whole);
    }
  }

  /** Gives copies an end of zeros. One that still reads must give the values of the whole file. */
  public void zeroTheEnd(Path file, int copies) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Object whole = reader.apply(file);
    Random random = new Random(bytes.length);
    for (int i = 0; i < copies * TIMES; i++) {
      // A handful of zeros cannot be told from data.
      int length = place(random, bytes.length - 32);
      attempt(
          file,
          Arrays.copyOf(Arrays.copyOf(bytes, length), bytes.length),
          "zeros from " + length + " of " + bytes.length,
          whole);
    }
  }

  /** Flips one bit in each copy. Only a format with checksums must then keep its values. */
  public void flip(Path file, int copies, boolean checksummed) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    Object whole = reader.apply(file);
    Random random = new Random(bytes.length);
    for (int i = 0; i < copies * TIMES; i++) {
      int at = place(random, bytes.length);
      int bit = random.nextInt(8);
      byte[] copy = bytes.clone();
      copy[at] ^= (byte) (1 << bit);
      attempt(file, copy, "bit " + bit + " of byte " + at, checksummed ? whole : null);
    }
  }

  /** Fails with every fault so far. */
  public void assertHarmless() {
    assertThat(faults.size()).as(String.join("\n", faults)).isZero();
  }

  /** Favours the two ends of a file, where formats keep their structure. */
  private static int place(Random random, int length) {
    int near = random.nextInt(Math.min(length, 400));
    return switch (random.nextInt(5)) {
      case 0, 1 -> near;
      case 2 -> length - 1 - near;
      default -> random.nextInt(length);
    };
  }

  private void attempt(Path file, byte[] content, String how, Object expected) throws IOException {
    Path copy = Files.write(file.resolveSibling("damaged-" + file.getFileName()), content);
    String label = file.getFileName() + ", " + how + ": ";
    long before = THREADS.getCurrentThreadAllocatedBytes();
    try {
      Object values = reader.apply(copy);
      if (expected != null && !Objects.deepEquals(values, expected)) {
        faults.add(label + "other values");
      }
    } catch (InputException e) {
      if (!e.getMessage().contains(copy.getFileName().toString())) {
        faults.add(label + "no file named in " + e.getMessage());
      }
    } catch (RuntimeException | Error e) {
      faults.add(label + e + " at " + Arrays.stream(e.getStackTrace()).limit(5).toList());
    }
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
    if (allocated > MOST_ALLOCATED_BYTES) {
      faults.add(label + "allocated " + (allocated >> 20) + " MiB");
    }
    Files.delete(copy);
  }
}
