package dev.joinscout.table.layout;

import dev.joinscout.api.Internal;
import dev.joinscout.table.cell.Cell;
import dev.joinscout.table.cell.KeyAtom;
import dev.joinscout.table.cell.MissingValues;
import dev.joinscout.table.cell.Text;
import dev.joinscout.table.source.Row;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The rows that {@code where} keeps. Cells compare as keys do, so case and leading zeros do not
 * matter.
 *
 * @param wanted for each column with a condition, the hashes of which its cell must have one
 */
@Internal
public record Selection(Map<Integer, Set<Long>> wanted) implements Serializable {
  /** Every row. */
  public static final Selection ALL = new Selection(Map.of());

  /** Reads conditions {@code column=text}. A name may itself hold an equals sign. */
  public static Selection of(List<String> conditions, List<String> names) {
    Map<Integer, Set<Long>> wanted = new HashMap<>();
    for (String condition : conditions) {
      int sign = condition.indexOf('=');
      while (ColumnNames.find(names, condition.substring(0, sign)) < 0) {
        sign = condition.indexOf('=', sign + 1);
        if (sign < 0) {
          throw ColumnNames.unknown(names, condition.substring(0, condition.indexOf('=')));
        }
      }
      var cell = new Cell(MissingValues.STANDARD);
      cell.read(Text.collapse(condition.substring(sign + 1)));
      wanted
          .computeIfAbsent(
              ColumnNames.find(names, condition.substring(0, sign)), unused -> new HashSet<>())
          .add(hash(cell, new KeyAtom()));
    }
    return new Selection(wanted);
  }

  private static long hash(Cell cell, KeyAtom atom) {
    atom.setAsWritten(cell, '.');
    return atom.hash();
  }

  /** A sink that passes the selected rows on to another. For one thread. */
  Consumer<Row> feeding(Consumer<Row> sink) {
    if (wanted.isEmpty()) {
      return sink;
    }
    var cell = new Cell(MissingValues.STANDARD);
    var atom = new KeyAtom();
    return row -> {
      for (Map.Entry<Integer, Set<Long>> condition : wanted.entrySet()) {
        row.read(condition.getKey(), cell);
        if (!condition.getValue().contains(hash(cell, atom))) {
          return;
        }
      }
      sink.accept(row);
    };
  }
}
