package dev.joinscout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.support.Api;
import dev.joinscout.support.Csv;
import dev.joinscout.support.TestService;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class SearchCommandTest {
  private static final String QUERY = Csv.daily(0, 100, Math::sin);

  private final Api api = TestService.shared().api();
  private Path query;

  @BeforeEach
  void storeAMirrorImage(@TempDir Path folder) throws IOException {
    query = Files.writeString(folder.resolve("query.csv"), QUERY);
    api.upload("mirror.csv", Csv.daily(50, 200, day -> -Math.sin(day)), "tag=t");
  }

  private Run run(Object... arguments) {
    return Run.of(api.root(), arguments);
  }

  @Test
  void printsATable() {
    assertThat(run("search", query).succeeded().out().lines())
        .containsExactly(
            "value on date (100 keys) against 1 dataset, ranked by correlation",
            "",
            "#  dataset     key   value  shared keys  of yours  correlation",
            "1  mirror.csv  date  value           50       50%  -1.00");
  }

  @Test
  void jsonIsTheServicesAnswerToTheSameOptions() {
    JsonNode answer =
        run(
                "search",
                query,
                "--json",
                "--key",
                "date",
                "--agg",
                "min",
                "--max-lag",
                3,
                "--detrend",
                "--points",
                5,
                "--tag",
                "t",
                "--min-join-size",
                10)
            .json();
    assertThat(answer.path("results")).hasSize(1);
    assertThat(answer)
        .isEqualTo(
            api.search(
                QUERY,
                "key=date",
                "agg=min",
                "maxLag=3",
                "detrend=true",
                "points=5",
                "tag=t",
                "minJoinSize=10"));
    assertThat(run("search", query, "--rank-by", "join-size", "--method", "kmv", "--json").json())
        .isEqualTo(api.search(QUERY, "rankBy=joinSize", "method=kmv"));
    assertThat(run("search", query, "--exclude", "mirror.csv").out()).contains("No dataset joins");
  }

  @Test
  void aStoredDatasetCanBeTheQuery() {
    api.upload("query.csv", QUERY);
    assertThat(run("search", "--dataset", "query.csv").succeeded().out()).contains("mirror.csv");
  }

  @Test
  void namesAreNeitherControlsNorFormulas() {
    api.upload("=1+1;@x\u202e", QUERY.replace("date,value", "date,+a\033[2J\u009bb"));
    for (String form : List.of("--json", "--csv", "--wait=1")) {
      for (Run run : List.of(run("search", query, form), run("list", form))) {
        assertThat(run.succeeded().out())
            .contains("=1+1;")
            .doesNotContain("\033", "\u009b", "\u202e");
      }
    }
    assertThat(run("search", query, "--csv").out())
        .contains("\n'=1+1;'@x\\u202e,date,,'+a", ",-")
        .doesNotContain("'-");
    assertThat(run("list", "=1", "--json").json().at("/0/name").asString())
        .isEqualTo("=1+1;@x\u202e");
  }

  @Test
  void aRefusalIsOneLine() {
    Run run = run("search", query, "--key", "nope");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("nope").hasLineCount(1);
    assertThat(run("search", query + "x").err()).contains("does not exist").hasLineCount(1);
  }

  @Test
  void misuseHasItsOwnStatus() {
    assertThat(
            List.of(
                run("search"),
                run("search", query, "--json", "--csv"),
                run("export"),
                run("serach"),
                run("--wait=1")))
        .allSatisfy(run -> assertThat(run.status()).as(run.err()).isEqualTo(2));
  }

  @Test
  void removesByNameOrIdAndGoesOnPastAnUnknownOne() {
    String id = api.upload("other.csv", QUERY).path("id").asString();
    Run run = run("remove", "", "absent", id);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out().lines()).containsExactly("Removed other.csv");
    run("remove", "mirror.csv").succeeded();
    assertThat(run("list").out()).contains("empty");
  }

  @Test
  void aServiceThatIsDownGetsOneLine() throws IOException {
    URI down = Run.closedPort();
    for (Run run :
        List.of(
            run("--url", down, "list"),
            run("search", query, "--url", down),
            Run.of(down, "index", query))) {
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.out() + run.err()).startsWith("Cannot reach " + down).hasLineCount(1);
    }
  }
}
