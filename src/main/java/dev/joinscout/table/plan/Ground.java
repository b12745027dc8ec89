package dev.joinscout.table.plan;

/**
 * Why some columns could be a key, best first: those that tell rows apart, then those that group
 * them.
 */
enum Ground {
  UNIQUE_PERIOD("a period that is unique", false),
  PANEL("things over periods, unique together", false),
  LONG_PANEL("things over periods, with several rows for each pair", true),
  UNIQUE_THING("a code or a name that is unique", false),
  SLICE("one period of many things, or one thing over many periods", false),
  NESTED("two columns that are unique together", true),
  REPEATED_DATE("a date that repeats", false),
  ONLY_DATE("the table's only date", true),
  TIME_OF_DAY("a date with its time of day", false),
  ROLL_UP("dates, rolled up", false),
  GROUP("a code or a name that repeats", false),
  REPEATED_PERIOD("a period that repeats", false),
  LAST_RESORT("the last resort", true);

  private final String label;
  private final boolean onlyIfBest;

  Ground(String label, boolean onlyIfBest) {
    this.label = label;
    this.onlyIfBest = onlyIfBest;
  }

  String label() {
    return label;
  }

  /** Whether such a key is not worth keeping beside a better one. */
  boolean onlyIfBest() {
    return onlyIfBest;
  }
}
