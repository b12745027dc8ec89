package dev.joinscout.align;

import dev.joinscout.api.Stable;

/** When two keys join. */
@Stable
public enum Match {
  /** When they are equal after canonicalising. */
  EXACT,
  /** When they name the same time, place or thing. */
  MEANING
}
