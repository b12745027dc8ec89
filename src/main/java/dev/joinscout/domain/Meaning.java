package dev.joinscout.domain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a column of keys means as a whole. {@code Georgia}, {@code CA} and {@code 1001} mean nothing
 * alone, so this is settled first, from all spellings and the columns' names.
 *
 * @param domain what the keys name; null if they are periods alone
 * @param form how those things are written
 * @param resembles the places that most of the keys could be, though too little says that they are
 * @param cadence how they count time; null if they do not
 */
public record Meaning(
    @Nullable Domain domain, Form form, Set<Domain> resembles, @Nullable Cadence cadence) {
  private static final int LONGEST_CODE = 3;

  /** The fewest members that show a domain which no column's name points to. */
  private static final int FEWEST = 4;

  /** How many spellings are tried against a domain, and how many if none of them fits. */
  private static final int ENOUGH = 300;

  private static final int ENOUGH_TO_REJECT = 20;

  /** How things are written, and the share of the keys that must then be places. */
  public enum Form {
    NAMES(0.4, 0.7, 0.4),
    CODES(0.7, 0.9, 0.5),
    NUMBERS(0, 0, 0.9);

    private final double ifNamed;
    private final double otherwise;
    private final double toResemble;

    Form(double ifNamed, double otherwise, double toResemble) {
      this.ifNamed = ifNamed;
      this.otherwise = otherwise;
      this.toResemble = toResemble;
    }

    private static Form of(List<Spelling> spellings) {
      long numbers =
          spellings.stream()
              .filter(spelling -> spelling.size() == 1 && spelling.first().isInteger())
              .count();
      long codes =
          spellings.stream()
              .filter(
                  spelling ->
                      spelling.size() == 1 && spelling.first().text().length() <= LONGEST_CODE)
              .count();
      return 2 * numbers > spellings.size()
          ? NUMBERS
          : 2 * codes > spellings.size() ? CODES : NAMES;
    }
  }

  /** How much of a column one domain accounts for. Aggregates count, unless they are most of it. */
  private record Fit(Domain domain, double share, int members, boolean named) {
    static Fit of(Domain domain, SpelledKeys.Side things, int[] counts, Hints hints) {
      double known = 0;
      int members = 0;
      int aggregates = 0;
      double tried = 0;
      // A prime stride goes all over the spellings, in whatever order they stand.
      for (long n = 0; n < Math.min(counts.length, known == 0 ? ENOUGH_TO_REJECT : ENOUGH); n++) {
        int i = (int) (n * 1_000_003 % counts.length);
        Set<Integer> found = domain.places().members(things.spellings().get(i));
        boolean aggregate = found.equals(Set.of(Places.AGGREGATE));
        tried += counts[i];
        known += found.isEmpty() ? 0 : counts[i];
        members += found.isEmpty() || aggregate ? 0 : 1;
        aggregates += aggregate ? 1 : 0;
      }
      double recovered = Arrays.stream(counts).sum() / (double) things.ofEntry().length;
      return new Fit(
          domain,
          members == 0 || members < aggregates ? 0 : recovered * known / tried,
          members,
          domain.places().isNamedBy(hints));
    }

    boolean suffices(Form form, Hints hints) {
      double needed =
          form == Form.NUMBERS
              ? domain.places().shareOfNumbers(hints, members)
              : named ? form.ifNamed : form.otherwise;
      boolean denied = form == Form.CODES && hints.saysOtherCodes();
      return share > 0 && share >= needed && (named || members >= FEWEST) && !denied;
    }

    /** A name decides between domains that fit about as well. */
    double merit() {
      return share + (named ? 0.05 : 0);
    }
  }

  /** The meaning of a table's keys, or of a sample of them. */
  public static Meaning of(SpelledKeys keys, Hints hints) {
    Cadence cadence = keys.periods() == null ? null : cadence(keys.periods(), hints);
    SpelledKeys.Side things = keys.things();
    if (things == null) {
      return new Meaning(cadence == null ? Domain.OTHER : null, Form.NAMES, Set.of(), cadence);
    }
    Form form = Form.of(things.spellings());
    int[] counts = things.counts();
    List<Fit> fits =
        Domain.PLACES.stream().map(domain -> Fit.of(domain, things, counts, hints)).toList();
    List<Fit> best =
        fits.stream()
            .filter(fit -> fit.suffices(form, hints))
            .sorted(Comparator.comparingDouble(Fit::merit).reversed())
            .toList();
    boolean decided =
        best.size() == 1 || (best.size() > 1 && best.get(0).merit() > best.get(1).merit());
    Set<Domain> resembles =
        fits.stream()
            .filter(fit -> fit.share() > 0 && fit.share() >= form.toResemble)
            .map(Fit::domain)
            .collect(Collectors.toUnmodifiableSet());
    return new Meaning(decided ? best.get(0).domain() : Domain.OTHER, form, resembles, cadence);
  }

  private static @Nullable Cadence cadence(SpelledKeys.Side periods, Hints hints) {
    Calendars.Reading reading = Calendars.read(periods.spellings(), hints);
    return reading == null
        ? null
        : Cadence.of(
            reading.unit(),
            Arrays.stream(reading.positions())
                .filter(position -> position != Calendars.NONE)
                .toArray());
  }

  /** Whether its members are listed: periods, places, or both. */
  public boolean isListed() {
    return domain != Domain.OTHER;
  }

  /** Whether another has the same domain, and writes its periods in the same unit. */
  public boolean isWrittenAs(Meaning other) {
    return domain == other.domain && written() == other.written();
  }

  private @Nullable Period written() {
    return cadence == null ? null : cadence.written();
  }

  /** This meaning with another way to count time. */
  public Meaning with(@Nullable Cadence other) {
    return new Meaning(domain, form, resembles, other);
  }

  /**
   * Whether unlisted keys that equal some of these are likely to mean the same. Among counties,
   * Jordan and Ohio do not.
   */
  public boolean admits(Meaning unlisted) {
    if (domain == null) {
      return cadence == null || cadence.written() != Period.YEAR;
    }
    return domain == Domain.OTHER || unlisted.resembles.contains(domain);
  }
}
