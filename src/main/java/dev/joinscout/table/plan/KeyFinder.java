package dev.joinscout.table.plan;

import dev.joinscout.table.Grain;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Picks a table's keys: it ranks the candidates by their grounds, and takes the best four. The
 * first is the one that a query uses.
 */
final class KeyFinder {
  private static final int MOST_KEYS = 4;

  private final KeyCandidates found;
  private final List<KeyCandidates.Ranked> ranked;

  /**
   * Finds the keys.
   *
   * @param rows the rows of the whole table, as far as is known
   * @param repeated keys that are known to repeat, whatever the sample says
   */
  KeyFinder(List<Column> columns, PartCandidates candidates, long rows, Set<Key> repeated) {
    found = new KeyCandidates(columns, candidates, rows, repeated);
    List<KeyCandidates.Ranked> all =
        found.all().sorted(Comparator.comparing(KeyCandidates.Ranked::ground)).toList();
    Set<Key> seen = new HashSet<>();
    ranked =
        all.stream()
            .filter(each -> !each.ground().onlyIfBest() || each.ground() == all.get(0).ground())
            .flatMap(
                each ->
                    each.key().hasTimestamp() && each.ground() != Ground.TIME_OF_DAY
                        ? Stream.of(
                            each,
                            new KeyCandidates.Ranked(
                                each.key().at(Grain.DAY), Ground.ROLL_UP, false))
                        : Stream.of(each))
            .filter(each -> seen.add(each.key()))
            .toList();
  }

  List<Key> keys() {
    return ranked.stream().limit(MOST_KEYS).map(KeyCandidates.Ranked::key).toList();
  }

  /** The candidates, best first, with the first that was not taken. */
  List<KeyCandidates.Ranked> ranking() {
    return ranked.stream().limit(MOST_KEYS + 1).toList();
  }

  /**
   * Whether the choice rests on a key being unique, and other columns could replace it if it is
   * not.
   */
  boolean reliesOnUniqueness(Key key) {
    return ranked.stream().anyMatch(each -> each.unique() && each.key().equals(key))
        && found.columnsTried() > key.parts().size();
  }

  /** Whether nothing looked like a key, so that a counter or the like had to do. */
  boolean isWeak() {
    return !ranked.isEmpty()
        && ranked.get(0).ground() == Ground.LAST_RESORT
        && found.isLastResortWeak();
  }
}
