package dev.joinscout.explain;

import dev.joinscout.align.StoredColumn;
import dev.joinscout.engine.Lake;
import dev.joinscout.index.IndexedDataset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;

/**
 * Goes over the columns that meet a target once. It sets copies aside, and keeps the likeliest of
 * the rest.
 */
final class Screening {
  /** The adjusted values that are kept of all columns together, and the fewest columns kept. */
  private static final int MOST_VALUES = 1 << 24;

  private static final int FEWEST_KEPT = 64;

  /** A county's population correlates at 0.97 with many a count, and must stay a lead. */
  private static final double RESTATES = 0.99;

  private static final double SAME = 1 - 1e-6;

  /** Two columns with a few values each can agree by chance. */
  private static final int FEWEST_FOR_COPY = 8;

  private record Kept(AdjustedColumn contender, double gain, int turn) {}

  private final Target target;
  private final ColumnReader reader;
  private final double minJoinSize;
  private final int room;
  private final PriorityQueue<Kept> kept =
      new PriorityQueue<>(
          Comparator.comparingDouble(Kept::gain).thenComparingInt(each -> -each.turn()));
  private final List<StoredColumn> copies = new ArrayList<>();
  private final Set<IndexedDataset> withSameValues = new HashSet<>();
  private final Set<String> thin = new TreeSet<>();
  private int tried;

  Screening(Target target, int maxLag, double minJoinSize) {
    this.target = target;
    this.reader = new ColumnReader(target, maxLag);
    this.minJoinSize = minJoinSize;
    room = room(target);
  }

  private static int room(Target target) {
    return Math.max(FEWEST_KEPT, MOST_VALUES / target.size());
  }

  /** About how much memory an explanation takes with so many columns and leads. */
  static long bytes(Target target, int columns, int leads) {
    long held = Math.min(columns, room(target));
    return held * ((long) Float.BYTES * target.size() + 400L * (leads + 2))
        + 2L * Double.BYTES * target.size() * (leads + 20);
  }

  void add(Lake.Aligned column) {
    double[] reached = reader.read(column);
    if (reader.distinct() < minJoinSize) {
      if (reader.distinct() > 0 && !column.stored().sample().complete()) {
        thin.add(column.column().dataset().name());
      }
      return;
    }
    double[] unshifted = reader.at(reached, 0);
    if (isTarget(unshifted)
        || (column.link().rollsUp()
            && isTarget(reader.at(reader.read(column.rolledOtherwise()), 0)))) {
      copies.add(column.column());
      withSameValues.add(column.column().dataset());
      return;
    }
    int lag = reader.bestLag(column, reached);
    double[] adjusted = target.adjustment().apply(reader.at(reached, lag));
    tried++;
    if (Math.abs(Vectors.correlation(target.adjusted(), adjusted, 0)) >= RESTATES
        && lag == 0
        && varied(unshifted)) {
      copies.add(column.column());
    } else {
      keep(
          new AdjustedColumn(
              new Lake.Linked(column.column(), column.link()), lag, Vectors.narrowed(adjusted)),
          adjusted);
    }
  }

  private boolean isTarget(double[] values) {
    return Math.abs(Vectors.correlation(target.values(), values, Double.NaN)) >= SAME
        && varied(values);
  }

  /**
   * Whether enough shared values differ from the commonest for their agreement to be no accident.
   */
  private boolean varied(double[] values) {
    double[] shared = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    double usual = Season.median(shared.clone());
    return shared.length == target.size()
        || Arrays.stream(shared).filter(value -> value != usual).count() >= FEWEST_FOR_COPY;
  }

  private void keep(AdjustedColumn contender, double[] adjusted) {
    double product = 0;
    for (int i = 0; i < adjusted.length; i++) {
      product += adjusted[i] * target.adjusted()[i];
    }
    double squares = Vectors.lagged(adjusted, 0);
    if (squares > 0) {
      kept.add(new Kept(contender, product * product / squares, tried));
    }
    if (kept.size() > room) {
      kept.remove();
    }
  }

  /** The columns that were kept, in the order in which they came. */
  List<AdjustedColumn> contenders() {
    return kept.stream().sorted(Comparator.comparingInt(Kept::turn)).map(Kept::contender).toList();
  }

  /** How many columns were compared with the target. */
  int tried() {
    return tried;
  }

  List<StoredColumn> copies() {
    return copies;
  }

  /** Whether a dataset holds the target's very values, in some unit. */
  boolean holdsTarget(IndexedDataset dataset) {
    return withSameValues.contains(dataset);
  }

  /** The sampled datasets of which too few keys are the target's. */
  Set<String> thin() {
    return thin;
  }
}
