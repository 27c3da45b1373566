package org.leafsink.netcdf;

import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps HDF5 chunks that were inflated for a small part of them. A chunk can only be inflated from
 * its start, so reading one window by window, or step by step, would take quadratic time.
 */
final class KeptChunks {
  /** Inflating a smaller chunk costs no more than opening its file. */
  private static final long SMALL_BYTES = 1 << 18;

  private static final long HUGE_BYTES = 32 << 20;

  // Variables outlive their open files and have no end of their own, so these serve the process.
  private static final KeptChunks IN_MEMORY =
      new KeptChunks(Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 8));
  private static final KeptChunks ON_DISK = new KeptChunks(4L << 30);

  private final long budgetBytes;
  private final Map<Key, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
  private long usedBytes;

  /** Receives a chunk, which is valid only during the call. */
  interface Use {
    void read(InflatedChunk chunk) throws IOException;
  }

  private record Key(Path file, FileTime changed, long fileBytes, String dataset, String corner) {}

  private static final class Slot {
    private final long bytes;
    private @Nullable InflatedChunk chunk;
    private int users;

    Slot(long bytes) {
      this.bytes = bytes;
    }

    synchronized InflatedChunk get(ChunkedDataset dataset, int[] corner) throws IOException {
      if (chunk == null) {
        chunk =
            bytes > HUGE_BYTES
                ? SpilledChunk.of(dataset, corner, bytes)
                : InflatedChunk.of(dataset, corner);
      }
      return chunk;
    }

    synchronized void discard() {
      if (chunk != null) {
        chunk.discard();
      }
    }
  }

  private KeptChunks(long budgetBytes) {
    this.budgetBytes = budgetBytes;
  }

  /** Lends the chunk at a corner of a file's dataset, for a read of {@code wanted} values. */
  static void lend(Path file, ChunkedDataset dataset, int[] corner, long wanted, Use use)
      throws IOException {
    long values =
        Arrays.stream(dataset.getChunkDimensions()).asLongStream().reduce(1, Math::multiplyExact);
    long bytes = Math.multiplyExact(values, dataset.getDataType().getSize());
    if (bytes < SMALL_BYTES
        || dataset.getFilters().isEmpty()
        || (bytes <= HUGE_BYTES && 2 * wanted > values)) {
      use.read(InflatedChunk.of(dataset, corner));
      return;
    }
    Key key =
        new Key(
            file.toAbsolutePath(),
            Files.getLastModifiedTime(file),
            Files.size(file),
            dataset.getPath(),
            Arrays.toString(corner));
    KeptChunks kept = bytes > HUGE_BYTES ? ON_DISK : IN_MEMORY;
    Slot slot = kept.take(key, bytes);
    try {
      use.read(slot.get(dataset, corner));
    } finally {
      kept.giveBack(slot);
    }
  }

  /** Makes room by dropping the chunks that have been idle for longest. */
  private synchronized Slot take(Key key, long bytes) {
    usedBytes += slots.containsKey(key) ? 0 : bytes;
    Slot slot = slots.computeIfAbsent(key, unused -> new Slot(bytes));
    slot.users++;
    for (Iterator<Slot> oldest = slots.values().iterator();
        usedBytes > budgetBytes && oldest.hasNext(); ) {
      Slot other = oldest.next();
      if (other.users == 0) {
        oldest.remove();
        usedBytes -= other.bytes;
        other.discard();
      }
    }
    return slot;
  }

  private synchronized void giveBack(Slot slot) {
    slot.users--;
  }
}
