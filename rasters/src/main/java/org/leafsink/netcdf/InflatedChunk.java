package org.leafsink.netcdf;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;
import org.leafsink.raster.Zlib;

/** The stored numbers of one HDF5 chunk, free of any compression. Threads may share it. */
interface InflatedChunk {
  /** The filters of a chunk that is only deflated. */
  List<Integer> DEFLATED = List.of(1);

  /** The filters of one that was first shuffled, which puts all values' first bytes first. */
  List<Integer> SHUFFLED = List.of(2, 1);

  /** Returns a range of its bytes, from position 0. Both ends lie between values. */
  ByteBuffer bytes(long from, int length) throws IOException;

  /** Frees what it holds outside Java's memory. */
  default void discard() {}

  /** Wraps numbers that are in memory, or mapped from their file. */
  static InflatedChunk of(ByteBuffer data) {
    ByteBuffer whole = data.slice();
    return (from, length) -> whole.slice(Math.toIntExact(from), length);
  }

  /** Inflates a chunk into memory, unless it can be read where it lies. */
  static InflatedChunk of(ChunkedDataset dataset, int[] corner) {
    List<Integer> filters = filters(dataset);
    if (filters.isEmpty()) {
      return of(dataset.getRawChunkBuffer(corner.clone()));
    }
    byte[] bytes =
        filters.equals(DEFLATED) || filters.equals(SHUFFLED) ? inflate(dataset, corner) : null;
    if (bytes == null) {
      return of(ByteBuffer.wrap(dataset.getDecompressedChunk(corner.clone())));
    }
    int planes = filters.equals(SHUFFLED) ? dataset.getDataType().getSize() : 1;
    return planes == 1
        ? of(ByteBuffer.wrap(bytes))
        : (from, length) -> unshuffle(bytes, planes, Math.toIntExact(from), length);
  }

  /** Returns the numbers of a dataset's filters, in the order in which they were applied. */
  static List<Integer> filters(ChunkedDataset dataset) {
    return dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
  }

  /** Takes a third of jHDF's time. Returns null for anything unusual, which jHDF then judges. */
  private static byte @Nullable [] inflate(ChunkedDataset dataset, int[] corner) {
    ByteBuffer raw = dataset.getRawChunkBuffer(corner.clone());
    double size =
        Arrays.stream(dataset.getChunkDimensions())
            .asDoubleStream()
            .reduce(dataset.getDataType().getSize(), (a, b) -> a * b);
    // Deflate cannot shrink by more than 1032 times, so a greater size comes from a damaged header.
    if (!(size > 0 && size <= Math.min(1 << 30, 1032.0 * raw.remaining()))) {
      return null;
    }
    byte[] packed = new byte[raw.remaining()];
    raw.get(packed);
    byte[] bytes = new byte[(int) size];
    try {
      return Zlib.inflate(packed, packed.length, bytes) == bytes.length ? bytes : null;
    } catch (DataFormatException e) {
      return null;
    }
  }

  private static ByteBuffer unshuffle(byte[] shuffled, int planes, int from, int length) {
    byte[] values = new byte[length];
    int count = length / planes;
    if (planes == Integer.BYTES) {
      int size = shuffled.length / planes;
      int[] words = new int[count];
      for (int i = 0, at = from / planes; i < count; i++, at++) {
        words[i] =
            (shuffled[at] & 0xff)
                | (shuffled[at + size] & 0xff) << 8
                | (shuffled[at + 2 * size] & 0xff) << 16
                | shuffled[at + 3 * size] << 24;
      }
      ByteBuffer.wrap(values).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(words);
      return ByteBuffer.wrap(values);
    }
    for (int plane = 0; plane < planes; plane++) {
      int start = plane * (shuffled.length / planes) + from / planes;
      for (int i = 0; i < count; i++) {
        values[i * planes + plane] = shuffled[start + i];
      }
    }
    return ByteBuffer.wrap(values);
  }
}
