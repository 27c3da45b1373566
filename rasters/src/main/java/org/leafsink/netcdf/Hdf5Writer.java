package org.leafsink.netcdf;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;
import static org.leafsink.netcdf.Hdf5Bytes.UNDEFINED;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.leafsink.text.Numbers;

/**
 * Writes a netCDF-4 file. Values are appended as they come, from any thread, and the headers that
 * find them come last.
 */
final class Hdf5Writer implements Closeable {
  private static final int SUPERBLOCK_BYTES = 48;

  private final Schema schema;
  private final FileChannel channel;
  private final AtomicLong end = new AtomicLong(SUPERBLOCK_BYTES);
  private final Map<String, WrittenChunks> chunks = new ConcurrentHashMap<>();

  /** For each variable, the address of its values or of the index of its chunks. */
  private final Map<String, Long> data = new ConcurrentHashMap<>();

  Hdf5Writer(Path file, Schema schema) throws IOException {
    this.schema = schema;
    channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE);
  }

  /** Returns the address of room at the end of the file. */
  long reserve(long bytes) {
    return end.getAndAdd(bytes);
  }

  void write(long address, byte[] bytes) throws IOException {
    for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
      channel.write(left, address + left.position());
    }
  }

  /** Adds bytes to the end of the file, and returns their address. */
  long append(byte[] bytes) throws IOException {
    long address = reserve(bytes.length);
    write(address, bytes);
    return address;
  }

  /** Has a variable stored in chunks of a shape, all of which the caller must place. */
  WrittenChunks chunked(Schema.Entry variable, int[] chunk, boolean deflated) {
    WrittenChunks written = new WrittenChunks(schema.shape(variable), chunk, deflated);
    chunks.put(variable.name(), written);
    return written;
  }

  /** Writes the variables that bring their own values. */
  void writeGiven() throws IOException {
    for (Schema.Entry variable : schema.variables()) {
      Schema.Values values = variable.values();
      if (values != null) {
        int steps = variable.hasTime() ? schema.steps() : 1;
        long size = steps * schema.bytes(variable);
        long start = reserve(size);
        AtomicLong at = new AtomicLong(start);
        for (int step = 0; step < steps; step++) {
          values.write(
              numbers -> {
                byte[] bytes = variable.type().encode(numbers, LITTLE_ENDIAN);
                write(at.getAndAdd(bytes.length), bytes);
              },
              step);
        }
        data.put(variable.name(), start);
        if (variable.hasTime()) {
          // Only a chunked dataset can be unlimited.
          chunked(variable, schema.shape(variable), false).place(0, start, Math.toIntExact(size));
        }
      }
    }
  }

  /** Writes the indexes and the headers, which make it a file that can be read. */
  void finish(Map<String, Object> attributes) throws IOException {
    Map<String, Schema.Entry> datasets = new LinkedHashMap<>();
    for (Schema.Entry variable : schema.variables()) {
      datasets.put(variable.name(), variable);
      WrittenChunks written = chunks.get(variable.name());
      if (written != null) {
        if (!written.isComplete()) {
          throw new IllegalStateException(variable.name() + " was not given all its tiles");
        }
        data.put(variable.name(), written.writeIndex(this));
      }
    }
    for (String name : schema.dimensions().keySet()) {
      datasets.putIfAbsent(
          name, new Schema.Entry(name, Schema.Type.FLOAT, List.of(name), Map.of(), null));
    }
    // Headers point at each other, but their sizes do not depend on where they lie.
    Map<String, Long> headers = new LinkedHashMap<>();
    for (Schema.Entry dataset : datasets.values()) {
      headers.put(dataset.name(), reserve(header(dataset, new HashMap<>(), 0).size()));
    }
    for (Schema.Entry dataset : datasets.values()) {
      long[] scales =
          axes(dataset).stream().mapToLong(name -> requireNonNull(headers.get(name))).toArray();
      long heap = scales.length == 0 ? 0 : append(Hdf5Header.heap(scales).toArray());
      write(requireNonNull(headers.get(dataset.name())), header(dataset, headers, heap).toArray());
    }
    Hdf5Header group = Hdf5Header.ofGroup(headers);
    group.attributes(attributes);
    long root = append(group.finish().toArray());
    Hdf5Bytes superblock = new Hdf5Bytes().bytes(0x89).text("HDF\r\n\032\n").bytes(2, 8, 8, 0);
    write(0, superblock.longs(0, UNDEFINED, end.get(), root).withChecksum().toArray());
  }

  /** Returns the dimensions that a dataset refers to: none, if it is one itself. */
  private List<String> axes(Schema.Entry dataset) {
    return schema.dimensions().containsKey(dataset.name()) ? List.of() : dataset.dimensions();
  }

  private Hdf5Bytes header(Schema.Entry dataset, Map<String, Long> headers, long heap) {
    String name = dataset.name();
    int[] shape = schema.shape(dataset);
    Hdf5Header header = Hdf5Header.ofDataset(dataset.type(), shape, dataset.hasTime());
    long address = data.getOrDefault(name, UNDEFINED);
    WrittenChunks written = chunks.get(name);
    if (written == null) {
      header.contiguous(address, schema.bytes(dataset));
    } else {
      double[] fill =
          dataset.attributes().get("_FillValue") instanceof float[] given
              ? new double[] {given[0]}
              : new double[0];
      header.chunked(
          address,
          written.chunk(),
          dataset.type(),
          dataset.type().encode(fill, LITTLE_ENDIAN),
          written.isDeflated());
    }
    int id = new ArrayList<>(schema.dimensions().keySet()).indexOf(name);
    if (id >= 0) {
      header.scale(
          address == UNDEFINED
              ? Contents.BARE_DIMENSION + Numbers.format(" a netCDF variable.%10d", shape[0])
              : name,
          id,
          uses(name, headers).toList());
    } else if (shape.length > 0) {
      header.dimensions(heap, shape.length);
    }
    header.attributes(dataset.attributes());
    return header.finish();
  }

  private Stream<Hdf5Header.Use> uses(String dimension, Map<String, Long> headers) {
    return schema.variables().stream()
        .filter(user -> axes(user).contains(dimension))
        .map(
            user ->
                new Hdf5Header.Use(
                    headers.getOrDefault(user.name(), UNDEFINED), axes(user).indexOf(dimension)));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
