package dev.joinscout.explain;

import dev.joinscout.align.Frame;
import dev.joinscout.align.View;
import dev.joinscout.domain.Domain;
import dev.joinscout.domain.Numbering;
import dev.joinscout.engine.QueryException;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.cell.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The column to be explained, in one frame: its keys, its basis, and how its keys depend on one
 * another.
 */
final class Target {
  static final int FOLDS = 5;

  /** Fewer keys can show nothing that chance could not. */
  static final int FEWEST_KEYS = 8;

  /** With fewer things than this, a panel is a few series, and not things to be ranked. */
  private static final int FEWEST_THINGS = 8;

  /**
   * Neighbouring steps are taken together in blocks of up to this many, while that leaves enough
   * blocks.
   */
  private static final int BLOCK = 10;

  private static final int FEWEST_BLOCKS = 30;
  private static final int FEWEST_STATES = 20;

  private final View view;
  private final int[] cells;
  private final Axis axis;
  private final Basis basis;
  private final double[] values;
  private final Adjustment adjustment;
  private final double[] adjusted;
  private final boolean inTime;
  private final @Nullable Target withoutSeason;
  private final Map<Boolean, int[]> clusters = new HashMap<>();

  /**
   * The first column of a view.
   *
   * @throws QueryException if it cannot be explained, or not on the basis that is asked for
   */
  Target(View view, @Nullable Basis asked) {
    this.view = view;
    cells = Axis.order(view);
    KeyProfile key = view.grid().key();
    if (cells.length < FEWEST_KEYS) {
      throw new QueryException(
          "too-few-keys",
          "The column has a value at %s of %s, and an explanation needs %s. Send more rows, or another key."
              .formatted(
                  Text.counted(cells.length, "key"), Text.listed(key.columns()), FEWEST_KEYS));
    }
    axis = Axis.of(view, cells);
    values = column(0);
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      throw new QueryException(
          "constant-column",
          "The column does not vary, so there is nothing to explain. Send another value.");
    }
    inTime = axis.frame().unit() != null && axis.thingCount() < FEWEST_THINGS;
    basis =
        asked != null
            ? asked
            : inTime ? Basis.CHANGES : axis.frame().isPanel() ? Basis.WITHIN_PERIOD : Basis.RANKS;
    requireSuitable(key);
    adjustment = Adjustment.of(basis, axis, values);
    adjusted = adjustment.apply(values);
    withoutSeason = null;
  }

  private Target(Target strict) {
    view = strict.view;
    cells = strict.cells;
    axis = strict.axis;
    basis = strict.basis;
    values = strict.values;
    inTime = strict.inTime;
    adjustment = Changes.fittedTo(axis, values, true);
    adjusted = adjustment.apply(values);
    withoutSeason = strict;
  }

  /** The target with its season left in, if it has too few years to tell that from its cause. */
  Optional<Target> withSeason() {
    return adjustment instanceof Changes changes && changes.hasShortSeason()
        ? Optional.of(new Target(this))
        : Optional.empty();
  }

  /** If this target has its season left in, the one that has not. */
  @Nullable Target withoutSeason() {
    return withoutSeason;
  }

  private void requireSuitable(KeyProfile key) {
    String needs =
        basis == Basis.CHANGES && axis.frame().unit() == null
            ? "a key with a period"
            : basis == Basis.WITHIN_PERIOD && (!axis.frame().isPanel() || axis.thingCount() < 2)
                ? "a key of several things and a period"
                : null;
    if (needs != null) {
      throw new QueryException(
          "unsuitable-basis",
          "basis=%s needs %s, and %s is none. Leave out basis, or send another key."
              .formatted(basis.label(), needs, Text.listed(key.columns())));
    }
  }

  View view() {
    return view;
  }

  Axis axis() {
    return axis;
  }

  Basis basis() {
    return basis;
  }

  int size() {
    return cells.length;
  }

  double[] values() {
    return values;
  }

  Adjustment adjustment() {
    return adjustment;
  }

  double[] adjusted() {
    return adjusted;
  }

  /** Whether the adjustment left nothing, as it does of a straight line. */
  boolean isFlat() {
    return Vectors.lagged(adjusted, 0) == 0;
  }

  /** One of the query's columns on the axis. */
  double[] column(int number) {
    return Arrays.stream(cells).mapToDouble(cell -> view.table().values(number)[cell]).toArray();
  }

  /** The hash of each key as the query has it. */
  long[] writtenKeys() {
    return Arrays.stream(cells).mapToLong(view::writtenKey).toArray();
  }

  /** A key as a person would write it. */
  @Nullable String text(int i) {
    return view.text(cells[i]);
  }

  /** Whether a table that meets the query in a frame can vary as the basis needs. */
  boolean admits(Frame frame) {
    return switch (basis) {
      case CHANGES -> frame.unit() == axis.frame().unit();
      case WITHIN_PERIOD -> frame.domain() != null;
      case RANKS, LEVELS -> true;
    };
  }

  /** How many steps back its values are compared with themselves, to allow for their memory. */
  int memory() {
    return !inTime ? 0 : Math.min(size() / 4, basis == Basis.CHANGES ? BLOCK : 20 * BLOCK);
  }

  /** The fold that holds each key out: blocks of time, or whole things. */
  int[] folds() {
    int[] units = inTime ? axis.periodNumbers() : thingNumbers();
    int count = Arrays.stream(units).max().orElse(0) + 1;
    return Arrays.stream(units).map(unit -> (int) ((long) unit * FOLDS / count)).toArray();
  }

  /** The group of each key, within which errors may go together when it is joined in a frame. */
  int[] clusters(Frame joined) {
    return clusters.computeIfAbsent(
        inTime || joined.domain() == null, byTime -> byTime ? blocks() : places());
  }

  private int[] blocks() {
    int[] periods = axis.periodNumbers();
    int count = Arrays.stream(periods).max().orElse(0) + 1;
    // Levels wander, so their blocks must be long however few that leaves.
    int length =
        Math.max(
            1, basis == Basis.CHANGES ? Math.min(BLOCK, count / FEWEST_BLOCKS) : count / BLOCK);
    return Arrays.stream(periods).map(period -> period / length).toArray();
  }

  private int[] places() {
    if (axis.frame().domain() != Domain.COUNTY) {
      return thingNumbers();
    }
    var states = new Numbering(64);
    int[] byState =
        Arrays.stream(axis.keysIn(new Frame(Domain.STATE, null))).mapToInt(states::add).toArray();
    return states.size() >= FEWEST_STATES ? byState : thingNumbers();
  }

  private int[] thingNumbers() {
    var things = new Numbering(size());
    return IntStream.range(0, size()).map(i -> things.add(axis.thing(i))).toArray();
  }
}
