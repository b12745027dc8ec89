package dev.joinscout.explain;

import dev.joinscout.api.Stable;

/** What is compared, once the trend, season or size that everything shares is gone. */
@Stable
public enum Basis {
  /** Steps from one period to the next, without their weekly and yearly rhythm. */
  CHANGES("changes"),
  /** Ranks among the things of each period. */
  WITHIN_PERIOD("withinPeriod"),
  /** Ranks among all keys. */
  RANKS("ranks"),
  /** The values as they are. */
  LEVELS("levels");

  private final String label;

  Basis(String label) {
    this.label = label;
  }

  /** The name that users see. */
  public String label() {
    return label;
  }
}
