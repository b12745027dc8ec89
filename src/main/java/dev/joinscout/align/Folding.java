package dev.joinscout.align;

import dev.joinscout.domain.Cadence;
import dev.joinscout.domain.Coordinates.Standing;
import dev.joinscout.domain.Domain;
import dev.joinscout.domain.Numbering;
import dev.joinscout.domain.Period;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Groups a table's keys into the cells of a frame, and folds its values into them. */
final class Folding {
  /**
   * A period is kept if the finer side has this share of what its fuller periods have. Working days
   * alone thus cover their months, and the three days at the start of a series do not.
   */
  private static final double ENOUGH = 0.5;

  /** A series with less than this share of its finer periods is sparse throughout. */
  private static final double SPARSE = 0.25;

  private final int[] cellOf;
  private final Numbering cells;
  private final long[] things;
  private final long[] periods;

  /** How many finer periods a cell has room for; 0 where that does not apply. */
  private final double room;

  private final boolean timeAlone;

  Folding(Placed placed, Frame frame) {
    Domain domain = placed.meaning().domain();
    Cadence cadence = placed.meaning().cadence();
    Domain toDomain = frame.domain();
    Period toUnit = frame.unit();
    cellOf = new int[placed.size()];
    cells = new Numbering(placed.size());
    long[] thingOf = new long[placed.size()];
    long[] periodOf = new long[placed.size()];
    for (int entry = 0; entry < cellOf.length; entry++) {
      Standing standing = placed.standings()[entry];
      cellOf[entry] = -1;
      if (standing == Standing.MEMBER
          || (standing == Standing.UNMATCHED && (toDomain == domain || toDomain == null))) {
        long thing =
            domain == null || toDomain == null
                ? 0
                : domain.rollUp(placed.things()[entry], toDomain);
        long period =
            cadence == null || toUnit == null
                ? 0
                : cadence.written().rollUp(placed.positions()[entry], toUnit);
        cellOf[entry] = cells.add(frame.key(thing, period));
        thingOf[cellOf[entry]] = thing;
        periodOf[cellOf[entry]] = period;
      }
    }
    things = Arrays.copyOf(thingOf, cells.size());
    periods = Arrays.copyOf(periodOf, cells.size());
    // Timestamps with no rhythm are events, and a day with few of them is a quiet day.
    room =
        cadence == null
                || toUnit == null
                || cadence.unit() == toUnit
                || cadence.unit().isFinerThan(Period.HOUR)
            ? 0
            : cadence.unit().countIn(toUnit);
    timeAlone = toDomain == domain;
  }

  int size() {
    return cells.size();
  }

  /** The cell of a table's key; −1 if it is left out. */
  int cellOf(int entry) {
    return cellOf[entry];
  }

  /** The cell with a hash, or −1. */
  int find(long key) {
    return cells.find(key);
  }

  long[] keys() {
    return cells.keys();
  }

  long thing(int cell) {
    return things[cell];
  }

  long period(int cell) {
    return periods[cell];
  }

  /** Whether each key is a cell of its own. */
  boolean isOneToOne() {
    return size() == cellOf.length;
  }

  /** The rows of each cell. */
  long[] rows(IntToDoubleFunction ofEntry) {
    long[] rows = new long[size()];
    for (int entry = 0; entry < cellOf.length; entry++) {
      if (cellOf[entry] >= 0) {
        rows[cellOf[entry]] += (long) ofEntry.applyAsDouble(entry);
      }
    }
    return rows;
  }

  /** A column's value in each cell; NaN where it has none, or too few. */
  double[] fold(IntToDoubleFunction ofEntry, RollUp rollUp) {
    double[] folded = new double[size()];
    int[] counts = new int[size()];
    for (int entry = 0; entry < cellOf.length; entry++) {
      double value = cellOf[entry] < 0 ? Double.NaN : ofEntry.applyAsDouble(entry);
      if (!Double.isNaN(value)) {
        folded[cellOf[entry]] += value;
        counts[cellOf[entry]]++;
      }
    }
    double fewest = Math.max(1, fewest(counts));
    for (int cell = 0; cell < folded.length; cell++) {
      double value = rollUp == RollUp.SUM ? folded[cell] : folded[cell] / counts[cell];
      folded[cell] = counts[cell] >= fewest && Double.isFinite(value) ? value : Double.NaN;
    }
    return folded;
  }

  private double fewest(int[] counts) {
    if (room == 0) {
      return 0;
    }
    int[] sorted = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    double fuller =
        timeAlone && sorted.length > 0 ? Math.min(room, sorted[sorted.length * 3 / 4]) : 0;
    return ENOUGH * Math.max(SPARSE * room, fuller);
  }
}
