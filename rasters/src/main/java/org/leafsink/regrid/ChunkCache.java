package org.leafsink.regrid;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Window;

/**
 * Keeps recently decoded chunks within a memory budget. Neighbouring tiles share chunks; a thread
 * that needs one which another is decoding waits for it.
 */
public final class ChunkCache {
  private final long budgetBytes;
  private final LinkedHashMap<Key, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
  private long usedBytes;

  /** A decoded chunk. */
  interface Chunk {
    long bytes();
  }

  private record Key(Object owner, Window window) {}

  private static final class Slot {
    private @Nullable Chunk chunk;
    private long bytes;
  }

  /** Starts a cache with a budget that suits Java's memory. */
  public ChunkCache() {
    this(Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4));
  }

  ChunkCache(long budgetBytes) {
    this.budgetBytes = budgetBytes;
  }

  /** Forgets all chunks of one owner. */
  synchronized void drop(Object owner) {
    for (Iterator<Map.Entry<Key, Slot>> all = slots.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Key, Slot> entry = all.next();
      if (entry.getKey().owner().equals(owner)) {
        usedBytes -= entry.getValue().bytes;
        all.remove();
      }
    }
  }

  /** Returns whether a chunk is kept, or is being decoded. */
  synchronized boolean has(Object owner, Window window) {
    return slots.containsKey(new Key(owner, window));
  }

  <C extends Chunk> C get(Object owner, Window window, Class<C> type, Function<Window, C> loader) {
    Key key = new Key(owner, window);
    Slot slot;
    synchronized (this) {
      slot = slots.computeIfAbsent(key, unused -> new Slot());
    }
    synchronized (slot) {
      if (slot.chunk == null) {
        slot.chunk = loader.apply(window);
        charge(key, slot, slot.chunk.bytes());
      }
      return type.cast(slot.chunk);
    }
  }

  private synchronized void charge(Key key, Slot slot, long bytes) {
    if (slots.get(key) == slot) {
      slot.bytes = bytes;
      usedBytes += bytes;
    }
    for (Iterator<Slot> oldest = slots.values().iterator();
        usedBytes > budgetBytes && slots.size() > 1;
        oldest.remove()) {
      usedBytes -= oldest.next().bytes;
    }
  }
}
