package org.leafsink.regrid;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/**
 * Lets regridders between the same two grids find their weights once. Nothing is kept for a pair of
 * grids that only one regridder joins, so build all regridders before using any. Weights that do
 * not fit the budget are found again, with the same bits.
 */
public final class WeightCache {
  /** One window's weights may take this share of the budget, as each thread holds a window's. */
  private static final double MOST_SHARE = 0.25;

  private final long budgetBytes;
  private final ChunkCache kept;
  private final Map<Grids, Pair> pairs = new ConcurrentHashMap<>();

  private record Grids(Class<?> kernel, String source, Window extent, String target) {}

  /** Starts a cache that holds at most about so many bytes. */
  public WeightCache(long budgetBytes) {
    this.budgetBytes = budgetBytes;
    kept = new ChunkCache(budgetBytes);
  }

  /** Counts one more regridder to a target. Each kind of kernel cuts cells in its own way. */
  Pair join(Kernel kernel, Grid target) {
    Mosaic<?> mosaic = kernel.mosaic();
    Pair pair =
        pairs.computeIfAbsent(
            new Grids(
                kernel.getClass(), mosaic.lattice().identity(), mosaic.extent(), target.identity()),
            unused -> new Pair(new AtomicInteger()));
    pair.users.incrementAndGet();
    return pair;
  }

  /** What is kept for one pair of grids. */
  final class Pair {
    private final AtomicInteger users;
    private final Map<Window, Pair> ofCells = new ConcurrentHashMap<>();

    private Pair(AtomicInteger users) {
      this.users = users;
    }

    /** Returns the pair whose target is one cell of this pair's. */
    Pair within(Window cell) {
      return users.get() > 1 ? ofCells.computeIfAbsent(cell, unused -> new Pair(users)) : this;
    }

    /** Returns whether something of about this size is worth keeping. */
    boolean keeps(double bytes) {
      return users.get() > 1 && bytes <= MOST_SHARE * budgetBytes;
    }

    /** Returns what is kept of a type for some cells, finding it if need be. */
    <C extends ChunkCache.Chunk> C get(
        Window cells, boolean[] wanted, Class<C> type, Supplier<C> finder) {
      return kept.get(new Request(this, type, wanted.clone()), cells, type, unused -> finder.get());
    }
  }

  private record Request(Pair pair, Class<?> type, boolean[] wanted) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Request that
          && pair == that.pair
          && type == that.type
          && Arrays.equals(wanted, that.wanted);
    }

    @Override
    public int hashCode() {
      return pair.hashCode();
    }
  }
}
