package org.leafsink.netcdf;

import static org.leafsink.netcdf.Hdf5Bytes.UNDEFINED;

import java.io.IOException;
import java.util.Arrays;

/** Where the chunks of one HDF5 dataset lie. They are numbered in row-major order. */
final class WrittenChunks {
  /** The children that HDF5 expects room for in each node of a chunk index. */
  private static final int CHILDREN = 64;

  private final int[] shape;
  private final int[] chunk;
  private final boolean deflated;
  private final long[] addresses;
  private final int[] sizes;

  WrittenChunks(int[] shape, int[] chunk, boolean deflated) {
    this.shape = shape;
    this.chunk = chunk;
    this.deflated = deflated;
    int count = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      count = Math.multiplyExact(count, along(axis));
    }
    addresses = new long[count];
    sizes = new int[count];
  }

  private int along(int axis) {
    return (shape[axis] - 1) / chunk[axis] + 1;
  }

  int[] chunk() {
    return chunk;
  }

  boolean isDeflated() {
    return deflated;
  }

  synchronized void place(int number, long address, int size) {
    addresses[number] = address;
    sizes[number] = size;
  }

  synchronized boolean isComplete() {
    return Arrays.stream(sizes).allMatch(size -> size > 0);
  }

  /** Appends the index, a version 1 B-tree, from its leaves up. Returns the address of its root. */
  synchronized long writeIndex(Hdf5Writer file) throws IOException {
    int nodeBytes = 24 + 8 * CHILDREN + (CHILDREN + 1) * (16 + 8 * shape.length);
    long[] children = addresses;
    long chunksPerChild = 1;
    int level = 0;
    do {
      long[] nodes = new long[(children.length - 1) / CHILDREN + 1];
      long start = file.reserve((long) nodeBytes * nodes.length);
      Arrays.setAll(nodes, i -> start + (long) i * nodeBytes);
      for (int i = 0; i < nodes.length; i++) {
        int end = Math.min(children.length, (i + 1) * CHILDREN);
        Hdf5Bytes node = new Hdf5Bytes().text("TREE").bytes(1, level).shorts(end - i * CHILDREN);
        node.longs(
            i == 0 ? UNDEFINED : nodes[i - 1], i + 1 == nodes.length ? UNDEFINED : nodes[i + 1]);
        for (int child = i * CHILDREN; child < end; child++) {
          key(node, child * chunksPerChild).longs(children[child]);
        }
        file.write(nodes[i], key(node, end * chunksPerChild).paddedTo(nodeBytes).toArray());
      }
      children = nodes;
      chunksPerChild *= CHILDREN;
      level++;
    } while (children.length > 1);
    return children[0];
  }

  /** Adds a chunk's size and corner. After the last chunk comes the corner beyond it. */
  private Hdf5Bytes key(Hdf5Bytes node, long number) {
    boolean beyond = number >= sizes.length;
    long left = Math.min(number, sizes.length - 1);
    long[] corner = new long[shape.length + 1];
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      corner[axis] = (left % along(axis) + (beyond ? 1 : 0)) * chunk[axis];
      left /= along(axis);
    }
    return node.ints(beyond ? 0 : sizes[(int) number], 0).longs(corner);
  }
}
