package dev.joinscout.table.plan;

import dev.joinscout.api.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plan keeps of a table's keys and values.
 *
 * @param given the columns that follow a query's one value; null to keep every value
 */
@Internal
public record Wanted(boolean everyKey, @Nullable List<String> given) {
  /** Every key with all its values. */
  public static final Wanted ALL = new Wanted(true, null);

  /** The first key with its first value. */
  public static final Wanted FIRST = new Wanted(false, List.of());

  /** Whether a column of two words may be a value, as it may in a query that is to be explained. */
  boolean takesWords() {
    return everyKey && given != null;
  }
}
