package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import dev.joinscout.sketch.KeyRandom;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.sketch.priority.SampledColumn;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The columns of a table that vary and have values at the same keys of its deepest sample. */
@Internal
public final class Band {
  private static final int BYTES_PER_BAND = 250;
  private static final long SEED = 1;

  private final int[] columns;
  private final Quantised values;
  private final @Nullable Thinned thinned;
  private final long keys;

  /** The chance that each slot's key was sampled; empty if the sample has every value. */
  private final float[] probabilities;

  private final double calibration;

  /** A band of some columns, which have values at just these entries, in the order of positions. */
  Band(List<SampledColumn> table, int[] columns, long[] positions, int[] entries) {
    SampledColumn first = table.get(columns[0]);
    this.columns = columns;
    keys = first.summary().count();
    calibration = first.calibration();
    probabilities = new float[entries.length == keys ? 0 : entries.length];
    for (int slot = 0; slot < probabilities.length; slot++) {
      probabilities[slot] = (float) first.sample().probability(entries[slot]);
    }
    BiFunction<Integer, int[], double[]> column =
        (member, at) ->
            Quantised.centred(
                at, table.get(columns[member])::value, table.get(columns[member]).summary());
    thinned =
        entries.length < 8 * CoarsePass.FEWEST_THINNED
            ? null
            : Thinned.of(
                positions, entries, uniform(first.sample(), entries), columns.length, column, SEED);
    values =
        Quantised.of(
            BlockLayout.of(positions, entries),
            columns.length,
            c -> column.apply(c, entries),
            SEED);
  }

  /** Drops keys of a weighted sample until all were as unlikely to be kept as the least likely. */
  private IntPredicate uniform(Sample sample, int[] entries) {
    if (isWhole()) {
      return entry -> true;
    }
    double least = Arrays.stream(entries).mapToDouble(sample::probability).min().orElse(1);
    KeyRandom random = KeyRandom.of(SEED, "uniform");
    return entry ->
        KeyRandom.uniform(random.first(sample.key(entry))) * sample.probability(entry) <= least;
  }

  @Nullable Thinned thinned() {
    return thinned;
  }

  /** How many columns it has. */
  public int width() {
    return columns.length;
  }

  /** The number in its table of one of its columns. */
  public int column(int member) {
    return columns[member];
  }

  /** How many values each of its columns has in the whole table. */
  public long keys() {
    return keys;
  }

  /** Whether it holds all of those. */
  public boolean isWhole() {
    return probabilities.length == 0;
  }

  double probability(int slot) {
    return isWhole() ? 1 : probabilities[slot];
  }

  double calibration() {
    return calibration;
  }

  Quantised values() {
    return values;
  }

  long bytes() {
    return BYTES_PER_BAND
        + values.bytes()
        + (thinned == null ? 0 : thinned.values().bytes())
        + (long) Float.BYTES * probabilities.length;
  }
}
