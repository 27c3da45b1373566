package org.leafsink.netcdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.AttributeImpl;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads a node's attributes. Many or long ones live in a fractal heap, and jHDF (up to 0.13) fails
 * on a heap with unused blocks, as AppEEARS files have. Then we find each attribute's place from
 * the heap's doubling table ourselves, after the HDF5 file format specification.
 */
final class Hdf5Attributes {
  /** Offsets in a heap's header, where addresses and lengths have eight bytes. */
  private static final int TABLE_WIDTH = 110;

  private static final int FIRST_BLOCK_SIZE = 112;
  private static final int OFFSET_BITS = 128;
  private static final int ROOT_ADDRESS = 132;
  private static final int ROOT_ROWS = 140;

  private Hdf5Attributes() {}

  static Map<String, Attribute> of(Node node) {
    try {
      return node.getAttributes();
    } catch (HdfException e) {
      return fromHeap(node);
    }
  }

  private static Map<String, Attribute> fromHeap(Node node) {
    HdfBackingStorage storage = node.getHdfFile().getHdfBackingStorage();
    AttributeInfoMessage info =
        ObjectHeader.readObjectHeader(storage, node.getAddress())
            .getMessageOfType(AttributeInfoMessage.class);
    ByteBuffer heap = storage.readBufferFromAddress(info.getFractalHeapAddress(), ROOT_ROWS + 2);
    int offsetBytes = (heap.getChar(OFFSET_BITS) + 7) / 8;
    Map<String, Attribute> attributes = new HashMap<>();
    for (AttributeNameForIndexedAttributesRecord entry :
        new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                storage, info.getAttributeNameBTreeAddress())
            .getRecords()) {
      ByteBuffer id = entry.getHeapId().slice().order(ByteOrder.LITTLE_ENDIAN);
      // The other kind of entry is too large for the table: a text of kilobytes, which we never
      // need.
      if (id.get(0) == 0) {
        long offset = id.getLong(0) >>> 8 & ((1L << (8 * offsetBytes)) - 1);
        ByteBuffer bytes =
            storage.readBufferFromAddress(
                address(storage, heap, offsetBytes, offset), id.getChar(1 + offsetBytes));
        AttributeMessage message = new AttributeMessage(bytes, storage, entry.getFlags());
        attributes.put(message.getName(), new AttributeImpl(storage, node, message));
      }
    }
    return attributes;
  }

  /**
   * The table's first two rows have blocks of one size, and each later row's are twice as large.
   */
  private static long address(
      HdfBackingStorage storage, ByteBuffer heap, int offsetBytes, long offset) {
    long root = heap.getLong(ROOT_ADDRESS);
    if (heap.getChar(ROOT_ROWS) == 0) {
      return root + offset;
    }
    long size = heap.getLong(FIRST_BLOCK_SIZE);
    int block = 0;
    long within = offset;
    for (; within >= size && size > 0; block++) {
      within -= size;
      size *=
          block > heap.getChar(TABLE_WIDTH) && (block + 1) % heap.getChar(TABLE_WIDTH) == 0 ? 2 : 1;
    }
    long child = storage.readBufferFromAddress(root + 13 + offsetBytes + 8L * block, 8).getLong();
    if (!ISO_8859_1.decode(storage.readBufferFromAddress(child, 4)).toString().equals("FHDB")) {
      throw new HdfException("its attributes cannot be read");
    }
    return child + within;
  }
}
