package dev.joinscout.index;

import dev.joinscout.api.Internal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * The memory for all that is derived from sketches. Blocks and similarity indexes say what they
 * hold, and the caches get the rest. Safe for many threads.
 */
@Internal
public final class MemoryBudget {
  private final Map<String, Long> held = new HashMap<>();
  private final LongConsumer caches;
  private long total;

  /** An empty budget, which tells the caches their size whenever that changes. */
  public MemoryBudget(LongConsumer caches) {
    this.caches = caches;
  }

  /** Changes the whole. */
  public synchronized void resize(long bytes) {
    total = bytes;
    caches.accept(left());
  }

  /** Records how much something holds now. */
  public synchronized void hold(String holder, long bytes) {
    held.put(holder, bytes);
    caches.accept(left());
  }

  /** How much something holds. */
  public synchronized long heldBy(String holder) {
    return held.getOrDefault(holder, 0L);
  }

  /** How much something could hold if the caches gave way. */
  synchronized long roomFor(String holder) {
    return total - held.values().stream().mapToLong(Long::longValue).sum() + heldBy(holder);
  }

  private long left() {
    return Math.max(0, roomFor(""));
  }
}
