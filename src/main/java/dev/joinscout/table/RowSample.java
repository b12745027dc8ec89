package dev.joinscout.table;

import dev.joinscout.table.layout.Layout;
import dev.joinscout.table.layout.RowFilter;
import dev.joinscout.table.source.Block;
import dev.joinscout.table.source.Blocks;
import dev.joinscout.table.source.Row;
import dev.joinscout.table.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Some rows of a file, kept in memory to decide how to read it.
 *
 * @param isWhole whether they are all its rows
 */
record RowSample(List<Row> rows, boolean isWhole) {
  private static final int MOST_ROWS = 10_000;
  private static final int MOST_CELLS = 300_000;
  private static final int MOST_CHARS = 1 << 22;

  /** The first rows of a source, from a line on. */
  static RowSample head(Source source, long firstLine) throws IOException {
    var keeper = new Keeper();
    return keeper.fill(
        source,
        row -> {
          if (row.line() >= firstLine) {
            keeper.accept(row);
          }
        });
  }

  /** The table's rows among these. */
  RowSample shaped(Layout layout) {
    var keeper = new Keeper();
    rows.forEach(new RowFilter(layout, keeper));
    return new RowSample(keeper.rows, isWhole && !keeper.dropped);
  }

  /** The first rows that a layout selects, however far into the source they lie. */
  static RowSample selected(Source source, Layout layout) throws IOException {
    var keeper = new Keeper();
    return keeper.fill(source, new RowFilter(layout, keeper));
  }

  /** These first rows of a table, and about as many again from all over it. */
  RowSample spread(Passes passes, Layout layout, long total) throws IOException {
    var keeper = new Keeper();
    var random = new SplittableRandom(total);
    double share = 0.9 * Math.max(1, rows.size()) / (double) Math.max(1, total - rows.size());
    long[] chosen =
        LongStream.range(rows.size(), total).filter(row -> random.nextDouble() < share).toArray();
    passes.pick(layout, chosen, keeper);
    return new RowSample(Stream.concat(rows.stream(), keeper.rows.stream()).toList(), false);
  }

  /** Copies rows until it has enough. */
  private static final class Keeper implements Consumer<Row> {
    private final List<Row> rows = new ArrayList<>();
    private long cells;
    private long chars;
    private boolean dropped;

    /** Reads a source, through a sink that feeds this, until it has enough. */
    RowSample fill(Source source, Consumer<Row> sink) throws IOException {
      try (Blocks blocks = source.open()) {
        for (Block block = blocks.next(); block != null; block = dropped ? null : blocks.next()) {
          block.forEach(sink);
        }
      }
      return new RowSample(rows, !dropped);
    }

    @Override
    public void accept(Row row) {
      dropped = rows.size() >= MOST_ROWS || cells >= MOST_CELLS || chars >= MOST_CHARS;
      if (!dropped) {
        rows.add(row.copy());
        cells += row.size();
        chars += row.length();
      }
    }
  }
}
