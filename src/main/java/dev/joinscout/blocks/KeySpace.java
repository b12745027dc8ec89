package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import org.jspecify.annotations.Nullable;

/** Gives keys positions, the same for every table, so that a join needs no lookup. */
@Internal
public sealed interface KeySpace permits KeyLine, KeyDictionary {
  /** The position of a key that the space does not have. */
  long NOWHERE = Long.MIN_VALUE;

  /**
   * For each key of a query, the position of the key that lies {@code lag} steps before it.
   *
   * @return null if the space cannot tell
   */
  long @Nullable [] locate(QueryKeys keys, int lag);
}
