package dev.joinscout.table;

import dev.joinscout.domain.SpelledKeys;
import dev.joinscout.sketch.KeyedTable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory with one key and at most one value column, which given columns may follow.
 *
 * @param otherKeys the columns of the other keys that were detected
 * @param positions each key's position in the steps of {@code key.range()}; null without a range
 * @param spelled how each key is written; null if that is not known, or the keys are very many
 */
public record QueryTable(
    Profile profile,
    KeyProfile key,
    List<List<String>> otherKeys,
    KeyedTable table,
    long @Nullable [] positions,
    @Nullable SpelledKeys spelled)
    implements Serializable {
  /** A table whose keys are known by their hashes alone. */
  public QueryTable(
      Profile profile,
      KeyProfile key,
      List<List<String>> otherKeys,
      KeyedTable table,
      long @Nullable [] positions) {
    this(profile, key, otherKeys, table, positions, null);
  }
}
