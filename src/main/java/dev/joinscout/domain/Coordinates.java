package dev.joinscout.domain;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where each of a table's keys lies: which thing it is about, and in which period. */
public final class Coordinates {
  /** Greater integers are identifiers, and steps from them would overflow. */
  private static final double FURTHEST_STEP = 0x1p53;

  /** What became of a key. */
  public enum Standing {
    /** It is a member of its domain, and in step with its cadence. */
    MEMBER,
    /** It names no known place, and so equals only its own spelling. */
    UNMATCHED,
    /** It sums other rows up. */
    AGGREGATE,
    /** Its period is out of step with the others, or is none. */
    STRAY,
    /** Its hash could not be read back. */
    UNKNOWN
  }

  private final SpelledKeys spelled;
  private final Meaning meaning;
  private final long[] things;
  private final Standing[] standings;
  private final long[] positions;

  /** Places keys by a meaning, which may come from a sample of them. */
  public Coordinates(SpelledKeys spelled, Meaning meaning, Hints hints) {
    this.spelled = spelled;
    this.meaning = meaning;
    List<Spelling> names = spelled.things() == null ? List.of() : spelled.things().spellings();
    things = new long[names.size()];
    standings = new Standing[names.size()];
    resolve(names, Objects.requireNonNullElse(meaning.domain(), Domain.OTHER));
    Cadence cadence = meaning.cadence();
    SpelledKeys.Side periods = spelled.periods();
    positions =
        periods == null || cadence == null
            ? new long[0]
            : Calendars.positions(periods.spellings(), cadence.written(), hints);
    for (int i = 0; cadence != null && i < positions.length; i++) {
      positions[i] =
          positions[i] != Calendars.NONE && cadence.isRegular(positions[i])
              ? positions[i]
              : Calendars.NONE;
    }
  }

  /** Places keys by their own meaning. */
  public static Coordinates of(SpelledKeys spelled, Hints hints) {
    return new Coordinates(spelled, Meaning.of(spelled, hints), hints);
  }

  /**
   * Places keys that are known by their hashes alone. Unlisted keys are read back whole or not at
   * all.
   */
  public static Coordinates recovered(StoredKey key, long[] hashes) {
    SpelledKeys spelled = Recovery.read(key, hashes);
    Meaning meaning = Meaning.of(spelled, key.hints());
    return meaning.isListed() || spelled.known() == hashes.length
        ? new Coordinates(spelled, meaning, key.hints())
        : new Coordinates(SpelledKeys.unknown(hashes.length), meaning.with(null), key.hints());
  }

  /** The same keys as steps on a line, if they are plain integers. */
  public Optional<Coordinates> asSteps() {
    SpelledKeys.Side side = spelled.things();
    boolean integers =
        side != null
            && spelled.periods() == null
            && !meaning.isListed()
            && side.spellings().stream()
                .allMatch(
                    each ->
                        each.size() == 1
                            && each.first().isInteger()
                            && Math.abs((double) each.first().position()) < FURTHEST_STEP);
    var steps = new Meaning(null, Meaning.Form.NUMBERS, Set.of(), Cadence.asWritten(Period.STEP));
    return integers
        ? Optional.of(
            new Coordinates(new SpelledKeys(size(), null, side), steps, Hints.of(List.of())))
        : Optional.empty();
  }

  private void resolve(List<Spelling> names, Domain domain) {
    List<Set<Integer>> candidates =
        names.stream()
            .map(
                name ->
                    domain == Domain.OTHER ? totalOrNothing(name) : domain.places().members(name))
            .toList();
    Set<Integer> claimed =
        candidates.stream()
            .filter(members -> members.size() == 1)
            .flatMap(Set::stream)
            .collect(Collectors.toSet());
    for (int i = 0; i < things.length; i++) {
      List<Integer> members = narrowed(candidates.get(i), claimed);
      boolean sure = members.size() == 1;
      standings[i] =
          sure && members.get(0) == Places.AGGREGATE
              ? Standing.AGGREGATE
              : sure || domain == Domain.OTHER ? Standing.MEMBER : Standing.UNMATCHED;
      things[i] =
          sure && standings[i] == Standing.MEMBER
              ? members.get(0)
              : domain == Domain.OTHER ? names.get(i).hash() : names.get(i).identity();
    }
  }

  private static Set<Integer> totalOrNothing(Spelling name) {
    boolean total =
        name.atoms().stream().anyMatch(atom -> atom.isText() && KeyTexts.isTotal(atom.text()));
    return total ? Set.of(Places.AGGREGATE) : Set.of();
  }

  /**
   * Beside the Democratic Republic, "Congo" is the other one. Beside Utah County, "Utah" is the
   * state.
   */
  private static List<Integer> narrowed(Set<Integer> members, Set<Integer> claimed) {
    if (members.size() == 1) {
      return List.copyOf(members);
    }
    List<Integer> free =
        members.stream()
            .filter(member -> member != Places.AGGREGATE && !claimed.contains(member))
            .toList();
    return free.isEmpty() && members.contains(Places.AGGREGATE) ? List.of(Places.AGGREGATE) : free;
  }

  /** How many keys there are. */
  public int size() {
    return spelled.size();
  }

  /** What they mean as a whole. */
  public Meaning meaning() {
    return meaning;
  }

  /** How they are written. */
  public SpelledKeys spelled() {
    return spelled;
  }

  /** What became of a key. */
  public Standing standing(int entry) {
    SpelledKeys.Side what = spelled.things();
    SpelledKeys.Side when = spelled.periods();
    boolean lacking =
        (what == null) != (meaning.domain() == null)
            || (when == null) != (meaning.cadence() == null);
    if (lacking
        || (what != null && what.ofEntry()[entry] < 0)
        || (when != null && when.ofEntry()[entry] < 0)) {
      return Standing.UNKNOWN;
    }
    if (when != null && positions[when.ofEntry()[entry]] == Calendars.NONE) {
      return Standing.STRAY;
    }
    return what == null ? Standing.MEMBER : standings[what.ofEntry()[entry]];
  }

  /** The thing that a known key is about: a member, or else a hash of its spelling; 0 for none. */
  public long thing(int entry) {
    return spelled.things() == null ? 0 : things[spelled.things().ofEntry()[entry]];
  }

  /** A known key's period, in the unit in which the cadence is written; 0 for none. */
  public long position(int entry) {
    return spelled.periods() == null ? 0 : positions[spelled.periods().ofEntry()[entry]];
  }

  /** The spellings of things that have a standing, in alphabetical order. */
  public List<String> spellings(Standing standing) {
    SpelledKeys.Side side = spelled.things();
    return side == null
        ? List.of()
        : IntStream.range(0, standings.length)
            .filter(i -> standings[i] == standing)
            .mapToObj(i -> side.spellings().get(i).text())
            .sorted()
            .toList();
  }

  /** About how much memory they take. */
  public long bytes() {
    return 8L * size() + 120L * (things.length + positions.length);
  }
}
