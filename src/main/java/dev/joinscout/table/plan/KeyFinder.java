package dev.joinscout.table.plan;

import dev.joinscout.table.Grain;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Picks a table's keys: first those that tell its rows apart, then those that group them. The first
 * is the one that a query uses.
 */
final class KeyFinder {
  private static final int MOST_KEYS = 4;
  private static final int FEWEST_GROUPS = 10;
  private static final int FEWEST_NUMBERED_GROUPS = 20;

  /** Real keys have a few duplicates. */
  private static final double UNIQUE = 0.97;

  /** Among days and thousands of entities, pairs seldom repeat even by chance. */
  private static final double UNIQUE_BY_DAY = 0.995;

  private static final double PANEL_DENSITY = 0.2;

  private final List<Column> columns;
  private final Candidates candidates;
  private final List<Candidate> periods;
  private final List<Candidate> entities;
  private final long rows;
  private final Set<Key> repeated;
  private final Set<Key> keys = new LinkedHashSet<>();
  private final Set<Key> presumedUnique = new HashSet<>();
  private boolean weak;

  /**
   * Finds the keys.
   *
   * @param rows the rows of the whole table, as far as is known
   * @param repeated keys that are known to repeat, whatever the sample says
   */
  KeyFinder(List<Column> columns, Candidates candidates, long rows, Set<Key> repeated) {
    this.columns = columns;
    this.candidates = candidates;
    this.rows = rows;
    this.repeated = repeated;
    periods = candidates.periods();
    entities = candidates.entities();

    choose();
  }

  private void choose() {
    addPeriod(period -> isUnique(period) && leads(period));
    List<Candidate> panels = panels();
    panels.forEach(this::add);
    addUniqueEntities();
    addSlices();
    if (keys.isEmpty() && periods.isEmpty()) {
      addNestedEntities();
    }
    addPeriod(period -> period.kind().isTime() && (period.distinct() > 1 || keys.isEmpty()));
    addTimestamp();
    addRollUp();
    addRepeatedEntities(panels);
    addPeriod(period -> period.distinct() > 1);
    if (keys.isEmpty()) {
      addFallback();
    }
  }

  private void addPeriod(Predicate<Candidate> suitable) {
    periods.stream().filter(suitable).findFirst().ifPresent(this::add);
  }

  List<Key> keys() {
    return keys.stream().limit(MOST_KEYS).toList();
  }

  /**
   * Whether the choice rests on a key being unique, and other columns could replace it if it is
   * not.
   */
  boolean reliesOnUniqueness(Key key) {
    return presumedUnique.contains(key) && periods.size() + entities.size() > key.parts().size();
  }

  /** Whether nothing looked like a key, so that a counter or the like had to do. */
  boolean isWeak() {
    return weak;
  }

  private void add(Candidate candidate) {
    keys.add(candidate.key());
    if (isUnique(candidate)) {
      presumedUnique.add(candidate.key());
    }
    if (candidate.key().hasTimestamp()) {
      keys.add(candidate.key().at(Grain.DAY));
    }
  }

  private boolean isUnique(Candidate candidate) {
    return candidate.isDistinctIn(UNIQUE) && !repeated.contains(candidate.key());
  }

  /** A year after a unique name is a fact about that name, not the table's key. */
  private boolean leads(Candidate period) {
    return period.kind().isTime()
        || entities.stream()
            .noneMatch(entity -> isUnique(entity) && entity.column() < period.column());
  }

  private static boolean isCoarse(Candidate period) {
    return period.kind() != Kind.DATE && period.kind() != Kind.TIMESTAMP;
  }

  /** Entities observed over periods: each repeats, and together they do not. */
  private List<Candidate> panels() {
    for (Candidate period :
        periods.stream()
            .filter(period -> !isUnique(period) && period.distinct() > 1)
            .limit(3)
            .toList()) {
      List<Candidate> subjects = subjects();
      List<Candidate> panels =
          subjects.stream()
              .filter(entity -> isPanel(entity, period))
              .limit(2)
              .map(entity -> entity.with(period))
              .toList();
      if (!panels.isEmpty()) {
        return panels;
      }
      // A long table with several indicators for each entity and year is still a panel.
      Optional<Candidate> subject =
          subjects.stream()
              .filter(this::isWellNamed)
              .findFirst()
              .or(() -> subjects.stream().filter(this::groupsWell).findFirst());
      if (isCoarse(period)
          && subject.isPresent()
          && keys.isEmpty()
          && entities.stream().noneMatch(this::isUnique)) {
        return List.of(subject.get().with(period));
      }
    }
    return List.of();
  }

  /** What could be observed over time. With no entity, unexplained leading integers may be one. */
  private List<Candidate> subjects() {
    Stream<Candidate> all =
        entities.isEmpty()
            ? candidates
                .leadingIntegers()
                .filter(first -> columns.get(first.column()).role() == Role.MEASURE)
                .stream()
            : entities.stream();
    return all.filter(entity -> !isUnique(entity) && entity.distinct() > 1).toList();
  }

  private boolean isWellNamed(Candidate entity) {
    return candidates.rank(entity).compareTo(Candidates.Rank.NAME) <= 0;
  }

  private boolean isPanel(Candidate entity, Candidate period) {
    Candidate pair = entity.with(period);
    boolean dense = (double) rows >= PANEL_DENSITY * entity.distinct() * period.distinct();
    return isUnique(pair) && (isCoarse(period) || (dense && pair.isDistinctIn(UNIQUE_BY_DAY)));
  }

  /** Codes join more surely than names, but one name is kept: many tables have nothing else. */
  private void addUniqueEntities() {
    List<Candidate> unique = entities.stream().filter(this::isUnique).toList();
    Predicate<Candidate> isName =
        entity ->
            candidates.rank(entity) == Candidates.Rank.NAME
                || candidates.rank(entity) == Candidates.Rank.OTHER_TEXT;
    unique.stream().limit(2).forEach(this::add);
    unique.stream().filter(isName).limit(1).forEach(this::add);
    unique.stream().limit(periods.isEmpty() ? MOST_KEYS : MOST_KEYS - 1).forEach(this::add);
  }

  /** One year of many countries, or many years of one, still joins with the whole panel. */
  private void addSlices() {
    for (Candidate period : periods.stream().filter(KeyFinder::isCoarse).limit(1).toList()) {
      entities.stream()
          .filter(this::isWellNamed)
          .filter(entity -> (isUnique(entity) || (isUnique(period) && entity.distinct() <= 2)))
          .limit(1)
          .map(entity -> entity.with(period))
          .forEach(this::add);
    }
  }

  /** State and county, or origin and destination. */
  private void addNestedEntities() {
    List<Candidate> first =
        entities.stream()
            .filter(entity -> entity.distinct() > 1)
            .sorted(Comparator.comparingInt(Candidate::column))
            .limit(3)
            .toList();
    for (int inner = 1; inner < first.size(); inner++) {
      for (int outer = 0; outer < inner && keys.isEmpty(); outer++) {
        Candidate pair = first.get(outer).with(first.get(inner));
        if (isUnique(pair) && pair.isDistinctIn(UNIQUE_BY_DAY)) {
          add(pair);
        }
      }
    }
  }

  /** The time of day, in a column of its own, may tell apart the rows of a date that repeats. */
  private void addTimestamp() {
    periods.stream()
        .limit(1)
        .filter(days -> !isUnique(days))
        .flatMap(days -> candidates.timed(days).stream())
        .flatMap(
            time ->
                Stream.concat(Stream.of(time), subjects().stream().map(each -> each.with(time))))
        .filter(this::isUnique)
        .findFirst()
        .ifPresent(unique -> keys.add(unique.key()));
  }

  /**
   * Dates that each stand for a month or a year also join as that month or year, with nothing
   * folded.
   */
  private void addRollUp() {
    if (periods.isEmpty()
        || periods.get(0).kind() != Kind.DATE
        || periods.get(0).distinct() < FEWEST_GROUPS) {
      return;
    }
    Candidate days = periods.get(0);
    DateCensus dates = columns.get(days.column()).cells().dates;
    long years = (long) dates.greatestYear - dates.leastYear + 1;
    Grain grain = days.distinct() <= years ? Grain.YEAR : Grain.MONTH;
    if (days.distinct() <= 12 * years
        && candidates.tried(days.key().at(grain)).distinct() == days.distinct()) {
      keys.add(days.key().at(grain));
    }
  }

  private void addRepeatedEntities(List<Candidate> panels) {
    for (Candidate entity : entities) {
      boolean inPanel =
          panels.stream().anyMatch(panel -> panel.key().parts().containsAll(entity.key().parts()));
      if (groupsWell(entity) || (inPanel && entity.distinct() > 2)) {
        add(entity);
      }
    }
  }

  /** Unexplained words in a time series describe its days; they do not name things. */
  private boolean groupsWell(Candidate entity) {
    boolean isTimeSeries = !periods.isEmpty() && isUnique(periods.get(0));
    return entity.distinct()
            >= (entity.kind() == Kind.NUMBER ? FEWEST_NUMBERED_GROUPS : FEWEST_GROUPS)
        && !(isTimeSeries && candidates.rank(entity) == Candidates.Rank.OTHER_TEXT);
  }

  private void addFallback() {
    Optional<Candidate> leading = candidates.leadingIntegers();
    weak =
        leading
            .map(first -> columns.get(first.column()).role() != Role.IDENTIFIER)
            .orElse(entities.isEmpty() && periods.isEmpty());
    Stream.of(
            leading.stream(),
            entities.stream()
                .sorted(Comparator.comparing(entity -> entity.distinct() == 1))
                .limit(1),
            periods.stream().limit(1))
        .flatMap(Function.identity())
        .forEach(this::add);
    if (keys.isEmpty()) {
      candidates.lastResort().ifPresent(this::add);
    }
  }
}
