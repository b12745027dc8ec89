package dev.joinscout.engine;

import dev.joinscout.domain.Cadence;
import dev.joinscout.domain.Meaning;
import dev.joinscout.domain.Period;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.table.KeyProfile;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.KeyStep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the tables that may join with a query. */
final class JoinableTables {
  /** A table that should show this many matches in its head, and shows none, does not join. */
  private static final double CONCLUSIVE = 8;

  /** How many large tables are tried on the kind of their key alone. */
  private static final int LONG_SHOTS = 16;

  private final Query query;
  private final Meaning meaning;
  private final int maxLag;
  private final @Nullable Timeline timeline;

  private final List<IndexedKey> joinable = new ArrayList<>();
  private final List<IndexedKey> longShots = new ArrayList<>();
  private final List<IndexedKey> unread = new ArrayList<>();
  private final boolean deep;
  private int columns;

  /** Probes the index. With {@code deep}, also takes tables that only a deep sample can show. */
  JoinableTables(
      Snapshot index,
      Query query,
      Meaning meaning,
      SearchOptions options,
      Joiner joiner,
      boolean deep) {
    this.meaning = meaning;
    this.deep = deep;
    this.query = query;
    this.maxLag = options.maxLag();
    this.timeline = joiner.timeline();
    index.probe(
        joiner.keys(), misses(), options.filter().test(query), this::take, this::considerUnmatched);
    longShots.sort(likeliestFirst());
    List<IndexedKey> beyond =
        longShots.subList(deep ? Math.min(LONG_SHOTS, longShots.size()) : 0, longShots.size());
    unread.addAll(beyond);
    beyond.clear();
  }

  private void take(IndexedKey table) {
    if (!confusesMonths(table)) {
      joinable.add(table);
      columns += table.width();
    }
  }

  /** The week {@code 2020-05} and the fiscal year {@code 2003/04} hash as months, and are none. */
  private boolean confusesMonths(IndexedKey table) {
    Cadence own = meaning.cadence();
    if (own == null
        || own.written() == Period.DAY
        || table.profile().kind().contains("month") == query.key().kind().contains("month")) {
      return false;
    }
    Cadence theirs = table.meaning().cadence();
    return theirs != null && theirs.written() != own.written();
  }

  /** The tables that could hold results. */
  List<IndexedKey> tables() {
    List<IndexedKey> tables = new ArrayList<>(joinable);
    tables.addAll(longShots);
    return tables;
  }

  /** The tables that are left out, although their heads cannot show that they do not join. */
  List<IndexedKey> unread() {
    return unread;
  }

  /** The columns whose tables share a sampled key with the query, or span its keys. */
  int joinable() {
    return columns;
  }

  private Snapshot.Misses misses() {
    KeyRange own = query.key().range();
    KeyRange reach =
        own == null ? null : new KeyRange(own.step(), own.first() - maxLag, own.last() + maxLag);
    return new Snapshot.Misses(reach, longShotShare());
  }

  /** A head that holds less than this share of its table can well miss all of the query's keys. */
  private double longShotShare() {
    return CONCLUSIVE / Math.max(1, query.probe().size());
  }

  /** A short query can miss the head of a long table, although the two join. */
  private void considerUnmatched(IndexedKey table) {
    KeyProfile key = table.profile();
    KeyRange range = key.range();
    if (range != null && timeline != null) {
      double density =
          (double) key.distinct() / ((double) range.last() - (double) range.first() + 1);
      int near = timeline.countNear(range, maxLag);
      if (near == 0 || near * density * table.headShare() >= CONCLUSIVE) {
        return;
      }
      if (range.step() != KeyStep.INTEGER || density > 0.1) {
        if (deep) {
          take(table);
        } else {
          unread.add(table);
        }
        return;
      }
    }
    if (table.headShare() < longShotShare() && key.kind().equals(query.key().kind())) {
      longShots.add(table);
    }
  }

  /** Keys named as the query's is, then the tables whose heads say least. */
  private Comparator<IndexedKey> likeliestFirst() {
    String name = query.key().columns().get(0);
    return Comparator.<IndexedKey, Boolean>comparing(
            table -> !table.profile().columns().get(0).equalsIgnoreCase(name))
        .thenComparingDouble(IndexedKey::headShare)
        .thenComparing(table -> table.dataset().name());
  }
}
