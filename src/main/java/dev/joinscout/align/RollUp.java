package dev.joinscout.align;

import dev.joinscout.api.Stable;

/** How the finer side of a join is folded into the coarser side's keys. */
@Stable
public enum RollUp {
  MEAN,
  SUM
}
