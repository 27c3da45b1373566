package org.leafsink.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.DataFormatException;
import org.leafsink.input.ZeroTail;
import org.leafsink.raster.FileBytes;
import org.leafsink.raster.Zlib;

/**
 * The elements of an HDF4 file, each found by its tag and reference number, after the HDF
 * Specification and Developer's Guide. The file is open only during a read.
 */
final class Hdf4Elements {
  /** Marks a tag whose element is a header that says how the data are stored. */
  private static final int SPECIAL = 0x4000;

  private static final int LINK_TABLE = 20;
  private static final int COMPRESSED_DATA = 40;

  /** The headers of tables and groups, which have their version among their closing bytes. */
  private static final Set<Integer> NEVER_ZERO = Set.of(Hdf4File.TABLE, Hdf4File.GROUP);

  private static final int CLOSING_BYTES = 8;
  private static final int LINKED = 1;
  private static final int COMPRESSED = 3;
  private static final int CHUNKED = 5;
  private static final int DEFLATE = 4;

  /** Deflate never packs more than this many bytes into one. */
  private static final int MOST_RATIO = 1032;

  private final Path file;
  private final Map<Integer, Place> places = new LinkedHashMap<>();

  private record Place(int offset, int length) {}

  /** A sound way of storing data that this reader does not know. */
  static final class Unsupported extends IOException {
    private static final long serialVersionUID = 1;
  }

  Hdf4Elements(Path file, FileChannel channel) throws IOException {
    this.file = file;
    long size = channel.size();
    Set<Integer> seen = new HashSet<>();
    ZeroTail zeros = ZeroTail.of(channel);
    for (int at = 4; at != 0 && seen.add(at); ) {

      ByteBuffer head = FileBytes.read(channel, at, 6);
      ByteBuffer list = FileBytes.read(channel, at + 6L, 12L * head.getChar());
      // Even an empty slot has a tag.
      zeros.refuseFrom(list.hasRemaining() ? at + 6L + list.limit() - 12 : at);
      at = head.getInt();
      while (list.hasRemaining()) {
        int key = list.getInt();
        Place place = new Place(list.getInt(), list.getInt());
        // The tag 1 marks an empty slot, and the length −1 an element that was never written.
        if (key >>> 16 != 1 && place.length >= 0) {
          if ((long) place.offset + place.length > size) {
            throw new EOFException();
          }
          if (NEVER_ZERO.contains(key >>> 16) && place.length > 0) {
            zeros.refuseFrom((long) place.offset + Math.max(0, place.length - CLOSING_BYTES));
          }
          places.put(key, place);
        }
      }
    }
  }

  FileChannel open() throws IOException {
    return FileChannel.open(file);
  }

  /** Returns the reference numbers of all elements of a tag. */
  List<Integer> references(int tag) {
    return places.keySet().stream()
        .filter(key -> key >>> 16 == tag)
        .map(key -> key & 0xffff)
        .toList();
  }

  boolean has(int tag, int reference) {
    return places.containsKey(tag << 16 | reference) || isSpecial(tag, reference);
  }

  private boolean isSpecial(int tag, int reference) {
    return places.containsKey((tag | SPECIAL) << 16 | reference);
  }

  private ByteBuffer plain(FileChannel channel, int tag, int reference) throws IOException {
    Place place = places.get(tag << 16 | reference);
    if (place == null) {
      throw new IOException("a part of it is missing");
    }
    return FileBytes.read(channel, place.offset, place.length);
  }

  /**
   * Returns the header of an element that is stored in chunks, after its code; else empty. Throws
   * {@link Unsupported} for an element that {@link #read} could not read.
   */
  Optional<ByteBuffer> chunking(FileChannel channel, int tag, int reference) throws IOException {
    if (!isSpecial(tag, reference)) {
      return Optional.empty();
    }
    ByteBuffer header = plain(channel, tag | SPECIAL, reference);
    int code = header.getChar();
    if (code != CHUNKED
        && code != LINKED
        && (code != COMPRESSED || header.getChar(12) != DEFLATE)) {
      throw new Unsupported();
    }
    return Optional.of(header).filter(unused -> code == CHUNKED);
  }

  /**
   * Returns an element's data. Compressed data are always unpacked whole, to verify their checksum.
   */
  ByteBuffer read(FileChannel channel, int tag, int reference) throws IOException {
    if (!isSpecial(tag, reference)) {
      return plain(channel, tag, reference);
    }
    ByteBuffer header = plain(channel, tag | SPECIAL, reference);
    int code = header.getChar();
    if (code == LINKED) {
      return linked(channel, header.getInt(2), header.getChar(14));
    }
    if (code != COMPRESSED || tag == COMPRESSED_DATA || header.getChar(12) != DEFLATE) {
      throw new IOException("a part of it is stored in an unknown way");
    }
    return inflated(read(channel, COMPRESSED_DATA, header.getChar(8)), header.getInt(4));
  }

  private ByteBuffer linked(FileChannel channel, int length, int firstTable) throws IOException {
    if (length < 0 || length > channel.size()) {
      throw new EOFException();
    }
    ByteBuffer data = ByteBuffer.allocate(length);
    Set<Integer> seen = new HashSet<>();
    for (int next = firstTable; data.hasRemaining() && seen.add(next); ) {
      ByteBuffer table = plain(channel, LINK_TABLE, next);
      next = table.getChar();
      while (data.hasRemaining() && table.hasRemaining()) {
        ByteBuffer block = plain(channel, LINK_TABLE, table.getChar());
        data.put(block.limit(Math.min(block.limit(), data.remaining())));
      }
    }
    return data.flip();
  }

  @SuppressWarnings("ByteBufferBackingArray") // Every buffer here starts at its array's start.
  private static ByteBuffer inflated(ByteBuffer packed, int length) throws IOException {
    if (length < 0 || length > (long) MOST_RATIO * packed.limit()) {
      throw new EOFException();
    }
    byte[] data = new byte[length];
    try {
      if (Zlib.inflate(packed.array(), packed.limit(), data) != length) {
        throw new EOFException();
      }
      return ByteBuffer.wrap(data);
    } catch (DataFormatException e) {
      throw new IOException("a block of it cannot be unpacked", e);
    }
  }
}
