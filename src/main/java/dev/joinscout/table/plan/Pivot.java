package dev.joinscout.table.plan;

import dev.joinscout.api.Internal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Makes a column of each indicator in a long table.
 *
 * @param by the columns that tell the indicators apart
 * @param categories their values; empty for a key whose rows are folded across them
 */
@Internal
public record Pivot(Key by, List<Categories.Category> categories) implements Serializable {
  /** The names of the columns that it makes of some, distinct from those and from each other. */
  List<String> names(List<String> values) {
    List<String> names = new ArrayList<>(values);
    Set<String> taken = new HashSet<>(values);
    for (Categories.Category category : categories) {
      for (String value : values) {
        String wanted = value + " (" + String.join(", ", category.labels()) + ")";
        String name = wanted;
        for (int copy = 2; !taken.add(name); copy++) {
          name = wanted + " " + copy;
        }
        names.add(name);
      }
    }
    return names;
  }

  /** The values of one of its columns. */
  public List<String> valuesOf(int column) {
    return categories.stream().map(category -> category.labels().get(column)).distinct().toList();
  }
}
