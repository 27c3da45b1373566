package org.leafsink.netcdf;

import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The stored numbers of one HDF5 chunk, free of any compression. Threads may share it. */
interface InflatedChunk {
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
    return of(
        dataset.getFilters().isEmpty()
            ? dataset.getRawChunkBuffer(corner.clone())
            : ByteBuffer.wrap(dataset.getDecompressedChunk(corner.clone())));
  }
}
