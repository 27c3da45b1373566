package org.leafsink.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.leafsink.netcdf.Hdf5Bytes.UNDEFINED;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Builds the header of a group or a dataset, after version 3 of the HDF5 file format specification.
 * It tracks the order of links and attributes, without which netCDF will not add to a file.
 */
final class Hdf5Header {
  /** A message holds less than 64 KiB, so a longer text is cut. */
  private static final int MOST_DATA_BYTES = 60_000;

  private static final int DATASPACE = 1;
  private static final int LINK_INFO = 2;
  private static final int DATATYPE = 3;
  private static final int FILL = 5;
  private static final int LINK = 6;
  private static final int LAYOUT = 8;
  private static final int GROUP_INFO = 10;
  private static final int FILTERS = 11;
  private static final int ATTRIBUTE = 12;
  private static final int ATTRIBUTE_INFO = 21;

  private final Hdf5Bytes messages = new Hdf5Bytes();
  private int attributes;

  /** A dataset that has a dimension, and which of its axes that is. */
  record Use(long address, int axis) {}

  /** Starts a group whose members' headers lie at the given addresses. */
  static Hdf5Header ofGroup(Map<String, Long> members) {
    Hdf5Header header = new Hdf5Header();
    header.add(LINK_INFO, of(0, 3).longs(members.size(), UNDEFINED, UNDEFINED, UNDEFINED));
    header.add(GROUP_INFO, of(0, 0));
    long order = 0;
    for (Map.Entry<String, Long> member : members.entrySet()) {
      byte[] name = member.getKey().getBytes(UTF_8);
      header.add(
          LINK, of(1, 5).longs(order++).shorts(name.length).add(name).longs(member.getValue()));
    }
    return header;
  }

  /**
   * Starts a dataset.
   *
   * @param grows whether its first axis is unlimited
   */
  static Hdf5Header ofDataset(Schema.Type type, int[] shape, boolean grows) {
    Hdf5Header header = new Hdf5Header();
    header.add(DATASPACE, space(grows, shape));
    header.add(DATATYPE, type(type));
    return header;
  }

  /** Says that the values lie in one run. */
  void contiguous(long address, long bytes) {
    add(FILL, of(3, 0x0a));
    add(LAYOUT, of(3, 1).longs(address, bytes));
  }

  /**
   * Says that the values lie in chunks.
   *
   * @param fill the bytes of a value that was never written; none for the default
   */
  void chunked(long index, int[] chunk, Schema.Type type, byte[] fill, boolean deflated) {
    add(FILL, fill.length == 0 ? of(3, 0x0b) : of(3, 0x2b).ints(fill.length).add(fill));
    if (deflated) {
      add(FILTERS, of(2, 1).shorts(1, 1, 1).ints(1));
    }
    add(LAYOUT, of(3, 2, chunk.length + 1).longs(index).ints(chunk).ints(type.bytes()));
  }

  /** Adds attributes that are text, {@code double[]} or {@code float[]}. */
  void attributes(Map<String, Object> all) {
    all.forEach(
        (name, value) -> {
          if (value instanceof double[] numbers) {
            numbers(name, Schema.Type.DOUBLE, numbers);
          } else if (value instanceof float[] numbers) {
            numbers(
                name,
                Schema.Type.FLOAT,
                IntStream.range(0, numbers.length).mapToDouble(i -> numbers[i]).toArray());
          } else {
            byte[] text = value.toString().getBytes(UTF_8);
            text = Arrays.copyOf(text, Math.max(1, Math.min(MOST_DATA_BYTES, text.length)));
            attribute(name, of(0x13, 0, 0, 0).ints(text.length), space(false), text);
          }
        });
  }

  private void numbers(String name, Schema.Type type, double[] numbers) {
    attribute(
        name,
        type(type),
        space(false, numbers.length),
        type.encode(numbers, ByteOrder.LITTLE_ENDIAN));
  }

  /** Makes the dataset a dimension, the {@code id}th of the file. */
  void scale(String name, int id, List<Use> uses) {
    // The HDF5 library compares the class with its closing zero.
    attributes(Map.of("CLASS", "DIMENSION_SCALE\0"));
    attributes(Map.of("NAME", name + "\0"));
    attribute("_Netcdf4Dimid", type(Schema.Type.INT), space(false), of().ints(id).toArray());
    Hdf5Bytes list = of();
    uses.forEach(use -> list.longs(use.address()).ints(use.axis()));
    // Readers do without this list, which points back from the dimension.
    if (!uses.isEmpty() && list.size() <= MOST_DATA_BYTES) {
      Hdf5Bytes pair = of(0x36, 2, 0, 0).ints(12);
      pair.text("dataset\0").bytes(0).add(reference());
      pair.text("dimension\0").bytes(8).add(type(Schema.Type.INT));
      attribute("REFERENCE_LIST", pair, space(false, uses.size()), list.toArray());
    }
  }

  /** Names the dataset's dimensions, as the first objects of a {@link #heap}. */
  void dimensions(long heap, int rank) {
    Hdf5Bytes list = of();
    IntStream.range(0, rank).forEach(axis -> list.ints(1).longs(heap).ints(axis + 1));
    attribute(
        "DIMENSION_LIST",
        of(0x19, 0, 0, 0).ints(16).add(reference()),
        space(false, rank),
        list.toArray());
  }

  /** Returns a global heap of the least size, which holds a few addresses. */
  static Hdf5Bytes heap(long... addresses) {
    int size = 4096;
    Hdf5Bytes heap = of().text("GCOL").ints(1).longs(size);
    for (int i = 0; i < addresses.length; i++) {
      heap.shorts(i + 1, 0).ints(0).longs(8, addresses[i]);
    }
    int free = size - heap.size();
    return heap.longs(0, free).paddedTo(size);
  }

  /** Returns the finished header. */
  Hdf5Bytes finish() {
    add(ATTRIBUTE_INFO, of(0, 3).shorts(attributes).longs(UNDEFINED, UNDEFINED, UNDEFINED));
    return of().text("OHDR").bytes(2, 0x0e).ints(messages.size()).add(messages).withChecksum();
  }

  private void attribute(String name, Hdf5Bytes type, Hdf5Bytes space, byte[] data) {
    Hdf5Bytes label = of().text(name + "\0");
    Hdf5Bytes body = of(3, 0).shorts(label.size(), type.size(), space.size()).bytes(0);
    add(ATTRIBUTE, body.add(label).add(type).add(space).add(data));
  }

  private void add(int kind, Hdf5Bytes body) {
    int order = kind == ATTRIBUTE ? attributes++ : 0;
    messages.bytes(kind).shorts(body.size()).bytes(0).shorts(order).add(body);
  }

  private static Hdf5Bytes space(boolean grows, int... shape) {
    int simple = shape.length == 0 ? 0 : 1;
    long[] lengths = Arrays.stream(shape).asLongStream().toArray();
    Hdf5Bytes space = of(2, shape.length, simple, simple).longs(lengths);
    if (grows) {
      lengths[0] = UNDEFINED;
    }
    return space.longs(lengths);
  }

  /** The floats give their sign's bit, then their exponent's and mantissa's places and sizes. */
  private static Hdf5Bytes type(Schema.Type type) {
    return switch (type) {
      case INT -> of(0x10, 8, 0, 0).ints(4).shorts(0, 32);
      case FLOAT -> of(0x11, 0x20, 31, 0).ints(4).shorts(0, 32).bytes(23, 8, 0, 23).ints(127);
      case DOUBLE -> of(0x11, 0x20, 63, 0).ints(8).shorts(0, 64).bytes(52, 11, 0, 52).ints(1023);
    };
  }

  private static Hdf5Bytes reference() {
    return of(0x17, 0, 0, 0).ints(8);
  }

  private static Hdf5Bytes of(int... bytes) {
    return new Hdf5Bytes().bytes(bytes);
  }
}
