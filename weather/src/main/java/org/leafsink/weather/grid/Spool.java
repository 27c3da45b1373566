package org.leafsink.weather.grid;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafsink.input.IoFailure;
import org.leafsink.raster.FileBytes;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;

/**
 * One span's weather in a temporary file, turned so that each pixel's intervals lie together.
 * Products keep whole maps together, and tiles need single pixels.
 */
final class Spool {
  /** How many values of one condition are held at once. */
  private static final int MOST_HELD = 2 << 20;

  private final Path file;
  private final List<Condition> conditions;
  private final long startS;
  private final int stepS;
  private final int count;
  private final int pixels;
  private final int blockSteps;
  private final BitSet usable = new BitSet();
  private final int[] missing;

  /**
   * Gives the maps of each condition for some intervals, by the first one's start and their number.
   */
  interface Reader {
    List<List<float[]>> read(long startS, int count);
  }

  /** Reads a span's intervals block by block, and notes which pixels have enough of them. */
  Spool(Path file, List<Condition> conditions, Intervals times, int pixels, Reader reader) {
    this.file = file;
    this.conditions = conditions;
    this.pixels = pixels;
    startS = times.startS();
    stepS = times.stepS();
    count = times.count();
    blockSteps = Math.max(1, MOST_HELD / pixels);
    missing = new int[pixels];
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 18)) {
      for (int from = 0; from < count; from += blockSteps) {
        write(reader.read(startS + (long) from * stepS, Math.min(blockSteps, count - from)), out);
      }
    } catch (IOException e) {
      throw new IoFailure("write the weather to " + file, e);
    }
    IntStream.range(0, pixels)
        .filter(
            pixel ->
                missing[pixel] < count && (missing[pixel] == 0 || read(pixel).shares().isPresent()))
        .forEach(usable::set);
  }

  private void write(List<List<float[]>> block, OutputStream out) throws IOException {
    float[][] maps = block.stream().flatMap(List::stream).toArray(float[][]::new);
    int steps = maps.length / block.size();
    float[] values = new float[maps.length];
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.nativeOrder());
    for (int pixel = 0; pixel < pixels; pixel++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = maps[i][pixel];
      }
      for (int step = 0; step < steps; step++) {
        float sum = 0;
        for (int k = 0; k < conditions.size(); k++) {
          sum += conditions.get(k) == Condition.RAIN_MM ? 0 : values[k * steps + step];
        }
        missing[pixel] += Float.isNaN(sum) ? 1 : 0;
      }
      bytes.asFloatBuffer().put(values);
      out.write(bytes.array());
    }
  }

  BitSet usable() {
    return usable;
  }

  /** Returns how many intervals the median pixel with data lacks. */
  int usuallyMissing() {
    return usable.stream()
        .map(pixel -> missing[pixel])
        .sorted()
        .skip(usable.cardinality() / 2)
        .findFirst()
        .orElse(count);
  }

  /** Returns the pixel with the most data. */
  int fullest() {
    return IntStream.range(0, pixels)
        .boxed()
        .min(Comparator.comparingInt(pixel -> missing[pixel]))
        .orElseThrow();
  }

  Intervals read(int pixel) {
    Map<Condition, float[]> columns = new EnumMap<>(Condition.class);
    conditions.forEach(condition -> columns.put(condition, new float[count]));
    try (FileChannel channel = FileChannel.open(file)) {
      for (int from = 0; from < count; from += blockSteps) {
        int steps = Math.min(blockSteps, count - from);
        long stepBytes = 4L * conditions.size();
        FloatBuffer values =
            FileBytes.read(
                    channel,
                    stepBytes * ((long) from * pixels + (long) pixel * steps),
                    stepBytes * steps)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        for (Condition condition : conditions) {
          values.get(requireNonNull(columns.get(condition)), from, steps);
        }
      }
    } catch (IOException e) {
      throw new IoFailure("read the weather back from " + file, e);
    }
    return new Intervals(startS, stepS, count, columns);
  }
}
