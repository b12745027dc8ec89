package dev.joinscout.spark;

import dev.joinscout.cli.console.TableFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What both commands share: how they report, and how they end. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
abstract class SparkCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  /** Does the work, and returns what had to be left out. */
  abstract List<Failure> run() throws IOException;

  @Override
  public Integer call() throws Exception {
    try {
      List<Failure> failures = run();
      Failure.print(failures, err());
      return failures.isEmpty() ? 0 : 1;
    } catch (Exception e) {
      throw Cluster.causeOf(e);
    }
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  void require(boolean valid, String otherwise) {
    if (!valid) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }

  /** Says what a walk skipped, and returns its failures, of which finding nothing is one. */
  List<Failure> review(Taken lake, List<String> paths) {
    if (!lake.skipped().isEmpty()) {
      out().println(TableFiles.describeSkipped(lake.skipped()));
    }
    return lake.tables().isEmpty() && lake.failures().isEmpty()
        ? List.of(new Failure(String.join(", ", paths), "Nothing is there to read."))
        : lake.failures();
  }
}
