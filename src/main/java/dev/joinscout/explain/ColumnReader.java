package dev.joinscout.explain;

import dev.joinscout.align.Alignment;
import dev.joinscout.engine.Lake;
import dev.joinscout.sketch.priority.KeyLookup;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Lays stored columns along a target's axis, and adjusts each at the lag where it follows the
 * target best.
 */
final class ColumnReader {
  private final Target target;
  private final int maxLag;
  private final Axis reach;
  private final int[] places;
  private final Adjustment onReach;
  private @Nullable Alignment alignment;
  private int[] entries = new int[0];
  private int distinct;

  /** A reader of lags up to so many steps either way. */
  ColumnReader(Target target, int maxLag) {
    this.target = target;
    this.maxLag = maxLag;
    places = new int[target.size()];
    reach = target.axis().widened(maxLag, places);
    onReach = maxLag == 0 ? target.adjustment() : target.adjustment().on(reach);
  }

  /** A column's values at every key within reach of the target's; NaN where it has none. */
  double[] read(Lake.Aligned column) {
    if (column.alignment() != alignment) {
      alignment = column.alignment();
      var lookup = new KeyLookup(column.values().sample().copyKeys());
      entries = Arrays.stream(reach.keysIn(column.link().frame())).mapToInt(lookup::find).toArray();
    }
    double[] values = new double[entries.length];
    var seen = new BitSet();
    for (int i = 0; i < values.length; i++) {
      values[i] = entries[i] < 0 ? Double.NaN : column.values().value(entries[i]);
      if (!Double.isNaN(values[i])) {
        seen.set(entries[i]);
      }
    }
    distinct = seen.cardinality();
    return values;
  }

  /** How many of its own keys the last column has within reach. */
  int distinct() {
    return distinct;
  }

  /** The values that pair with the target's at a lag. */
  double[] at(double[] reached, int lag) {
    if (maxLag == 0) {
      return reached;
    }
    double[] values = new double[places.length];
    Arrays.setAll(values, i -> reached[places[i] - lag]);
    return values;
  }

  /** The lag at which a column removes most of the target; among equals, the smallest. */
  int bestLag(Lake.Aligned column, double[] reached) {
    if (maxLag == 0 || column.link().frame().unit() != target.axis().frame().unit()) {
      return 0;
    }
    double[] adjusted = onReach.apply(reached);
    double[] wanted = target.adjusted();
    int best = 0;
    double most = 0;
    for (int turn = 0; turn <= 2 * maxLag; turn++) {
      int lag = turn % 2 == 0 ? -turn / 2 : (turn + 1) / 2;
      double product = 0;
      double squares = 0;
      for (int i = 0; i < places.length; i++) {
        double value = adjusted[places[i] - lag];
        product += value * wanted[i];
        squares += value * value;
      }
      if (product * product > (1 + 1e-9) * most * squares) {
        most = product * product / squares;
        best = lag;
      }
    }
    return best;
  }
}
