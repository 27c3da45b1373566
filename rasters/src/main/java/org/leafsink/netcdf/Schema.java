package org.leafsink.netcdf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The dimensions and variables of a netCDF file that is to be written, in either format. */
final class Schema {
  /** The name of the unlimited dimension. Variables that have it, have it first. */
  static final String TIME = "time";

  private final Map<String, Integer> dimensions = new LinkedHashMap<>();
  private final List<Entry> variables = new ArrayList<>();

  /** The types of numbers that we write. */
  enum Type {
    INT,
    FLOAT,
    DOUBLE;

    int bytes() {
      return this == DOUBLE ? 8 : 4;
    }

    byte[] encode(double[] numbers, ByteOrder order) {
      ByteBuffer out = ByteBuffer.allocate(bytes() * numbers.length).order(order);
      if (this == DOUBLE) {
        out.asDoubleBuffer().put(numbers);
      } else {
        for (double number : numbers) {
          out.putInt(this == INT ? (int) number : Float.floatToIntBits((float) number));
        }
      }
      return out.array();
    }
  }

  /** Takes the next numbers of a variable. */
  interface Sink {
    void put(double... numbers) throws IOException;
  }

  /** Writes a variable's values: all of them, or those of one step along {@link #TIME}. */
  interface Values {
    void write(Sink out, int step) throws IOException;
  }

  /**
   * A variable.
   *
   * @param attributes text, {@code double[]} or {@code float[]}
   * @param values null if they come later, through a {@link CfStream}
   */
  record Entry(
      String name,
      Type type,
      List<String> dimensions,
      Map<String, Object> attributes,
      @Nullable Values values) {
    boolean hasTime() {
      return dimensions.contains(TIME);
    }
  }

  void dimension(String name, int length) {
    dimensions.put(name, length);
  }

  Entry variable(
      String name,
      Type type,
      List<String> along,
      Map<String, Object> attributes,
      @Nullable Values values) {
    Entry entry = new Entry(name, type, along, attributes, values);
    variables.add(entry);
    return entry;
  }

  Map<String, Integer> dimensions() {
    return dimensions;
  }

  List<Entry> variables() {
    return variables;
  }

  int steps() {
    return dimensions.getOrDefault(TIME, 0);
  }

  int[] shape(Entry variable) {
    return variable.dimensions.stream()
        .mapToInt(name -> requireNonNull(dimensions.get(name)))
        .toArray();
  }

  /** Returns the size of a variable, or of one step of it if it has time. */
  long bytes(Entry variable) {
    return variable.dimensions.stream()
        .filter(name -> !name.equals(TIME))
        .mapToLong(name -> requireNonNull(dimensions.get(name)))
        .reduce(variable.type.bytes(), (a, b) -> a * b);
  }
}
