package dev.joinscout.cli;

import dev.joinscout.cli.console.Printable;
import dev.joinscout.cli.console.TableFiles;
import dev.joinscout.client.ClientException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts what a run of {@code index} did, and sums it up. It is safe for any number of threads. */
final class IndexReport {
  private final Map<Indexer.Change, Integer> changes = new EnumMap<>(Indexer.Change.class);
  private final Set<String> skipped = new TreeSet<>();
  private final boolean verbose;
  private final boolean dryRun;
  private int failed;
  private int warned;
  private int unsent;
  private @Nullable ClientException fatal;

  IndexReport(boolean verbose, boolean dryRun) {
    this.verbose = verbose;
    this.dryRun = dryRun;
  }

  synchronized void add(Indexer.Done done, Consumer<String> say) {
    changes.merge(done.change(), 1, Integer::sum);
    warned += done.warnings().isEmpty() ? 0 : 1;
    if (verbose
        || done.change() == Indexer.Change.REMOVED
        || (dryRun && done.change() != Indexer.Change.UNCHANGED)) {
      say.accept(word(done.change()) + " " + done.name());
    }
    done.warnings().stream()
        .filter(unused -> verbose)
        .forEach(warning -> say.accept("note " + done.name() + ": " + warning));
  }

  synchronized void skip(List<String> names) {
    skipped.addAll(names);
  }

  /** Counts a failure, and returns its line. */
  synchronized String failure(String shown, String cause) {
    failed++;
    return Printable.line("failed " + shown + ": " + cause);
  }

  /** Counts a table that was not sent, since the service refuses all. */
  synchronized void giveUp(ClientException cause) {
    fatal = Objects.requireNonNullElse(fatal, cause);
    unsent++;
  }

  synchronized @Nullable ClientException fatal() {
    return fatal;
  }

  /** Prints the summary, and returns the exit status. */
  synchronized int print(PrintWriter out, PrintWriter err, String noun) {
    List<String> counts = new ArrayList<>();
    changes.forEach((change, count) -> counts.add(count + " " + word(change)));
    counts.add(failed + " failed");
    if (unsent > 0) {
      counts.add(unsent + " not sent");
    }
    int tables =
        failed
            + unsent
            + changes.values().stream().mapToInt(count -> count).sum()
            - changes.getOrDefault(Indexer.Change.REMOVED, 0);
    out.println(
        tables == 0
            ? "No table was found."
            : Answers.counted(tables, noun) + ": " + String.join(", ", counts) + ".");
    if (dryRun) {
      out.println("That is what would happen. Nothing was changed.");
    }
    if (!skipped.isEmpty()) {
      out.println(TableFiles.describeSkipped(List.copyOf(skipped)));
    }
    if (changes.containsKey(Indexer.Change.UNCHANGED)
        || changes.containsKey(Indexer.Change.RETAGGED)) {
      out.println("Unchanged " + noun + "s stay as they were last read; --force reads them again.");
    }
    if (warned > 0 && !verbose) {
      out.println(warned + " read with warnings, which list --json shows.");
    }
    if (fatal != null) {
      err.println(Printable.cause(fatal));
    }
    return tables == 0 || unsent > 0 || failed > 0 ? 1 : 0;
  }

  private static String word(Indexer.Change change) {
    return change.name().toLowerCase(Locale.ROOT);
  }
}
