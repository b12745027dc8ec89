package dev.joinscout.table;

import dev.joinscout.table.layout.Layout;
import dev.joinscout.table.plan.Plan;
import dev.joinscout.table.source.Blocks;
import dev.joinscout.table.source.Row;
import dev.joinscout.table.source.Source;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes on this machine. A table whose head is all of it is not read again. */
final class LocalPasses implements Passes, AutoCloseable {
  private final Source source;
  private final RowSample head;
  private final Purpose purpose;
  private final ReadLimits limits;
  private @Nullable Pass last;

  LocalPasses(Source source, RowSample head, Purpose purpose, ReadLimits limits) {
    this.source = source;
    this.head = head;
    this.purpose = purpose;
    this.limits = limits;
  }

  @Override
  public Outcome run(Layout layout, Plan plan, boolean takesCensus) throws IOException {
    close();
    var pass =
        new Pass(layout, plan, purpose, takesCensus, head.isWhole() ? 1 : limits.threads(), limits);
    last = pass;
    try (Blocks blocks = open()) {
      return pass.run(blocks);
    }
  }

  @Override
  public void pick(Layout layout, long[] numbers, Consumer<Row> sink) throws IOException {
    try (Blocks blocks = open()) {
      Scan.pick(blocks, layout, numbers, sink);
    }
  }

  /** The last pass, which the caller must then close. */
  Pass takeLast() {
    Pass pass = Objects.requireNonNull(last);
    last = null;
    return pass;
  }

  private Blocks open() throws IOException {
    return head.isWhole() ? Blocks.of(head.rows()) : source.open();
  }

  @Override
  public void close() {
    if (last != null) {
      takeLast().close();
    }
  }
}
