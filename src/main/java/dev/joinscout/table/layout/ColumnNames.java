package dev.joinscout.table.layout;

import dev.joinscout.api.Internal;
import dev.joinscout.table.TableException;
import dev.joinscout.table.cell.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Gives every column a name that is unique and safe to store, and finds columns by name. */
public final class ColumnNames {
  private static final int LONGEST = 250;

  private ColumnNames() {}

  /** An empty name becomes {@code column 3}, and the second {@code x} becomes {@code x (2)}. */
  static List<String> unique(List<String> written) {
    List<String> clean =
        written.stream().map(name -> Text.printable(Text.collapse(name), LONGEST)).toList();
    Set<String> reserved = new HashSet<>(clean);
    Map<String, Integer> uses = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String name : clean) {
      String base = name.isEmpty() ? placeholder(names.size()) : name;
      String candidate = base;
      if (uses.merge(base, 1, Integer::sum) > 1 || (name.isEmpty() && !reserved.add(base))) {
        int number = Math.max(2, uses.getOrDefault(base, 2));
        do {
          candidate = base + " (" + number++ + ")";
        } while (!reserved.add(candidate));
      }
      names.add(candidate);
    }
    return List.copyOf(names);
  }

  /** The name of an unnamed column, counted from 0. */
  public static String placeholder(int column) {
    return "column " + (column + 1);
  }

  /**
   * The column of that name or, if just one matches, of that name in any case and padding; else -1.
   */
  public static int find(List<String> names, String wanted) {
    int exact = names.indexOf(Text.collapse(wanted));
    if (exact >= 0) {
      return exact;
    }
    String canonical = Text.canonical(wanted);
    int[] alike =
        IntStream.range(0, names.size())
            .filter(column -> Text.canonical(names.get(column)).equals(canonical))
            .toArray();
    if (alike.length > 1) {
      throw TableException.unreadable(
              "ambiguous-column",
              Text.quoted(wanted)
                  + " could be any of "
                  + Text.listed(Arrays.stream(alike).mapToObj(names::get).toList())
                  + ". Send the name in its exact case.")
          .inColumn(Text.printable(wanted, LONGEST));
    }
    return alike.length == 1 ? alike[0] : -1;
  }

  /** The distinct columns of some names, or a refusal of the first that no column has. */
  @Internal
  public static List<Integer> require(List<String> names, List<String> wanted) {
    Set<Integer> columns = new LinkedHashSet<>();
    for (String name : wanted) {
      int column = find(names, name);
      if (column < 0) {
        throw unknown(names, name);
      }
      columns.add(column);
    }
    return List.copyOf(columns);
  }

  /** The refusal of a name that no column has. */
  public static TableException unknown(List<String> names, String wanted) {
    return TableException.unreadable(
            "unknown-column",
            "The table has no column "
                + Text.quoted(wanted)
                + ". Its columns are "
                + Text.listed(names)
                + ".")
        .inColumn(Text.printable(wanted, LONGEST));
  }
}
