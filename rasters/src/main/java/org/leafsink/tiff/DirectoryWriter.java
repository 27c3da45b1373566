package org.leafsink.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Builds one directory of a little-endian classic TIFF. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
final class DirectoryWriter {
  private final Map<Integer, Entry> entries = new TreeMap<>();

  private record Entry(int type, int count, byte[] data) {}

  static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  void shorts(int tag, int... values) {
    ByteBuffer data = buffer(2 * values.length);
    Arrays.stream(values).forEach(value -> data.putShort((short) value));
    entries.put(tag, new Entry(3, values.length, data.array()));
  }

  void longs(int tag, long... values) {
    ByteBuffer data = buffer(4 * values.length);
    Arrays.stream(values).forEach(value -> data.putInt((int) value));
    entries.put(tag, new Entry(4, values.length, data.array()));
  }

  void doubles(int tag, double... values) {
    ByteBuffer data = buffer(8 * values.length);
    Arrays.stream(values).forEach(data::putDouble);
    entries.put(tag, new Entry(12, values.length, data.array()));
  }

  void text(int tag, String text) {
    byte[] data = (text + "\0").getBytes(UTF_8);
    entries.put(tag, new Entry(2, data.length, data));
  }

  /** Returns the length of the directory with its data, which is even. */
  int size() {
    return tableSize() + entries.values().stream().mapToInt(DirectoryWriter::outOfLine).sum();
  }

  private int tableSize() {
    return 2 + 12 * entries.size() + 4;
  }

  private static int outOfLine(Entry entry) {
    return entry.data().length <= 4 ? 0 : (entry.data().length + 1) & ~1;
  }

  /** Writes the directory at the position of a buffer that starts where the file does. */
  void write(ByteBuffer file, boolean last) {
    int end = file.position() + size();
    int dataAt = file.position() + tableSize();
    file.putShort((short) entries.size());
    for (Map.Entry<Integer, Entry> tagged : entries.entrySet()) {
      Entry entry = tagged.getValue();
      file.putShort(tagged.getKey().shortValue())
          .putShort((short) entry.type())
          .putInt(entry.count());
      if (outOfLine(entry) == 0) {
        file.put(Arrays.copyOf(entry.data(), 4));
      } else {
        file.putInt(dataAt).put(dataAt, entry.data());
        dataAt += outOfLine(entry);
      }
    }
    file.putInt(last ? 0 : end).position(end);
  }
}
