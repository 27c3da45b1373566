package org.leafsink.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.leafsink.input.ZeroTail;
import org.leafsink.raster.FileBytes;
import org.leafsink.text.Text;

/** The tags of one image in a classic TIFF or a BigTIFF. */
final class Directory {
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};
  private static final int MOST_IMAGES = 64;
  private static final int SUSPECT_ZEROS = 4;
  private static final Set<Integer> NEVER_ZERO =
      Set.of(
          Tag.STRIP_OFFSETS,
          Tag.STRIP_LENGTHS,
          Tag.TILE_OFFSETS,
          Tag.TILE_LENGTHS,
          Tag.PIXEL_SCALE,
          Tag.TRANSFORMATION,
          Tag.GEO_KEYS,
          Tag.GEO_TEXT,
          Tag.GDAL_METADATA,
          Tag.GDAL_NO_DATA);
  private static final int MOST_TAG_BYTES = 64 << 20;

  private final Map<Integer, Entry> entries = new HashMap<>();
  private final ByteOrder order;

  private record Entry(int type, int count, ByteBuffer data) {}

  private Directory(ByteOrder order) {
    this.order = order;
  }

  /** Reads the directories of a file: the image, then any masks and overviews. */
  static List<Directory> readAll(FileChannel file) throws IOException {
    ByteBuffer head = FileBytes.read(file, 0, 16);
    head.order(head.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int word = head.getShort(2) == 43 ? 8 : 4;
    int countBytes = word == 8 ? 8 : 2;
    int entryBytes = 4 + 2 * word;
    List<Directory> all = new ArrayList<>();
    ZeroTail zeros = ZeroTail.of(file);
    long next = unsigned(head, word, word);
    while (next != 0 && all.size() < MOST_IMAGES) {
      Directory directory = new Directory(head.order());
      int count =
          (char)
              unsigned(FileBytes.read(file, next, countBytes).order(head.order()), 0, countBytes);
      ByteBuffer table =
          FileBytes.read(file, next + countBytes, (long) count * entryBytes + word)
              .order(head.order());
      // The last entry has at least its tag, type and count.
      zeros.refuseFrom(count == 0 ? next : next + countBytes + (count - 1L) * entryBytes + 4);
      for (int i = 0; i < count; i++) {
        directory.readEntry(file, zeros, table, i * entryBytes, word);
      }
      directory.checkBlocks(zeros);
      all.add(directory);
      next = unsigned(table, count * entryBytes, word);
    }
    if (all.isEmpty()) {
      throw new IOException("it holds no image");
    }
    return all;
  }

  /**
   * No compressed block is all zeros. LZW and PackBits have no checksum and read zeros as pixels,
   * but the one closes with a code and the other packs runs. Plain pixels may be anything.
   */
  private void checkBlocks(ZeroTail zeros) throws IOException {
    int compression = integer(Tag.COMPRESSION, Decompression.NONE);
    if (zeros.length() < SUSPECT_ZEROS || compression == Decompression.NONE) {
      return;
    }
    boolean tiled = entries.containsKey(Tag.TILE_OFFSETS);
    long[] offsets = longs(tiled ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    long[] lengths = longs(tiled ? Tag.TILE_LENGTHS : Tag.STRIP_LENGTHS);
    for (int i = 0; i < Math.min(offsets.length, lengths.length); i++) {
      if (lengths[i] >= SUSPECT_ZEROS) {
        long telling =
            switch (compression) {
              case Decompression.LZW -> SUSPECT_ZEROS;
              case Decompression.PACKBITS -> 4 * SUSPECT_ZEROS;
              default -> lengths[i];
            };
        zeros.refuseFrom(offsets[i] + Math.max(0, lengths[i] - telling));
      }
    }
  }

  private void readEntry(FileChannel file, ZeroTail zeros, ByteBuffer table, int at, int word)
      throws IOException {
    int type = table.getChar(at + 2);
    if (type >= TYPE_BYTES.length || TYPE_BYTES[type] == 0) {
      return;
    }
    long count = unsigned(table, at + 4, word);
    if (count < 0 || count > MOST_TAG_BYTES / TYPE_BYTES[type]) {
      throw new IOException("a tag is absurdly long");
    }
    long length = count * TYPE_BYTES[type];
    if (length > word && NEVER_ZERO.contains((int) table.getChar(at))) {
      zeros.refuseFrom(unsigned(table, at + 4 + word, word));
    }
    ByteBuffer data =
        length <= word
            ? table.slice(at + 4 + word, word)
            : FileBytes.read(file, unsigned(table, at + 4 + word, word), length);
    entries.put((int) table.getChar(at), new Entry(type, (int) count, data.order(order)));
  }

  private static long unsigned(ByteBuffer buffer, int at, int bytes) {
    return switch (bytes) {
      case 1 -> buffer.get(at) & 0xff;
      case 2 -> buffer.getChar(at);
      case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
      default -> buffer.getLong(at);
    };
  }

  ByteOrder order() {
    return order;
  }

  long[] longs(int tag) {
    Entry entry = entries.get(tag);
    if (entry == null) {
      return new long[0];
    }
    long[] values = new long[entry.count()];
    int bytes = TYPE_BYTES[entry.type()];
    Arrays.setAll(values, i -> unsigned(entry.data(), i * bytes, bytes));
    return values;
  }

  int integer(int tag, int otherwise) {
    long[] values = longs(tag);
    if (values.length == 0) {
      return otherwise;
    }
    // Eight bytes with the top bit set are a huge number, not a negative one.
    return values[0] < 0 ? Integer.MAX_VALUE : (int) Math.min(values[0], Integer.MAX_VALUE);
  }

  double[] doubles(int tag) {
    Entry entry = entries.get(tag);
    if (entry == null || entry.type() != 12) {
      return new double[0];
    }
    double[] values = new double[entry.count()];
    Arrays.setAll(values, i -> entry.data().getDouble(8 * i));
    return values;
  }

  String text(int tag) {
    Entry entry = entries.get(tag);
    if (entry == null) {
      return "";
    }
    byte[] bytes = new byte[entry.count()];
    entry.data().get(0, bytes);
    return Text.trim(Text.decode(bytes, 0, bytes.length));
  }
}
