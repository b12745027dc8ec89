package dev.joinscout.table.plan;

import dev.joinscout.table.Grain;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists what could be a table's key, each with its ground. No listing depends on another. */
final class KeyCandidates {
  /** Real keys have a few duplicates. */
  static final double UNIQUE = 0.97;

  /** Among days and thousands of entities, pairs seldom repeat even by chance. */
  private static final double UNIQUE_BY_DAY = 0.995;

  private static final int FEWEST_GROUPS = 10;
  private static final int FEWEST_NUMBERED_GROUPS = 20;
  private static final double PANEL_DENSITY = 0.2;

  /** A candidate, and whether its rank rests on its being unique in the sample. */
  record Ranked(Key key, Ground ground, boolean unique) {}

  private final List<Column> columns;
  private final PartCandidates candidates;
  private final List<KeyCandidate> periods;
  private final List<KeyCandidate> entities;
  private final long rows;
  private final Set<Key> repeated;

  KeyCandidates(List<Column> columns, PartCandidates candidates, long rows, Set<Key> repeated) {
    this.columns = columns;
    this.candidates = candidates;
    this.rows = rows;
    this.repeated = repeated;
    periods = candidates.periods();
    entities = candidates.entities();
  }

  Stream<Ranked> all() {
    List<Ranked> panels = panels();
    return Stream.of(
            period(Ground.UNIQUE_PERIOD, period -> isUnique(period) && leads(period)),
            panels.stream(),
            on(Ground.UNIQUE_THING, uniqueEntities()),
            on(Ground.SLICE, slices()),
            on(Ground.NESTED, nestedEntities()),
            period(Ground.REPEATED_DATE, period -> period.kind().isTime() && period.distinct() > 1),
            period(Ground.ONLY_DATE, period -> period.kind().isTime()),
            on(Ground.TIME_OF_DAY, timestamp()),
            rollUp().map(key -> new Ranked(key, Ground.ROLL_UP, false)),
            on(
                Ground.GROUP,
                entities.stream()
                    .filter(
                        entity ->
                            groupsWell(entity) || (entity.distinct() > 2 && isIn(panels, entity)))),
            period(Ground.REPEATED_PERIOD, period -> period.distinct() > 1),
            on(Ground.LAST_RESORT, lastResorts()))
        .flatMap(Function.identity());
  }

  int columnsTried() {
    return periods.size() + entities.size();
  }

  boolean isLastResortWeak() {
    return candidates
        .leadingIntegers()
        .map(
            first ->
                columns.get(first.column()).role() != Role.IDENTIFIER
                    && !candidates.namesPlaces(first.key()))
        .orElse(entities.isEmpty() && periods.isEmpty());
  }

  private Stream<Ranked> on(Ground ground, Stream<KeyCandidate> some) {
    return some.map(
        each -> new Ranked(each.key(), ground, isUnique(each) && ground != Ground.TIME_OF_DAY));
  }

  private Stream<Ranked> period(Ground ground, Predicate<KeyCandidate> suitable) {
    return on(ground, periods.stream().filter(suitable).limit(1));
  }

  private boolean isUnique(KeyCandidate candidate) {
    return candidate.isDistinctIn(UNIQUE) && !repeated.contains(candidate.key());
  }

  /** A year after a unique name is a fact about that name, not the table's key. */
  private boolean leads(KeyCandidate period) {
    return period.kind().isTime()
        || entities.stream()
            .noneMatch(entity -> isUnique(entity) && entity.column() < period.column());
  }

  private static boolean isCoarse(KeyCandidate period) {
    return period.kind() != Kind.DATE && period.kind() != Kind.TIMESTAMP;
  }

  private static boolean isIn(List<Ranked> panels, KeyCandidate entity) {
    return panels.stream().anyMatch(panel -> panel.key().parts().containsAll(entity.key().parts()));
  }

  /** Entities observed over periods: each repeats, and together they do not. */
  private List<Ranked> panels() {
    List<KeyCandidate> subjects = subjects();
    boolean nothingUnique =
        entities.stream().noneMatch(this::isUnique) && periods.stream().noneMatch(this::isUnique);
    Optional<KeyCandidate> likeliest =
        subjects.stream()
            .filter(this::isWellNamed)
            .findFirst()
            .or(() -> subjects.stream().filter(this::groupsWell).findFirst());
    for (KeyCandidate period :
        periods.stream()
            .filter(period -> !isUnique(period) && period.distinct() > 1)
            .limit(3)
            .toList()) {
      List<Ranked> panels =
          on(
                  Ground.PANEL,
                  subjects.stream()
                      .filter(entity -> isPanel(entity, period))
                      .limit(2)
                      .map(entity -> entity.with(period)))
              .toList();
      if (!panels.isEmpty()) {
        return panels;
      }
      if (isCoarse(period) && likeliest.isPresent() && nothingUnique) {
        return on(Ground.LONG_PANEL, Stream.of(likeliest.get().with(period))).toList();
      }
    }
    return List.of();
  }

  /** What could be observed over time. With no entity, unexplained leading integers may be one. */
  private List<KeyCandidate> subjects() {
    Stream<KeyCandidate> all =
        entities.isEmpty()
            ? candidates
                .leadingIntegers()
                .filter(first -> columns.get(first.column()).role() == Role.MEASURE)
                .stream()
            : entities.stream();
    return all.filter(entity -> !isUnique(entity) && entity.distinct() > 1).toList();
  }

  private boolean isWellNamed(KeyCandidate entity) {
    return candidates.rank(entity).compareTo(PartCandidates.Rank.NAME) <= 0;
  }

  private boolean isPanel(KeyCandidate entity, KeyCandidate period) {
    KeyCandidate pair = entity.with(period);
    boolean dense = (double) rows >= PANEL_DENSITY * entity.distinct() * period.distinct();
    return isUnique(pair) && (isCoarse(period) || (dense && pair.isDistinctIn(UNIQUE_BY_DAY)));
  }

  /** Codes join more surely than names, but one name is kept: many tables have nothing else. */
  private Stream<KeyCandidate> uniqueEntities() {
    List<KeyCandidate> unique = entities.stream().filter(this::isUnique).toList();
    Predicate<KeyCandidate> isName =
        entity ->
            candidates.rank(entity) == PartCandidates.Rank.NAME
                || candidates.rank(entity) == PartCandidates.Rank.OTHER_TEXT;
    return Stream.of(
            unique.stream().limit(2),
            unique.stream().filter(isName).limit(1),
            unique.stream().limit(periods.isEmpty() ? 4 : 3))
        .flatMap(Function.identity());
  }

  /** One year of many countries, or many years of one, still joins with the whole panel. */
  private Stream<KeyCandidate> slices() {
    return periods.stream()
        .filter(KeyCandidates::isCoarse)
        .limit(1)
        .flatMap(
            period ->
                entities.stream()
                    .filter(this::isWellNamed)
                    .filter(
                        entity -> isUnique(entity) || (isUnique(period) && entity.distinct() <= 2))
                    .limit(1)
                    .map(entity -> entity.with(period)));
  }

  /** State and county, or origin and destination. */
  private Stream<KeyCandidate> nestedEntities() {
    List<KeyCandidate> first =
        entities.stream()
            .filter(entity -> periods.isEmpty() && entity.distinct() > 1)
            .sorted(Comparator.comparingInt(KeyCandidate::column))
            .limit(3)
            .toList();
    return IntStream.range(0, first.size())
        .boxed()
        .flatMap(inner -> first.stream().limit(inner).map(outer -> outer.with(first.get(inner))))
        .filter(pair -> isUnique(pair) && pair.isDistinctIn(UNIQUE_BY_DAY))
        .limit(1);
  }

  /** The time of day, in a column of its own, may tell apart the rows of a date that repeats. */
  private Stream<KeyCandidate> timestamp() {
    return periods.stream()
        .limit(1)
        .filter(days -> !isUnique(days))
        .flatMap(days -> candidates.timed(days).stream())
        .flatMap(
            time ->
                Stream.concat(Stream.of(time), subjects().stream().map(each -> each.with(time))))
        .filter(this::isUnique)
        .limit(1);
  }

  /**
   * Dates that each stand for a month or a year also join as that month or year, with nothing
   * folded.
   */
  private Stream<Key> rollUp() {
    if (periods.isEmpty()
        || periods.get(0).kind() != Kind.DATE
        || periods.get(0).distinct() < FEWEST_GROUPS) {
      return Stream.empty();
    }
    KeyCandidate days = periods.get(0);
    DateCensus dates = columns.get(days.column()).cells().dates;
    long years = (long) dates.greatestYear - dates.leastYear + 1;
    Key coarser = days.key().at(days.distinct() <= years ? Grain.YEAR : Grain.MONTH);
    return Stream.of(coarser)
        .filter(
            key ->
                days.distinct() <= 12 * years
                    && candidates.tried(key).distinct() == days.distinct());
  }

  /** Unexplained words in a time series describe its days; they do not name things. */
  private boolean groupsWell(KeyCandidate entity) {
    boolean isTimeSeries = !periods.isEmpty() && isUnique(periods.get(0));
    return entity.distinct()
            >= (entity.kind() == Kind.NUMBER ? FEWEST_NUMBERED_GROUPS : FEWEST_GROUPS)
        && !(isTimeSeries && candidates.rank(entity) == PartCandidates.Rank.OTHER_TEXT);
  }

  private Stream<KeyCandidate> lastResorts() {
    List<KeyCandidate> some =
        Stream.of(
                candidates.leadingIntegers().stream(),
                entities.stream()
                    .sorted(Comparator.comparing(entity -> entity.distinct() == 1))
                    .limit(1),
                periods.stream().limit(1))
            .flatMap(Function.identity())
            .toList();
    return some.isEmpty() ? candidates.lastResort().stream() : some.stream();
  }
}
