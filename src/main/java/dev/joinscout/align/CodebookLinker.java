package dev.joinscout.align;

import dev.joinscout.domain.Cadence;
import dev.joinscout.domain.Codebook;
import dev.joinscout.domain.Coordinates;
import dev.joinscout.domain.Hints;
import dev.joinscout.domain.Meaning;
import dev.joinscout.domain.SpelledKeys;
import dev.joinscout.domain.StoredKey;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.priority.Sample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Links tables whose things are in no list, by hashing the query's own spellings. For one thread.
 */
final class CodebookLinker {
  /** With fewer periods in sight, a table is taken to keep the query's rhythm. */
  private static final int ENOUGH_FOR_CADENCE = 20;

  private final Snapshot index;
  private final Grid grid;
  private final Meaning own;
  private final int thingParts;
  private final HeadHits asWritten;
  private final Map<Codebook, Lookup> lookups = new HashMap<>();

  /**
   * What is known of one of the query's own codebooks.
   *
   * @param plain whether it spells each key only as the query does
   */
  private record Lookup(HeadHits hits, boolean plain) {}

  CodebookLinker(Snapshot index, Grid grid, HeadHits asWritten) {
    this.index = index;
    this.grid = grid;
    this.asWritten = asWritten;
    own = grid.meaning();
    SpelledKeys.Side things = grid.spelled().things();
    thingParts =
        things == null || things.spellings().isEmpty()
            ? 0
            : things.spellings().get(0).atoms().size();
  }

  /** Whether the query's things are spelled out, as those of a stored query may not be. */
  boolean serves() {
    return thingParts > 0;
  }

  /**
   * The link in the first order of parts in which the table's head holds one of the query's keys.
   *
   * @param isLongShot whether to link a table whose head holds none
   */
  @Nullable Link link(IndexedKey table, Predicate<IndexedKey> isLongShot) {
    StoredKey stored = table.stored();
    boolean timed = stored.kinds().size() > thingParts;
    if (stored.kinds().size() < thingParts || (timed && own.cadence() == null)) {
      return null;
    }
    int[] orders =
        thingParts == 1
            ? new int[] {0}
            : PartOrder.toTry(grid.spelled().thingColumns(), table.profile().columns(), thingParts);
    for (int order : orders) {
      List<Codebook> books = grid.codebooks(stored, timed, order);
      if (lookUp(books.get(0)).hits().contains(table)
          || (books.size() > 1
              && Arrays.stream(table.head().copyKeys()).anyMatch(books.get(1)::knows))) {
        return link(table, books, timed, order > 0);
      }
    }
    return isLongShot.test(table)
        ? link(table, grid.codebooks(stored, timed, orders[0]), timed, orders[0] > 0)
        : null;
  }

  private @Nullable Link link(
      IndexedKey table, List<Codebook> books, boolean timed, boolean reordered) {
    Hints hints =
        Hints.of(Stream.concat(grid.key().hints().words().stream(), Stream.of("time")).toList());
    Meaning theirs = own.with(timed ? cadenceOf(table, books, hints) : null);
    Frame frame = timed == (theirs.cadence() != null) ? Frame.between(own, theirs) : null;
    if (frame == null) {
      return null;
    }
    boolean byEqualKeys =
        !reordered
            && own.cadence() == null
            && books.size() == 1
            && lookUp(books.get(0)).plain()
            && grid.view(grid.frame()).keepsEveryKey();
    return new Link(
        table,
        grid.view(frame),
        !frame.equals(Frame.of(theirs)),
        byEqualKeys,
        reordered,
        sample -> {
          Placed placed =
              Placed.of(
                  new Coordinates(Codebook.read(books, sample.copyKeys(), timed), theirs, hints));
          Placed known =
              !reordered && theirs.isWrittenAs(own) ? grid.complete(placed, sample) : placed;
          return Alignment.of(sample, standingAlone(known, sample), frame);
        });
  }

  private Lookup lookUp(Codebook book) {
    return lookups.computeIfAbsent(
        book,
        unused -> {
          long[] others =
              Arrays.stream(book.hashes()).filter(hash -> grid.find(hash) < 0).toArray();
          return others.length == 0
              ? new Lookup(asWritten, true)
              : new Lookup(
                  new HeadHits(
                      index,
                      LongStream.concat(Arrays.stream(others), Arrays.stream(grid.table().keys()))
                          .toArray()),
                  false);
        });
  }

  private @Nullable Cadence cadenceOf(IndexedKey table, List<Codebook> books, Hints hints) {
    SpelledKeys head = Codebook.read(books, table.head().copyKeys(), true);
    boolean assumed =
        head.known() < ENOUGH_FOR_CADENCE && table.profile().kind().equals(grid.key().kind());
    return assumed ? own.cadence() : Meaning.of(head, hints).cadence();
  }

  /** Keys that the query lacks are still the table's, and count in its size. */
  private static Placed standingAlone(Placed placed, Sample sample) {
    for (int entry = 0; entry < placed.size() && placed.meaning().cadence() == null; entry++) {
      if (placed.standings()[entry] == Coordinates.Standing.UNKNOWN) {
        // The hash itself may be that of a key of the query which this one does not mean.
        placed.things()[entry] = ~sample.key(entry);
        placed.standings()[entry] = Coordinates.Standing.UNMATCHED;
      }
    }
    return placed;
  }
}
