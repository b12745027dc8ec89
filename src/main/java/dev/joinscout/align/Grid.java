package dev.joinscout.align;

import dev.joinscout.api.Internal;
import dev.joinscout.domain.Cadence;
import dev.joinscout.domain.Codebook;
import dev.joinscout.domain.Coordinates;
import dev.joinscout.domain.Coordinates.Standing;
import dev.joinscout.domain.Domain;
import dev.joinscout.domain.Meaning;
import dev.joinscout.domain.Numbering;
import dev.joinscout.domain.Period;
import dev.joinscout.domain.SpelledKeys;
import dev.joinscout.domain.StoredKey;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.KeyWarnings;
import dev.joinscout.table.Warning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query under one of its keys, with what those keys mean. For one thread. */
@Internal
public final class Grid {
  private static final Warning LATE_WEEKS =
      new Warning(
          "week-start",
          "Each date stands for the week from Monday to Sunday in which it falls, so most of those days lie before the week that it starts. To meet daily tables, move the dates to the next Monday.");

  private final KeyProfile key;
  private final KeyedTable table;
  private final Coordinates coordinates;
  private final Placed placed;
  private final Numbering entries;
  private final Match match;
  private final RollUp rollUp;
  private final Map<Frame, View> views = new HashMap<>();
  private final Map<Layout, Codebook> codebooks = new HashMap<>();

  /** How a table has its keys: the kinds of their parts, and the order of the things' parts. */
  private record Layout(List<String> kinds, int order) {}

  /** The grid of a table whose keys are placed. */
  public Grid(
      KeyProfile key, KeyedTable table, Coordinates coordinates, Match match, RollUp rollUp) {
    this.key = key;
    this.table = table;
    this.coordinates = coordinates;
    this.match = match;
    this.rollUp = rollUp;
    entries = Numbering.of(table.keys());
    placed = Placed.of(coordinates);
    for (int entry = 0; entry < table.size(); entry++) {
      Standing standing = placed.standings()[entry];
      if (standing == Standing.UNKNOWN && meaning().cadence() == null) {
        placed.things()[entry] = table.keys()[entry];
        placed.standings()[entry] = Standing.UNMATCHED;
      } else if (standing == Standing.AGGREGATE && match == Match.EXACT) {
        placed.standings()[entry] = Standing.UNMATCHED;
      }
    }
  }

  /** The same query with its keys as steps on a line, if they are plain integers. */
  public Grid asSteps() {
    return coordinates
        .asSteps()
        .map(steps -> new Grid(key, table, steps, match, rollUp))
        .orElse(this);
  }

  /** The same query, with keys that join in another way. */
  public Grid matching(Match other) {
    return new Grid(key, table, coordinates, other, rollUp);
  }

  /** The key's columns and kind. */
  public KeyProfile key() {
    return key;
  }

  /** What its keys mean. */
  public Meaning meaning() {
    return coordinates.meaning();
  }

  /** The frame of its own keys. */
  public Frame frame() {
    return Frame.of(meaning());
  }

  /** The query in its own frame or a coarser one. */
  public View view(Frame frame) {
    return views.computeIfAbsent(frame, unused -> new View(this, frame));
  }

  /** A key as a person would write it, or null if that is not known. */
  public @Nullable String text(long hash) {
    int entry = entries.find(hash);
    return entry < 0 ? null : coordinates.spelled().text(entry);
  }

  /** What the user should hear about keys that are no members of their domain. */
  public List<Warning> warnings() {
    Domain domain = Objects.requireNonNullElse(meaning().domain(), Domain.OTHER);
    if (match == Match.EXACT) {
      return KeyWarnings.aggregates(key.columns(), coordinates.spellings(Standing.AGGREGATE))
          .toList();
    }
    Cadence cadence = meaning().cadence();
    boolean late = cadence != null && cadence.isLateInWeek() && key.hints().saysStart();
    return Stream.concat(
            KeyWarnings.unmatched(key.columns(), domain, coordinates.spellings(Standing.UNMATCHED)),
            late ? Stream.of(LATE_WEEKS) : Stream.empty())
        .toList();
  }

  /**
   * The hash of the key of a frame in which one of the query's keys lies, if it has a place there.
   */
  public OptionalLong keyIn(Frame frame, long hash, int lag) {
    int entry = entries.find(hash);
    View own = view(frame());
    int cell = entry < 0 ? -1 : own.cellOf(entry);
    Cadence cadence = meaning().cadence();
    Period unit = frame.unit();
    if (cell < 0) {
      return OptionalLong.empty();
    }

    long period =
        cadence == null || unit == null
            ? 0
            : cadence.written().rollUp(placed.positions()[entry], unit);
    return OptionalLong.of(
        frame.keyOf(new Frame(meaning().domain(), unit), own.thing(cell), period - lag));
  }

  KeyedTable table() {
    return table;
  }

  Placed placed() {
    return placed;
  }

  SpelledKeys spelled() {
    return coordinates.spelled();
  }

  Match match() {
    return match;
  }

  /** How the finer side of a join is to be folded. */
  public RollUp rollUp() {
    return rollUp;
  }

  /** A sample's coordinates, with the query's for each unknown key that it has too. */
  Placed complete(Placed theirs, Sample sample) {
    return theirs.completedBy(placed, entry -> find(sample.key(entry)));
  }

  /** The entry that has a hash, or −1. */
  int find(long hash) {
    return entries.find(hash);
  }

  /** The hashes under which a table may hold the query's things. */
  List<Codebook> codebooks(StoredKey stored, boolean timed, int order) {
    List<String> kinds = timed ? stored.kinds() : List.of();
    Codebook own =
        codebooks.computeIfAbsent(
            new Layout(kinds, order), unused -> Codebook.of(coordinates, kinds, List.of(), order));
    return stored.spellings().isEmpty()
        ? List.of(own)
        : List.of(own, Codebook.of(coordinates, kinds, stored.spellings(), order));
  }
}
