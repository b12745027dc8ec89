package dev.joinscout.engine;

import dev.joinscout.dataset.DatasetSketches;
import dev.joinscout.dataset.Label;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.SketchSettings;
import dev.joinscout.sketch.TableScan;
import dev.joinscout.sketch.priority.KeyLookup;
import dev.joinscout.table.Format;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.KeyStep;
import dev.joinscout.table.Profile;
import dev.joinscout.table.QueryTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Daily series as datasets and queries, with heads of 256 keys and a depth of 4,096. */
final class Days {
  static final Families FAMILIES = new Families(new SketchSettings(0, 16, 256, 4096));

  private static final KeyLookup DAYS =
      new KeyLookup(LongStream.range(0, 600_000).map(KeyStep.DAY::hash).toArray());

  private Days() {}

  static KeyedTable days(int from, int to, LongToDoubleFunction... columns) {
    return KeyedTable.of(
        LongStream.range(from, to).map(KeyStep.DAY::hash).toArray(),
        Arrays.stream(columns)
            .map(value -> LongStream.range(from, to).mapToDouble(value).toArray())
            .toArray(double[][]::new));
  }

  private static Profile profile(KeyedTable table) {
    int first = DAYS.find(table.keys()[0]);
    var range = new KeyRange(KeyStep.DAY, first, first + table.size() - 1);
    List<String> values =
        IntStream.range(0, table.columns().length).mapToObj(c -> "v" + c).toList();
    var key = new KeyProfile(List.of("day"), null, table.size(), values, range, "date");
    return new Profile(
        table.size(),
        new Format("csv", null, null, 1, null, null),
        List.of(),
        List.of(key),
        List.of(),
        List.of());
  }

  static void add(MemoryCatalog catalog, String name, KeyedTable table) {
    catalog.add(Label.named(name), sketches(table));
  }

  static DatasetSketches sketches(KeyedTable table) {
    return DatasetSketches.of(
        profile(table), List.of(TableScan.of(table)), List.of(FAMILIES.priority()));
  }

  static Query query(KeyedTable table) {
    Profile profile = profile(table);
    KeyProfile key = profile.keys().get(0);
    long[] positions = LongStream.rangeClosed(key.range().first(), key.range().last()).toArray();
    return Query.of(new QueryTable(profile, key, List.of(), table, positions), FAMILIES);
  }
}
