package dev.joinscout.engine;

import dev.joinscout.align.StoredColumn;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.sketch.priority.SampledColumn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Finds the best columns by their priority samples. Every table gets an upper bound. Whichever
 * table or column has the highest is then looked at more closely, until none could win a place.
 */
final class SampleSearch {
  /** About how many sampled values are read from the store in one round trip. */
  private static final int BATCH_VALUES = 500_000;

  private final Ranking ranking;
  private final SearchOptions options;
  private final BlockScreen blocks;
  private final Lake lake;
  private final Podium<Contender.Scored> podium;

  /**
   * The highest bounds of columns so far. Tables that could pass them are opened before any is
   * read.
   */
  private final Podium<Contender.Screened> hopefuls;

  private final Waves<Contender.Whole> tables;
  private final Waves<Contender.Screened> columns;
  private final List<Contender.Screened> unaffordable = new ArrayList<>();
  private long budget;
  private int refined;

  /** One search, which may read so many values of deep samples. */
  SampleSearch(Query query, Ranking ranking, SearchOptions options, Lake lake, long budget) {
    this.ranking = ranking;
    this.options = options;
    this.lake = lake;
    this.budget = budget;
    blocks = new BlockScreen(query, ranking, options);
    podium = new Podium<>(ranking);
    hopefuls = new Podium<>(ranking);
    tables = new Waves<>(podium);
    columns = new Waves<>(podium);
  }

  Outcome run(List<Candidate> candidates) {
    lake.cores()
        .map(candidates, () -> new TableScreen(blocks, options)::first)
        .forEach(tables::add);
    while (tables.leader() != null || columns.leader() != null) {
      if (aTableLeads()) {
        open(tables.next(table -> table.table().width(), BATCH_VALUES));
      } else {
        measure(affordable(columns.next(this::valuesToRead, BATCH_VALUES)));
      }
    }
    boolean settled = unaffordable.stream().noneMatch(podium::admits);
    if (!settled) {
      measure(likeliest());
    }
    return new Outcome(podium.winners(), refined, settled);
  }

  private boolean aTableLeads() {
    Contender table = tables.leader();
    Contender column = columns.leader();
    return column == null
        || (table != null
            && (hopefuls.withinReach(table) || Contender.ORDER.compare(table, column) <= 0));
  }

  private void open(List<Contender.Whole> wave) {
    Supplier<Function<Contender.Whole, List<Contender>>> workers =
        () -> {
          var screen = new TableScreen(blocks, options);
          return table -> screen.next(table, podium);
        };
    for (List<Contender> opened : lake.cores().map(wave, workers)) {
      for (Contender column : opened) {
        if (column instanceof Contender.Scored scored) {
          podium.offer(scored);
        } else if (column instanceof Contender.Screened screened) {
          columns.add(screened);
          hopefuls.offer(screened);
        } else if (column instanceof Contender.Whole table) {
          tables.add(table);
        }
      }
    }
  }

  private long valuesToRead(Contender.Screened column) {
    return options.refine() && column.table().partial() ? column.table().keysKept() : 0;
  }

  private List<Contender.Screened> affordable(List<Contender.Screened> wave) {
    List<Contender.Screened> paid = new ArrayList<>();
    for (Contender.Screened column : wave) {
      (budget > 0 || valuesToRead(column) == 0 ? paid : unaffordable).add(column);
      budget -= valuesToRead(column);
    }
    return paid;
  }

  /**
   * Out of budget, the rest compete on what they are likely to score; only the best are still read.
   */
  private List<Contender.Screened> likeliest() {
    var best = new Podium<Contender.Screened>(ranking);
    for (Contender.Screened each : unaffordable) {
      best.offer(
          new Contender.Screened(each.candidate(), each.column(), each.likely(), each.likely()));
    }
    return best.winners();
  }

  private void measure(List<Contender.Screened> wave) {
    List<StoredColumn> deep =
        wave.stream()
            .filter(column -> valuesToRead(column) > 0)
            .map(Contender.Screened::stored)
            .toList();
    refined += deep.size();
    Map<StoredColumn, SampledColumn> samples = lake.deepest(deep);
    Map<IndexedKey, List<Contender.Screened>> byTable =
        wave.stream()
            .collect(
                Collectors.groupingBy(Contender::table, LinkedHashMap::new, Collectors.toList()));
    lake.cores()
        .map(List.copyOf(byTable.values()), () -> table -> measure(table, samples))
        .forEach(scored -> scored.forEach(podium::offer));
  }

  /** Some columns of one table. Where a deep sample could not be read, the head stands in. */
  private List<Contender.Scored> measure(
      List<Contender.Screened> table, Map<StoredColumn, SampledColumn> samples) {
    List<Contender.Scored> scored = new ArrayList<>();
    TableSample joined = null;
    for (Contender.Screened column : table) {
      SampledColumn values = samples.getOrDefault(column.stored(), column.stored().head());
      if (joined == null || joined.alignment().stored() != values.sample()) {
        joined = TableSample.of(column.candidate(), values.sample());
      }
      if (joined == null) {
        lake.findings().onlySampled(column.table().dataset());
      } else {
        scored.add(joined.measure(column.column(), values));
      }
    }
    return scored;
  }
}
