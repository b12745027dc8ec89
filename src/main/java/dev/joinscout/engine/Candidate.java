package dev.joinscout.engine;

import dev.joinscout.align.Link;
import dev.joinscout.blocks.TableBlocks;
import dev.joinscout.index.IndexedKey;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A table that may join with the query.
 *
 * @param writer holds the query in the frame of the link
 * @param takes whether a column joins by this link, and not by another key of its dataset
 * @param blocks the table's, if it has them and they show the same join as the link does
 */
record Candidate(Link link, ResultWriter writer, IntPredicate takes, @Nullable TableBlocks blocks) {
  /**
   * All candidates of a search must be made before its query is located in any key space, since a
   * dictionary learns a table's keys just before the table gets its blocks.
   */
  static Candidate of(Link link, ResultWriter writer, IntPredicate takes, Query query) {
    return new Candidate(link, writer, takes, query.blocksOf(link));
  }

  IndexedKey table() {
    return link.table();
  }

  Ranking ranking() {
    return writer.ranking();
  }

  /** The most that a column could score, from its summary; NaN if it can be no result. */
  double upperBound(int column) {
    if (!takes.test(column)) {
      return Double.NaN;
    }
    // A column that is rolled up has another summary.
    return link.byEqualKeys()
        ? ranking().upperBound(table().column(column).summary())
        : Double.POSITIVE_INFINITY;
  }
}
