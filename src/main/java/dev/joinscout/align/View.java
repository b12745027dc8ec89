package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.domain.Domain;
import dev.joinscout.domain.Period;
import dev.joinscout.domain.SpelledKeys;
import dev.joinscout.domain.Spelling;
import dev.joinscout.sketch.KeyedTable;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query in one frame: a cell for each key of the frame that it has. */
@Internal
public final class View {
  private final Grid grid;
  private final Frame frame;
  private final Folding folding;
  private final KeyedTable table;
  private final int[] firstEntries;

  View(Grid grid, Frame frame) {
    this.grid = grid;
    this.frame = frame;
    folding = new Folding(grid.placed(), frame);
    KeyedTable own = grid.table();
    RollUp rollUp = isRolledUp() ? grid.rollUp() : RollUp.MEAN;
    table =
        new KeyedTable(
            folding.keys(),
            folding.rows(entry -> (double) own.rows()[entry]),
            Stream.of(own.columns())
                .map(column -> folding.fold(entry -> column[entry], rollUp))
                .toArray(double[][]::new));
    firstEntries = new int[folding.size()];
    for (int entry = own.size() - 1; entry >= 0; entry--) {
      if (folding.cellOf(entry) >= 0) {
        firstEntries[folding.cellOf(entry)] = entry;
      }
    }
  }

  /** The query that it shows. */
  public Grid grid() {
    return grid;
  }

  /** Its frame. */
  public Frame frame() {
    return frame;
  }

  /** The query's columns under the frame's hashes. */
  public KeyedTable table() {
    return table;
  }

  /** Whether its frame is coarser than the query's keys. */
  public boolean isRolledUp() {
    return !frame.equals(grid.frame());
  }

  /** A cell's thing; 0 in a series. */
  public long thing(int cell) {
    return folding.thing(cell);
  }

  /** A cell's period; 0 if the frame has none. */
  public long period(int cell) {
    return folding.period(cell);
  }

  /** The cell with a hash, or −1. */
  public int find(long key) {
    return folding.find(key);
  }

  /** Whether it has a cell with a hash, and a value there unless the query has only keys. */
  public boolean hasValueAt(long key) {
    int cell = find(key);
    return cell >= 0 && (table.width() == 0 || !Double.isNaN(table.columns()[0][cell]));
  }

  /** Whether each of the query's keys has a cell of its own. */
  boolean keepsEveryKey() {
    return table.size() == grid.table().size();
  }

  /** The hash of the first of the query's keys that lies in a cell. */
  public long writtenKey(int cell) {
    return grid.table().keys()[firstEntries[cell]];
  }

  int cellOf(int entry) {
    return folding.cellOf(entry);
  }

  /** A cell as a person would write it: as the query has it, on each side that is not rolled up. */
  public @Nullable String text(int cell) {
    SpelledKeys spelled = grid.spelled();
    Domain domain = frame.domain();
    Period unit = frame.unit();
    if (!isRolledUp()) {
      return spelled.text(firstEntries[cell]);
    }
    Spelling written = spelled.things() == null ? null : spelled.things().at(firstEntries[cell]);
    String thing =
        domain == null
            ? null
            : domain != grid.frame().domain()
                ? domain.nameOf(thing(cell))
                : written == null ? null : written.text();
    return Stream.of(thing, unit == null ? null : unit.text(period(cell)))
        .filter(Objects::nonNull)
        .collect(Collectors.joining(", "));
  }
}
