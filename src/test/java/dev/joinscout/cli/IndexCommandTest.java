package dev.joinscout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.support.Api;
import dev.joinscout.support.Csv;
import dev.joinscout.support.Database;
import dev.joinscout.support.TestService;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class IndexCommandTest {
  private final Api api = TestService.shared().api();
  @TempDir Path folder;

  private Path write(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  private Path table(String name, int days) throws IOException {
    return write(name, Csv.daily(0, days, Math::sin));
  }

  private Run run(Object... arguments) {
    return Run.of(api.root(), arguments);
  }

  private JsonNode catalog() {
    return run("list", "--json").json();
  }

  private List<String> names() {
    return catalog().valueStream().map(Answers::name).toList();
  }

  @Test
  void namesByRelativePathAndSaysWhatItLeavesOut() throws IOException {
    for (String name :
        List.of("a.csv", "deep/er/b & c+d%.dat", "no-ending", "_t.txt", ".h.csv", ".git/x.csv")) {
      table(name, 30);
    }
    write("SOURCES.md", "# Sources");
    write("README", "Hello");
    assertThat(run("index", folder).succeeded().out())
        .contains("4 files: 4 added, 0 failed.", ".git/, .h.csv, README, SOURCES.md.");
    assertThat(names())
        .containsExactlyInAnyOrder("a.csv", "deep/er/b & c+d%.dat", "no-ending", "_t.txt");
    run("index", folder.resolve(".h.csv"), "--prefix", "x/").succeeded();
    assertThat(names()).contains("x/.h.csv");
  }

  @Test
  void sendsOnlyWhatChanged() throws IOException {
    table("a.csv", 30);
    table("b.csv", 30);
    run("index", folder).succeeded();
    JsonNode before = catalog();
    assertThat(run("index", folder).out()).contains("2 unchanged");
    assertThat(catalog()).isEqualTo(before);
    table("b.csv", 40);
    assertThat(run("index", folder).out()).contains("1 replaced, 1 unchanged");
    assertThat(catalog().get(0)).isEqualTo(before.get(0));
    assertThat(catalog().at("/1/id")).isEqualTo(before.at("/1/id"));
    assertThat(catalog().at("/1/rows").asInt()).isEqualTo(40);
  }

  @Test
  void newTagsMethodsAndReadingOptionsReachAnUnchangedFile() throws IOException {
    table("a.csv", 90);
    run("index", folder, "--tag", "old").succeeded();
    assertThat(run("index", folder, "--tag", "new").out()).contains("1 retagged");
    assertThat(run("index", folder, "--method", "simhash").out()).contains("1 replaced");
    assertThat(Answers.texts(catalog().at("/0/methods"))).contains("simhash");
    run("index", folder, "--grain", "month").succeeded();
    assertThat(catalog().at("/0/keys/0/distinct").asInt()).isEqualTo(3);
    assertThat(run("index", folder).out()).contains("--force");
    run("index", folder, "--force").succeeded();
    assertThat(catalog().at("/0/keys/0/distinct").asInt()).isEqualTo(90);
    assertThat(Answers.texts(catalog().at("/0/tags"))).containsExactly("new");
  }

  @Test
  void anUnchangedFileIsReadAgainWhereTodaysReaderDoesBetter() throws IOException {
    table("plain.csv", 30);
    String longTable =
        Csv.of(
            "indicator,date,x",
            0,
            90,
            i ->
                List.of("births", "deaths", "moves").get(i % 3)
                    + ","
                    + Csv.day(i / 3)
                    + ","
                    + i * 1.5);
    write("long.csv", longTable);
    write(
        "summed.csv",
        Csv.of(
            "car,geo,date,x",
            0,
            120,
            i -> "c" + i % 2 + ",g" + i / 2 % 2 + "," + Csv.day(i / 4) + "," + i * 1.5));
    Database database = Database.create();
    try (var service = TestService.start(database)) {
      URI root = service.api().root();
      Run.of(root, "index", folder, "--pivot", "none").succeeded();
      Run.of(root, "index", folder.resolve("summed.csv"), "--pivot", "none", "--agg", "sum")
          .succeeded();
      assertThat(Run.of(root, "index", folder.resolve("long.csv"), "--pivot", "none").out())
          .contains("1 unchanged");
      database.jdbc().update("update dataset set recipe = default, source_version = null");

      assertThat(Run.of(root, "index", folder, "-v").out() + Run.of(root, "index", folder).out())
          .contains("1 replaced, 2 unchanged", "3 files: 3 unchanged");
      assertThat(service.api().get("/datasets", "name=long.csv").ok().at("/items/0/keys/1/values"))
          .hasSize(4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--local", "--verbose"})
  void goesOnPastBadFiles(String option) throws IOException {
    table("good.csv", 30);
    table("bell\007.csv", 30);
    write("empty.csv", "");
    write("page.csv", "<html><body>Not found</body></html>");
    Run run = run("index", folder, folder.resolve("absent"), option);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("5 files: 1 added, 4 failed.");
    assertThat(run.err())
        .contains("an HTML page", "empty.csv", "absent does not exist", "U+0007")
        .doesNotContain("\007");
    assertThat(names()).containsExactly("good.csv");
  }

  @Test
  void twoFilesOfOneNameDoNotOverwriteEachOther() throws IOException {
    Path first = table("x/a.csv", 30);
    Run run = run("index", first, first, table("y/a.csv", 40));
    assertThat(run.out()).contains("1 added, 1 failed");
    assertThat(run.err()).contains("--prefix");
    assertThat(catalog().at("/0/rows").asInt()).isEqualTo(30);
  }

  @Test
  void sketchingLocallyGivesTheBundleThatTheServiceMakes() throws IOException {
    Path file = table("a.csv", 40_000);
    run("index", file, "--tag", "t", "--grain", "week", "--agg", "sum").succeeded();
    run("export", "a.csv", "-o", folder.resolve("remote.jsb")).succeeded();
    run("remove", "a.csv").succeeded();
    run("index", file, "--tag", "t", "--grain", "week", "--agg", "sum", "--local").succeeded();
    run("export", "a.csv", "-o", folder.resolve("local.jsb")).succeeded();
    assertThat(folder.resolve("local.jsb")).hasSameBinaryContentAs(folder.resolve("remote.jsb"));
    assertThat(run("index", file, "--local").out()).contains("1 unchanged");
  }

  @Test
  void anExportedCatalogComesBackWhole() throws IOException {
    List<String> all =
        List.of("../up.csv", "/root", "A.csv", "a.csv", "a/b", "a_b", "气温", "x".repeat(400));
    all.forEach(name -> api.upload(name, Csv.daily(0, 30, Math::cos), "tag=kept"));
    Path out = folder.resolve("bundles");
    run("export", "--all", "--output", out).succeeded();
    assertThat(folder.toFile().list()).containsExactly("bundles");
    assertThat(out.toFile().list()).hasSameSizeAs(all).contains("a.csv.jsb");
    api.clear();
    run("index", out).succeeded();
    assertThat(names()).containsExactlyInAnyOrderElementsOf(all);
    assertThat(run("list", "--tag", "kept").out()).contains("8 datasets");
  }

  @Test
  void theProgressBarShowsOnATerminalAlone() throws IOException {
    table("a.csv", 30);
    assertThat(run("index", folder).err()).isEmpty();
    assertThat(Run.of(Map.of("JOINSCOUT_URL", api.root().toString()), true, "index", folder).err())
        .contains("Indexing 100%", "1/1");
  }

  @Test
  void aKeyThatMayOnlyReadStopsTheRunWithOneLine() throws IOException {
    table("a.csv", 30);
    table("b.csv", 30);
    String write = "write-key-0123456789";
    String read = "read-key-0123456789";
    try (var service =
        TestService.start(
            Database.create(), "--joinscout.api-key=" + write, "--joinscout.read-key=" + read)) {
      String url = service.api().root().toString();
      assertThat(Run.of(service.api().root(), "index", folder).err())
          .contains("wants an API key")
          .hasLineCount(1);
      Run reader =
          Run.of(Map.of("JOINSCOUT_URL", url, "JOINSCOUT_READ_KEY", read), false, "index", folder);
      assertThat(reader.status()).isEqualTo(1);
      assertThat(reader.out()).contains("2 not sent");
      assertThat(reader.err()).hasLineCount(1).doesNotContain(read);
      Run.of(Map.of("JOINSCOUT_URL", url, "JOINSCOUT_API_KEY", write), false, "index", folder)
          .succeeded();
      assertThat(Run.of(service.api().root(), "list", "--api-key", read).out())
          .contains("2 datasets");
    }
  }
}
