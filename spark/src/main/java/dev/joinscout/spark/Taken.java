package dev.joinscout.spark;

import dev.joinscout.lake.Walk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a job takes from a walk, what it skips, and what failed. A JSON file is taken only if it is
 * named.
 */
record Taken(List<Walk.Table> tables, List<String> skipped, List<Failure> failures) {
  static Taken of(Walk lake) {
    List<Walk.Table> tables = new ArrayList<>();
    Set<String> skipped = new TreeSet<>(lake.skipped().keySet());
    List<Failure> failures = new ArrayList<>();
    lake.faults().forEach(fault -> failures.add(Failure.of(fault.shown(), fault.cause())));
    Set<String> names = new HashSet<>();
    for (Walk.Table table : lake.tables()) {
      if (table.doubtful()) {
        skipped.add(table.name());
      } else if (names.add(table.name())) {
        tables.add(table);
      } else {
        failures.add(
            new Failure(
                table.name(),
                "Two of the paths hold a file of this name, and the first is taken. Give the folder above both."));
      }
    }
    return new Taken(tables, List.copyOf(skipped), failures);
  }
}
