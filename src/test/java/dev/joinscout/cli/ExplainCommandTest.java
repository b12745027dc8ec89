package dev.joinscout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.support.Api;
import dev.joinscout.support.Csv;
import dev.joinscout.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final double[] RAIN = new Random(1).doubles(200).toArray();
  private static final double[] NOISE = new Random(2).doubles(220).toArray();

  private final Api api = TestService.shared().api();

  @TempDir Path folder;
  private Path query;

  @BeforeEach
  void storeTheWeather() throws IOException {
    api.upload(
        "weather/" + "a-long-folder/".repeat(12) + "rain.csv",
        Csv.of("day,rain", 0, 200, d -> Csv.day(d) + "," + RAIN[d]));
    query =
        Files.writeString(
            folder.resolve("trips.csv"),
            Csv.of(
                "date,trips,note",
                0,
                220,
                d -> Csv.day(d) + "," + (d + NOISE[d] - 2 * RAIN[d % 200]) + ",=A" + d));
  }

  private Run run(Object... arguments) {
    return Run.of(api.root(), arguments);
  }

  @Test
  void printsTheLeadsOnANarrowScreenAndWritesEveryRow() throws IOException {
    Path joined = folder.resolve("joined.csv");

    String out = run("explain", query, "-o", joined).succeeded().out();

    assertThat(out).contains("by its changes", " 1  rain in");
    assertThat(out.lines()).allMatch(line -> line.length() <= 100);
    List<String> lines = Files.readAllLines(joined);
    assertThat(lines).hasSize(221);
    assertThat(lines.get(0)).endsWith("date,trips,note,rain");
    assertThat(lines.get(4)).endsWith(",'=A3," + RAIN[3]);
    assertThat(lines.get(220)).endsWith(",'=A219,");
  }

  @Test
  void augmentTakesTheRefThatExplainGaveAtAnyLag() {
    String ref = run("explain", query, "--json").json().at("/leads/0/ref").asString();

    assertThat(
            run("augment", query, "--column", ref + "@7")
                .succeeded()
                .out()
                .lines()
                .toList()
                .get(11))
        .endsWith("," + RAIN[3]);
    assertThat(run("explain", query, "--ignore", ref).succeeded().out())
        .contains("Nothing here explains it");
  }

  @Test
  void adviceNamesFlagsAndAFailureLeavesNoFile() {
    Path joined = folder.resolve("joined.csv");

    Run run = run("explain", query, "--basis", "withinPeriod", "-o", joined);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("--basis").doesNotContain("basis=");
    assertThat(joined).doesNotExist();
  }
}
