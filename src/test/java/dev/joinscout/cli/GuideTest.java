package dev.joinscout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.support.TestService;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuideTest {
  /** A command after its prompt, and the lines up to the next prompt or the end of the block. */
  private static final Pattern STEP =
      Pattern.compile("(?ms)^\\$ (?!alias)([^\n]*)\n(.*?)(?=^\\$ |^```)");

  @Test
  void everyCommandPrintsWhatTheGuideShows(@TempDir Path folder) throws IOException {
    URI service = TestService.shared().api().root();
    Run.of(service, "index", "examples").succeeded();
    String guide = Files.readString(Path.of("docs/guide.md")).replace("\r\n", "\n");
    List<MatchResult> steps = STEP.matcher(guide).results().toList();

    assertThat(steps).hasSize(3);
    for (MatchResult step : steps) {
      List<String> words =
          Stream.of(step.group(1).split(" "))
              .map(word -> word.equals("joined.csv") ? folder.resolve(word).toString() : word)
              .toList();
      String printed =
          words.get(0).equals("head")
              ? head(Path.of(words.get(2)), -Integer.parseInt(words.get(1)))
              : Run.of(service, words.stream().skip(1).toArray()).succeeded().out();
      assertThat(printed.replace("\r\n", "\n").replaceAll("ref \\S+", "ref …"))
          .isEqualTo(step.group(2));
    }
  }

  private static String head(Path file, int lines) throws IOException {
    return Files.readAllLines(file).stream()
        .limit(lines)
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
