package dev.joinscout.engine;

import dev.joinscout.align.Grid;
import dev.joinscout.align.Link;
import dev.joinscout.align.Match;
import dev.joinscout.align.RollUp;
import dev.joinscout.align.View;
import dev.joinscout.api.Internal;
import dev.joinscout.blocks.QueryKeys;
import dev.joinscout.blocks.TableBlocks;
import dev.joinscout.domain.Coordinates;
import dev.joinscout.domain.SpelledKeys;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.sketch.ColumnSketch;
import dev.joinscout.sketch.ColumnSummary;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.Family;
import dev.joinscout.sketch.KeyedTable;
import dev.joinscout.sketch.Probe;
import dev.joinscout.sketch.priority.SampleProbe;
import dev.joinscout.table.ColumnProfile;
import dev.joinscout.table.Format;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.KeyStep;
import dev.joinscout.table.Profile;
import dev.joinscout.table.QueryFile;
import dev.joinscout.table.QueryTable;
import dev.joinscout.table.Warning;
import dev.joinscout.table.cell.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The column that a search starts from: all of an uploaded table, or a stored one's sketches. */
public final class Query {
  /** The keys of a stored query are found by hashing each position of its range. */
  private static final long WIDEST_STORED_RANGE = 1 << 22;

  private final KeyProfile key;
  private final @Nullable String value;
  private final long rows;
  private final @Nullable IndexedKey stored;
  private final SampleProbe probe;
  private final Function<Family, ColumnSketch> sketches;

  /** A file under each of its keys, best first; empty for a stored query. */
  private final List<QueryTable> tables;

  private long @Nullable [] placed;

  private Query(
      KeyProfile key,
      int column,
      long rows,
      @Nullable IndexedKey stored,
      SampleProbe probe,
      Function<Family, ColumnSketch> sketches,
      List<QueryTable> tables) {
    this.key = key;
    this.value = key.values().isEmpty() ? null : key.values().get(column);
    this.rows = rows;
    this.stored = stored;
    this.probe = probe;
    this.sketches = sketches;
    this.tables = tables;
  }

  /** A query that is at hand, and so is never sampled. */
  public static Query of(QueryTable table, Families families) {
    return of(List.of(table), families);
  }

  /** A query that is at hand, and may join by any of its keys when they are matched by meaning. */
  public static Query of(QueryFile file, Families families) {
    return of(file.keys(), families);
  }

  private static Query of(List<QueryTable> tables, Families families) {
    QueryTable table = tables.get(0);
    return new Query(
        table.key(),
        0,
        table.profile().rows(),
        null,
        families.priority().probe(table.table()),
        family -> family.sketch(table.table()).column(0),
        tables);
  }

  /** A stored column, which is left out of its own results. */
  public static Query ofStored(
      IndexedKey key, int column, Families families, Function<Family, ColumnSketch> load) {
    SampleProbe probe = families.priority().probe(load.apply(families.priority()));
    return new Query(key.profile(), column, key.dataset().rows(), key, probe, load, List.of());
  }

  /** This query in a frame. The periods of a series lie on a line of integers. */
  Query in(View view, Families families) {
    KeyedTable table = view.table();
    long[] positions =
        view.frame().isSeries()
            ? IntStream.range(0, table.size()).mapToLong(view::period).toArray()
            : null;
    KeyRange range =
        positions == null
            ? null
            : new KeyRange(
                KeyStep.INTEGER,
                Arrays.stream(positions).min().orElse(0),
                Arrays.stream(positions).max().orElse(0));
    var framed =
        new KeyProfile(
            view.grid().key().columns(),
            null,
            table.size(),
            Stream.ofNullable(value).toList(),
            range,
            view.grid().key().kind());
    var profile =
        new Profile(
            rows,
            new Format("memory", null, null, 0, null, null),
            List.of(),
            List.of(framed),
            List.of(),
            List.of());
    return of(new QueryTable(profile, framed, List.of(), table, positions), families);
  }

  /** The query's key. */
  public KeyProfile key() {
    return key;
  }

  /** The name of its value column, or null if it has only keys. */
  public @Nullable String value() {
    return value;
  }

  /** The stored dataset that it comes from, if any. */
  public Optional<UUID> dataset() {
    return Optional.ofNullable(stored).map(table -> table.dataset().id());
  }

  /** What is known about its column. */
  public ColumnSummary summary() {
    return probe.summary();
  }

  /** Its sketch in one family. */
  public ColumnSketch sketch(Family family) {
    return sketches.apply(family);
  }

  /** What a response says about it. */
  public QuerySummary describe() {
    return new QuerySummary(key.columns(), key.grain(), value, rows, key.distinct());
  }

  /** See {@link Profile#measuredKey}. */
  @Nullable String measuredKey() {
    return stored != null ? stored.dataset().measuredKey() : tables.get(0).profile().measuredKey();
  }

  /** What the reader warned of, or that a stored column mixes a long table's indicators. */
  public List<Warning> warnings() {
    KeyProfile.Pivoted pivot = key.pivot();
    if (!tables.isEmpty()) {
      return tables.get(0).profile().warnings();
    }
    if (pivot == null || key.values().indexOf(value) >= pivot.folded()) {
      return List.of();
    }
    return List.of(
        new Warning(
            "long-table",
            "The table's rows differ by %s, and this column folds them together. %s"
                .formatted(
                    Text.listed(pivot.columns()),
                    key.values().size() > pivot.folded()
                        ? "Send a value such as "
                            + Text.quoted(key.values().get(pivot.folded()))
                            + "."
                        : "Send its file, and where to choose one.")));
  }

  /** Whether all of its keys are at hand, which those of a large stored table are not. */
  @Internal
  public boolean isWhole() {
    return probe.whole();
  }

  /** The names of all columns of its file; none for a stored query. */
  @Internal
  public List<String> fileColumns() {
    return tables.stream()
        .limit(1)
        .flatMap(table -> table.profile().columns().stream())
        .map(ColumnProfile::name)
        .toList();
  }

  /** The query under each key by which it may join, best first, with what those keys mean. */
  @Internal
  public List<Grid> grids(Match match, RollUp rollUp) {
    if (stored != null) {
      long[] keys = hashes();
      double[][] columns =
          value == null
              ? new double[0][]
              : new double[][] {
                IntStream.range(0, keys.length).mapToDouble(probe::value).toArray()
              };
      var table =
          new KeyedTable(
              keys,
              IntStream.range(0, keys.length).mapToLong(i -> (long) probe.rows(i)).toArray(),
              columns);
      return List.of(
          new Grid(key, table, Coordinates.recovered(stored.stored(), keys), match, rollUp));
    }
    List<KeyProfile> keys = tables.stream().map(QueryTable::key).toList();
    return tables.stream()
        .limit(match == Match.EXACT ? 1 : Integer.MAX_VALUE)
        .map(
            table -> {
              SpelledKeys spelled = table.spelled();
              Coordinates coordinates =
                  spelled == null
                      ? Coordinates.recovered(table.key().stored(keys), table.table().keys())
                      : Coordinates.of(spelled, table.key().hints());
              return new Grid(table.key(), table.table(), coordinates, match, rollUp);
            })
        .toList();
  }

  /** The other keys that its file has, each as {@code key} would name it. */
  List<String> otherKeys() {
    return tables.stream()
        .limit(1)
        .flatMap(table -> table.otherKeys().stream())
        .map(columns -> String.join(",", columns))
        .toList();
  }

  SampleProbe probe() {
    return probe;
  }

  Probe probe(Family family) {
    return tables.isEmpty() ? family.probe(sketch(family)) : family.probe(tables.get(0).table());
  }

  /** The hashes of its probe's keys. */
  long[] hashes() {
    return IntStream.range(0, probe.size()).mapToLong(probe::key).toArray();
  }

  /** The keys of its probe. */
  QueryKeys keys() {
    return keys(hashes(), UnaryOperator.identity());
  }

  /** Some of the keys at which it has a value, with their positions if they lie on a line. */
  @Internal
  public QueryKeys keys(long[] hashes) {
    return keys(hashes, all -> Arrays.stream(hashes).map(hash -> all[probe.find(hash)]).toArray());
  }

  private QueryKeys keys(long[] hashes, UnaryOperator<long[]> theirPositions) {
    KeyRange range = key.range();
    long[] positions = positions();
    return range == null || positions == null
        ? new QueryKeys(hashes, null, new long[0])
        : new QueryKeys(hashes, range.step(), theirPositions.apply(positions));
  }

  /** A linked table's blocks, if it has them and they show the same join as the link does. */
  @Internal
  public @Nullable TableBlocks blocksOf(Link link) {
    return link.byEqualKeys() && link.view().grid().key().equals(key)
        ? link.table().blocks()
        : null;
  }

  /** The position of each of the probe's keys, or null if they do not lie on a known line. */
  synchronized long @Nullable [] positions() {
    if (placed == null) {
      placed = findPositions();
    }
    return placed;
  }

  private long @Nullable [] findPositions() {
    KeyRange range = key.range();
    long[] known = tables.isEmpty() ? null : tables.get(0).positions();
    long[] positions = new long[probe.size()];
    if (known != null) {
      for (int i = 0; i < known.length; i++) {
        place(positions, tables.get(0).table().keys()[i], known[i]);
      }
      return positions;
    }
    if (range == null || (double) range.last() - (double) range.first() > WIDEST_STORED_RANGE) {
      return null;
    }
    LongStream.rangeClosed(range.first(), range.last())
        .forEach(position -> place(positions, range.step().hash(position), position));
    return positions;
  }

  private void place(long[] positions, long hash, long position) {
    int entry = probe.find(hash);
    if (entry >= 0) {
      positions[entry] = position;
    }
  }
}
