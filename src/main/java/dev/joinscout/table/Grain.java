package dev.joinscout.table;

import dev.joinscout.api.Internal;
import dev.joinscout.domain.Period;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The period to which date keys are rolled up. */
public enum Grain {
  DAY,
  MONTH,
  YEAR,
  /** The ISO week, which hashes as the text {@code 2020-W02}. */
  WEEK,
  QUARTER;

  /** The unit of time that it is. */
  @Internal
  public Period period() {
    return Period.valueOf(name());
  }

  /** The grain that is a unit of time, if one is. */
  @Internal
  public static @Nullable Grain of(@Nullable Period period) {
    return Stream.of(values()).filter(grain -> grain.period() == period).findFirst().orElse(null);
  }
}
