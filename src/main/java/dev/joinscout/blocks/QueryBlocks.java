package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import dev.joinscout.sketch.priority.SampleProbe;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A query in one key space, at one lag. */
@Internal
public final class QueryBlocks {
  private static final long SEED = 2;

  private final int[] entries;
  private final Quantised values;

  private final @Nullable Thinned thinned;

  private QueryBlocks(long[] positions, int width, BiFunction<Integer, int[], double[]> column) {
    int[] order = BlockLayout.order(positions);
    entries = order;
    values =
        Quantised.of(BlockLayout.of(positions, order), width, c -> column.apply(c, order), SEED);
    thinned = width == 0 ? null : Thinned.of(positions, order, entry -> true, width, column, SEED);
  }

  /** A query's values at the positions that a space has given its entries. */
  public static QueryBlocks of(long[] positions, SampleProbe query) {
    return new QueryBlocks(
        positions, 1, (only, at) -> Quantised.centred(at, query::value, query.summary()));
  }

  /** Keys alone, for reading the values of tables at them. */
  public static QueryBlocks ofKeys(long[] positions) {
    return new QueryBlocks(positions, 0, (none, at) -> new double[0]);
  }

  @Nullable Thinned thinned() {
    return thinned;
  }

  int entry(int slot) {
    return entries[slot];
  }

  Quantised values() {
    return values;
  }
}
