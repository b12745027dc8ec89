package dev.joinscout.align;

import dev.joinscout.domain.Cadence;
import dev.joinscout.domain.Meaning;
import dev.joinscout.domain.Period;
import dev.joinscout.index.IndexedKey;
import dev.joinscout.index.Snapshot;
import dev.joinscout.sketch.priority.Sample;
import dev.joinscout.table.KeyRange;
import dev.joinscout.table.KeyStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds how a stored table meets one of a query's keys, if it does. For one thread. */
final class Linker {
  /** A table that should show this many matches in its head, and shows none, does not join. */
  private static final double CONCLUSIVE = 8;

  /** How many large tables of unlisted keys are tried although their heads show no match. */
  private static final int LONG_SHOTS = 16;

  private static final Set<Period> ON_A_LINE = Set.of(Period.DAY, Period.MONTH, Period.YEAR);

  private final Grid grid;
  private final Alignments alignments;
  private final int maxLag;
  private final Meaning own;
  private final CodebookLinker codebooks;
  private final Map<View, LongSummaryStatistics> spans = new HashMap<>();
  private final HeadHits asWritten;

  private final List<IndexedKey> unread = new ArrayList<>();
  private int longShots;

  Linker(Snapshot index, Grid grid, Alignments alignments, int maxLag) {
    asWritten = new HeadHits(index, grid.table().keys());
    this.grid = grid;
    this.alignments = alignments;
    this.maxLag = maxLag;
    own = grid.meaning();
    codebooks = new CodebookLinker(index, grid, asWritten);
  }

  @Nullable Link link(IndexedKey table) {
    String kind = table.profile().kind();
    boolean timestamps = kind.endsWith("timestamp");
    if (grid.frame().unit() == Period.STEP) {
      return kind.equals("number")
          ? ifMet(new Link(table, grid.view(grid.frame()), false, keepsKeys(), Alignment::identity))
          : null;
    }
    if (grid.match() == Match.EXACT) {
      return byEqualKeys(table);
    }
    // A table of timestamps is also stored by day, which serves all but sums and finer queries.
    Cadence cadence = own.cadence();
    boolean byDayInstead =
        timestamps
            && grid.rollUp() == RollUp.MEAN
            && cadence != null
            && cadence.written() != Period.SECOND;
    if (byDayInstead || !couldMeet(kind)) {
      return null;
    }
    Meaning theirs = table.meaning();
    Frame frame = theirs.isListed() ? Frame.between(own, theirs) : null;
    if (frame != null) {
      return ifMet(
          new Link(
              table,
              grid.view(frame),
              !frame.equals(Frame.of(theirs)),
              isSameSeries(table),
              sample -> alignments.align(table, sample, grid, frame)));
    }
    boolean alike =
        theirs.isListed()
            ? !own.isListed() && (theirs.admits(own) || isNamed(theirs))
            : own.admits(theirs);
    return !alike
        ? null
        : codebooks.serves() ? codebooks.link(table, this::isLongShot) : byEqualKeys(table);
  }

  private boolean keepsKeys() {
    return grid.view(grid.frame()).keepsEveryKey();
  }

  /**
   * Whether both count the days, months or years that they write, and so have one hash for each.
   */
  private boolean isSameSeries(IndexedKey table) {
    KeyRange mine = grid.key().range();
    KeyRange theirs = table.profile().range();
    Cadence cadence = own.cadence();
    return mine != null
        && theirs != null
        && mine.step() == theirs.step()
        && cadence != null
        && cadence.unit() == cadence.written()
        && ON_A_LINE.contains(cadence.unit())
        && own.domain() == null
        && own.equals(table.meaning())
        && keepsKeys();
  }

  /** A query that mixes places with other things still meets them by their names. */
  private static boolean isNamed(Meaning places) {
    return places.domain() != null && places.form() == Meaning.Form.NAMES;
  }

  /** Spares reading back the hashes of a table whose kinds of part the query lacks. */
  private boolean couldMeet(String kind) {
    boolean dated = kind.contains("date") || kind.contains("month") || kind.contains("timestamp");
    boolean composite = kind.contains("+") && !kind.equals("number+number");
    return kind.equals(grid.key().kind())
        || ((own.cadence() != null || !dated) && (own.domain() != null || !composite));
  }

  /**
   * A series that is written like the query also has its keys placed where the query has none, for
   * lags.
   */
  private @Nullable Link byEqualKeys(IndexedKey table) {
    if (!asWritten.contains(table) && !isLongShot(table)) {
      return null;
    }
    boolean alike = maxLag > 0 && grid.frame().isSeries() && table.meaning().equals(own);
    return new Link(
        table,
        grid.view(grid.frame()),
        false,
        keepsKeys() && (maxLag == 0 || isSameSeries(table)),
        sample -> {
          Placed placed =
              alike ? alignments.placed(table, sample) : Placed.unknown(own, sample.size());
          return Alignment.of(sample, grid.complete(placed, sample), grid.frame());
        });
  }

  /** Whether a table is worth trying although its head shows no match. */
  private boolean isLongShot(IndexedKey table) {
    KeyRange range = table.profile().range();
    KeyRange ownRange = grid.key().range();
    boolean apart =
        range != null
            && ownRange != null
            && (range.first() > ownRange.last() || range.last() < ownRange.first());
    boolean possible =
        !apart
            && isInconclusive(table, grid.table().size())
            && table.profile().kind().equals(grid.key().kind());
    boolean tried =
        possible
            && ((range != null && range.step() != KeyStep.INTEGER) || longShots++ < LONG_SHOTS);
    if (possible && !tried) {
      unread.add(table);
    }
    return tried;
  }

  /** The tables that got no link only because there were too many long shots. */
  List<IndexedKey> unread() {
    return unread;
  }

  private static boolean isInconclusive(IndexedKey table, int keys) {
    return table.partial() && keys * table.headShare() < CONCLUSIVE;
  }

  private @Nullable Link ifMet(Link link) {
    IndexedKey table = link.table();
    KeyRange range = table.profile().range();
    Period unit = link.frame().unit();
    if (range != null && unit != null) {
      Period written = range.step() == KeyStep.INTEGER ? unit : Period.valueOf(range.step().name());
      LongSummaryStatistics span =
          spans.computeIfAbsent(
              link.view(),
              view ->
                  IntStream.range(0, view.table().size())
                      .mapToLong(view::period)
                      .summaryStatistics());
      if (range.step() != KeyStep.INTEGER || unit == Period.YEAR || unit == Period.STEP) {
        return written.rollUp(range.first(), unit) <= span.getMax() + maxLag
                && written.rollUp(range.last(), unit) >= span.getMin() - maxLag
            ? link
            : null;
      }
    }
    return shared(link) > 0 || maxLag > 0 || isInconclusive(table, link.view().table().size())
        ? link
        : null;
  }

  /** The share of a table's head that lies in the query's cells. */
  static double shared(Link link) {
    Sample head = link.aligner().apply(link.table().head()).aligned();
    int shared = 0;
    for (int entry = 0; entry < head.size(); entry++) {
      shared += link.view().find(head.key(entry)) >= 0 ? 1 : 0;
    }
    return shared / (double) Math.max(1, link.table().head().size());
  }
}
