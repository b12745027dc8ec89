package dev.joinscout.cli;

import dev.joinscout.align.Match;
import dev.joinscout.cli.console.MatchingOptions;
import dev.joinscout.cli.console.RankingOptions;
import dev.joinscout.cli.console.ReadingOptions;
import dev.joinscout.client.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.databind.JsonNode;

/** Searches with a file or a stored dataset. */
@Command(name = "search", description = "Finds the stored tables that join with a file.")
final class SearchCommand extends ClientCommand {
  @picocli.CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The query table, or - for standard input.")
  @Nullable Path file;

  @Option(
      names = "--dataset",
      paramLabel = "DATASET",
      description = "A stored dataset's name or id, as the query in place of a file.")
  @Nullable String dataset;

  @Mixin Output output = new Output();
  @Mixin RankingOptions ranking = new RankingOptions();
  @Mixin MatchingOptions matching = new MatchingOptions();
  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  public Integer call() throws IOException {
    require((file == null) != (dataset == null), "Give either a file or --dataset.");
    require(!(output.json && output.csv), "Give either --json or --csv.");
    Parameters parameters =
        Parameters.NONE
            .with(reading.get())
            .with(ranking.get().matching(matching.match(Match.EXACT), matching.rollUp()));
    JsonNode answer =
        file == null
            ? cli.client().search(parameters.with("dataset", dataset))
            : search(file, parameters);
    if (output.json) {
      Output.printJson(answer, out());
      return 0;
    }
    var results = new ResultsView(answer);
    if (output.csv) {
      results.printCsv(out());
    } else {
      results.printTable(out());
    }
    Output.printNotes(answer, err());
    return 0;
  }

  private JsonNode search(Path query, Parameters parameters) throws IOException {
    try (QueryInput input = open(query)) {
      return cli.client().search(input.file(), parameters);
    }
  }
}
