package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.domain.Domain;
import dev.joinscout.domain.KeyHashes;
import dev.joinscout.domain.Meaning;
import dev.joinscout.domain.Period;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The keys in which two tables meet: the members of a domain, the periods of a unit, or pairs of
 * both.
 *
 * @param domain null if they meet by period alone
 * @param unit null if they meet by thing alone
 */
@Internal
public record Frame(@Nullable Domain domain, @Nullable Period unit) {
  /** Pairs before single sides, then the finer unit, then the smaller place. */
  static final Comparator<Frame> FINEST_FIRST =
      Comparator.<Frame, Boolean>comparing(frame -> frame.domain == null || frame.unit == null)
          .thenComparing(Frame::unit, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(frame -> frame.domain == Domain.STATE);

  /** The frame of a column's own keys. */
  static Frame of(Meaning meaning) {
    return new Frame(meaning.domain(), meaning.cadence() == null ? null : meaning.cadence().unit());
  }

  /** The finest frame of both, which lacks what the table lacks. Null if they have none. */
  public static @Nullable Frame between(Meaning query, Meaning table) {
    Domain domain =
        query.domain() == null || table.domain() == null
            ? null
            : query.domain().meet(table.domain());
    Period unit =
        query.cadence() == null || table.cadence() == null
            ? null
            : query.cadence().meet(table.cadence());
    boolean met =
        (domain == null) == (table.domain() == null) && (unit == null) == (table.cadence() == null);
    return met ? new Frame(domain, unit) : null;
  }

  /** Whether its keys are periods alone. */
  public boolean isSeries() {
    return domain == null;
  }

  /** Whether it has both things and periods. */
  public boolean isPanel() {
    return domain != null && unit != null;
  }

  /**
   * The hash of one of its keys. A period alone hashes as its position, so that it has neighbours.
   */
  public long key(long thing, long period) {
    return domain == null
        ? KeyHashes.integer(period)
        : KeyHashes.pair(thing, unit == null ? 0 : period);
  }

  /** The hash of the key in which a key of a finer frame lies. */
  public long keyOf(Frame finer, long thing, long period) {
    return key(
        domain == null || finer.domain == null ? 0 : finer.domain.rollUp(thing, domain),
        unit == null || finer.unit == null ? 0 : finer.unit.rollUp(period, unit));
  }
}
