package dev.joinscout.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.client.Parameters;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A lake of real tables: the examples, or {@code data/lake} under {@code joinscout.shared}. */
class LakeIT {
  private static final String SHARED = System.getProperty("joinscout.shared", "");
  private static final Path LAKE =
      SHARED.isEmpty() ? Path.of("../examples") : Path.of(SHARED, "data/lake");
  private static final int MOST_QUERIES = 30;

  @TempDir static Path folder;
  private static Service service;
  private static List<Path> tables;
  private static Path queries;

  @BeforeAll
  static void uploadAndSketch() throws Exception {
    service = Service.shared();
    try (Stream<Path> files = Files.walk(LAKE)) {
      tables = files.filter(file -> file.toString().matches(".*\\.[ct]sv")).sorted().toList();
    }
    queries = Files.createDirectory(folder.resolve("queries"));
    for (int i = 0; i < tables.size(); i++) {
      String name = LAKE.relativize(tables.get(i)).toString().replace(File.separatorChar, '/');
      service
          .client()
          .store(tables.get(i), Parameters.NONE.with("name", name).with("tag", "direct"));
      if (i % (tables.size() / MOST_QUERIES + 1) == 0) {
        Files.copy(tables.get(i), queries.resolve(i + ".csv"));
      }
    }
    Job.run("sketch", LAKE, "--output", folder.resolve("bundles")).succeeded();
  }

  private static List<JsonNode> search(String query, Parameters parameters) throws IOException {
    return service
        .client()
        .search(queries.resolve(query), parameters)
        .path("results")
        .valueStream()
        .toList();
  }

  /**
   * A result without what only a catalog knows, and without nulls, which Spark's JSON leaves out.
   */
  private static JsonNode plain(JsonNode result, String prefix) {
    var copy = (ObjectNode) result.deepCopy();
    copy.put("dataset", result.at("/dataset/name").asString().substring(prefix.length()));
    return copy.remove(List.of("ref", "description")).removeNulls();
  }

  @Test
  void aPublishedLakeAnswersAsAnUploadedOne() throws IOException {
    for (int run = 0; run < 2; run++) {
      Job.run(
              "sketch",
              LAKE,
              "--url",
              service.url(),
              "--api-key",
              Service.KEY,
              "--prefix",
              "spark/",
              "--tag",
              "spark")
          .succeeded();
      assertThat(service.client().list(Parameters.NONE.with("tag", "spark"))).hasSameSizeAs(tables);
    }
    for (String query : queries.toFile().list()) {
      assertThat(
              search(query, Parameters.NONE.with("tag", "spark")).stream()
                  .map(result -> plain(result, "spark/")))
          .as(query)
          .isNotEmpty()
          .isEqualTo(
              search(query, Parameters.NONE.with("tag", "direct")).stream()
                  .map(result -> plain(result, ""))
                  .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"--points,points,3", "--rank-by,rankBy,joinSize", "--method,method,kmv"})
  void searchAgreesWithTheService(String option, String parameter, String value)
      throws IOException {
    Path output = folder.resolve("results-" + parameter);
    Job.run(
            "search",
            queries,
            "--bundles",
            folder.resolve("bundles"),
            "--output",
            output,
            option,
            value)
        .succeeded();

    Map<String, List<JsonNode>> found = new TreeMap<>();
    for (Row row :
        Job.session().read().parquet(output.toString()).orderBy("rank").collectAsList()) {
      var result = (ObjectNode) JsonMapper.shared().readTree(row.json());
      List<JsonNode> ofQuery =
          found.computeIfAbsent(result.path("query").asString(), name -> new ArrayList<>());
      ofQuery.add(
          result
              .remove(List.of("query", "queryKey", "queryValue", "rank", "settled"))
              .removeNulls());
    }
    assertThat(found).isNotEmpty();
    for (String query : queries.toFile().list()) {
      Parameters same = Parameters.NONE.with("tag", "direct").with(parameter, value);
      assertThat(found.getOrDefault(query, List.of()))
          .as(query)
          .isEqualTo(search(query, same).stream().map(result -> plain(result, "")).toList());
    }
  }

  @Test
  void badQueriesAndBundlesAreReportedAndTheRestSearched(@TempDir Path scratch) throws IOException {
    Path bundles = scratch.resolve("bundles");
    Job.run("sketch", tables.get(0), "--output", bundles).succeeded();
    Job.run("sketch", tables.get(0), "--output", bundles, "--prefix", "other-", "--seed", 5)
        .succeeded();
    Files.writeString(bundles.resolve("broken.jsb"), "not a bundle");
    Path empty = Files.createFile(scratch.resolve("empty.csv"));
    Object[] arguments = {
      "search", tables.get(0), empty, "--bundles", bundles, "--output", scratch.resolve("out")
    };
    Job job = Job.run(arguments);
    assertThat(job.status()).isEqualTo(1);
    assertThat(job.out()).contains("Queries: 1. Bundles: 1.", "Failed: 3.");
    assertThat(job.err()).contains("failed broken.jsb", "failed empty.csv", "failed other-");
    assertThat(Job.run(arguments).err()).contains("out exists");
  }

  @Test
  void aWrongKeyEndsTheJobWithOneLine() {
    Job job = Job.run("sketch", LAKE, "--url", service.url(), "--api-key", "wrong");
    assertThat(job.status()).isEqualTo(1);
    assertThat(job.err()).hasLineCount(1).contains("API key");
  }
}
