package dev.joinscout.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hashes under which another table may hold a query's things, where those are not listed: as
 * they are written, without accents and footnote marks, and with their parts in one order. A route
 * from A to B is not the one from B to A, so a table is never read in two orders. Accents and marks
 * that tell two keys of either table apart are not ignored.
 */
public final class Codebook {
  /** Above this many pairs of a thing and a period, only the query's own pairs are tried. */
  private static final int MOST_PAIRS = 500_000;

  private final Listing things;
  private final Listing periods;

  /** For each of the things, the query's own spelling of it. */
  private final List<Spelling> meant;

  private final int order;

  private final Numbering hashes = new Numbering(1024);
  private int[] pairs = new int[2048];

  private Codebook(Listing things, List<Spelling> meant, int order, Listing periods) {
    this.order = order;
    this.meant = meant;
    this.things = things;
    this.periods = periods;
  }

  /**
   * The codebook for tables whose keys have some kinds of part.
   *
   * @param kinds empty for tables that hold the things without a period
   * @param stored a table's own spellings, to be tried in place of the query's
   * @param order the number of the order in which they have the things' parts; 0 for the query's
   */
  public static Codebook of(Coordinates query, List<String> kinds, List<String> stored, int order) {
    SpelledKeys.Side own = query.spelled().things();
    List<Spelling> written = own == null ? List.of() : own.spellings();
    Map<Long, List<Integer>> variantsOf = new HashMap<>();
    List<Spelling> variants = new ArrayList<>();
    List<Spelling> meant = new ArrayList<>();
    List<Spelling> ordered = written.stream().map(each -> each.inOrder(order)).toList();
    ToLongFunction<Spelling> identityOf = identityAmong(ordered);
    long[] identities = ordered.stream().mapToLong(identityOf).toArray();
    Map<Long, Spelling> wanted = new HashMap<>();
    IntStream.range(0, identities.length)
        .forEach(i -> wanted.putIfAbsent(identities[i], written.get(i)));
    Stream<Spelling> tried =
        stored.isEmpty()
            ? ordered.stream().flatMap(each -> Stream.of(each, each.plain()))
            : stored.stream().map(Spelling::parse);
    tried.forEach(
        variant -> {
          long identity = identityOf.applyAsLong(variant);
          Spelling asked = wanted.get(identity);
          List<Integer> same = variantsOf.computeIfAbsent(identity, unused -> new ArrayList<>());
          if (asked != null
              && same.stream().noneMatch(other -> variants.get(other).hash() == variant.hash())) {
            same.add(variants.size());
            variants.add(variant);
            meant.add(asked);
          }
        });
    SpelledKeys.Side when = kinds.isEmpty() ? null : query.spelled().periods();
    Listing spanned = when == null || own == null ? Listing.EMPTY : spanned(query, kinds);
    boolean allPairs = spanned.size() > 0 && (long) spanned.size() * variants.size() <= MOST_PAIRS;
    var book =
        new Codebook(
            Listing.of(variants),
            meant,
            order,
            allPairs || when == null ? spanned : Listing.of(when.spellings()));
    if (own != null && when != null && allPairs) {
      IntStream.range(0, variants.size())
          .forEach(
              thing ->
                  IntStream.range(0, spanned.size()).forEach(period -> book.add(thing, period)));
    } else if (own != null && when != null) {
      for (int entry = 0; entry < query.size(); entry++) {
        int period = when.ofEntry()[entry];
        if (period >= 0 && own.ofEntry()[entry] >= 0) {
          variantsOf
              .getOrDefault(identities[own.ofEntry()[entry]], List.of())
              .forEach(thing -> book.add(thing, period));
        }
      }
    } else {
      IntStream.range(0, variants.size())
          .forEach(thing -> book.put(variants.get(thing).hash(), thing, -1));
    }
    return book;
  }

  /** A spelling's identity, or its very hash if several of some spellings have that identity. */
  private static ToLongFunction<Spelling> identityAmong(List<Spelling> spellings) {
    Set<Long> seen = new HashSet<>();
    Set<Long> shared =
        spellings.stream()
            .map(Spelling::identity)
            .filter(each -> !seen.add(each))
            .collect(Collectors.toSet());
    return spelling -> {
      long identity = spelling.identity();
      return shared.contains(identity) ? spelling.hash() : identity;
    };
  }

  /**
   * The days, months or years, whichever the other table has, from the query's first to its last.
   */
  private static Listing spanned(Coordinates query, List<String> kinds) {
    Cadence cadence = query.meaning().cadence();
    LongSummaryStatistics own =
        IntStream.range(0, query.size())
            .filter(entry -> query.standing(entry) == Coordinates.Standing.MEMBER)
            .mapToLong(query::position)
            .summaryStatistics();
    Period theirs =
        kinds.contains("date") ? Period.DAY : kinds.contains("month") ? Period.MONTH : Period.YEAR;
    if (cadence == null
        || own.getCount() == 0
        || cadence.meet(Cadence.asWritten(theirs)) == null
        || kinds.contains("timestamp")
        || (theirs == Period.YEAR && cadence.written() == Period.QUARTER)) {
      return Listing.EMPTY;
    }
    Period written = cadence.written();
    long first =
        Period.DAY.rollUp(
            cadence.unit().firstDay(written.rollUp(own.getMin(), cadence.unit())), theirs);
    long last =
        Period.DAY.rollUp(
            cadence.unit().firstDay(written.rollUp(own.getMax(), cadence.unit()) + 1), theirs);
    return last - first > MOST_PAIRS
        ? Listing.EMPTY
        : Listing.range(
            first,
            last,
            theirs == Period.DAY
                ? Atom::ofDay
                : theirs == Period.MONTH ? Atom::ofMonth : Atom::ofInteger);
  }

  private void add(int thing, int period) {
    put(things.hashWith(thing, periods, period), thing, period);
    if (things.tiesWith(thing, periods, period)) {
      put(periods.hashWith(period, things, thing), thing, period);
    }
  }

  private void put(long hash, int thing, int period) {
    int number = hashes.add(hash);
    pairs = 2 * number < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * pairs.length);
    pairs[2 * number] = thing;
    pairs[2 * number + 1] = period;
  }

  /** Whether a hash is in the book. */
  public boolean knows(long hash) {
    return hashes.find(hash) >= 0;
  }

  /** The hashes in the book. */
  public long[] hashes() {
    return hashes.keys();
  }

  /** The query's spellings of hashes, each from the first of some books that has it. */
  public static SpelledKeys read(List<Codebook> books, long[] hashes, boolean timed) {
    List<Hit> hits = new ArrayList<>();
    for (int entry = 0; entry < hashes.length; entry++) {
      for (Codebook book : books) {
        int number = book.hashes.find(hashes[entry]);
        if (number >= 0) {
          hits.add(new Hit(entry, book, book.pairs[2 * number], book.pairs[2 * number + 1]));
          break;
        }
      }
    }
    List<Hit> sure = withoutRivals(hits);
    int[] entries = sure.stream().mapToInt(Hit::entry).toArray();
    List<Spelling> found = sure.stream().map(Hit::meant).toList();
    List<Spelling> times = timed ? sure.stream().map(Hit::when).toList() : List.of();
    return new SpelledKeys(
        hashes.length,
        side(found, entries, hashes.length),
        timed ? side(times, entries, hashes.length) : null);
  }

  /** A table's key that a book has. */
  private record Hit(int entry, Codebook book, int thing, int period) {
    Spelling meant() {
      return book.meant.get(thing);
    }

    Spelling when() {
      return book.periods.get(period);
    }

    long written() {
      return book.things.get(thing).hash();
    }

    boolean isAsAsked() {
      return written() == meant().inOrder(book.order).hash();
    }
  }

  /**
   * Of a table's several spellings for one of the query's things, only the query's own is meant.
   */
  private static List<Hit> withoutRivals(List<Hit> hits) {
    if (hits.stream().allMatch(Hit::isAsAsked)) {
      return hits;
    }
    Map<Spelling, Set<Long>> rivals =
        hits.stream()
            .collect(
                Collectors.groupingBy(
                    Hit::meant, Collectors.mapping(Hit::written, Collectors.toSet())));
    return hits.stream()
        .filter(hit -> hit.isAsAsked() || rivals.getOrDefault(hit.meant(), Set.of()).size() == 1)
        .toList();
  }

  private static SpelledKeys.Side side(List<Spelling> found, int[] entries, int size) {
    SpelledKeys.Side dense = SpelledKeys.Side.of(found);
    int[] ofEntry = new int[size];
    Arrays.fill(ofEntry, -1);
    IntStream.range(0, found.size()).forEach(i -> ofEntry[entries[i]] = dense.ofEntry()[i]);
    return new SpelledKeys.Side(dense.spellings(), ofEntry);
  }
}
