package dev.joinscout.cli;

import dev.joinscout.cli.console.Printable;
import dev.joinscout.client.ClientException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has: a service to talk to, and somewhere to print. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ClientCommand implements Callable<Integer> {
  @ParentCommand Cli cli;
  @Spec CommandSpec spec;

  /** Work on one of several datasets. */
  @FunctionalInterface
  interface Step<T> {
    void take(T item) throws IOException;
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

  QueryInput open(Path query) throws IOException {
    require(!Files.isDirectory(query), query + " is a folder. Give one table.");
    return QueryInput.of(query);
  }

  /** Goes on past a refusal that concerns one item alone, and returns the exit status. */
  <T> int forEach(List<T> items, Step<T> step) throws IOException {
    int status = 0;
    for (T item : items) {
      try {
        step.take(item);
      } catch (ClientException e) {
        if (e.affectsEveryRequest()) {
          throw e;
        }
        err().println(Printable.cause(e));
        status = 1;
      }
    }
    return status;
  }
}
