package dev.joinscout.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.support.Api;
import dev.joinscout.support.Database;
import dev.joinscout.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What format 2 stored must open in every later release, with all that it added. */
class FormatTwoTest {
  private static final Path KEPT = Path.of("src/test/resources/format-2");

  @Test
  void aDumpAndItsBundleKeepTheirPivotSpellingsAndDescriptions() throws IOException {
    Database database = Database.create();
    database.jdbc().execute(Files.readString(KEPT.resolve("catalog.sql")));
    try (TestService service = TestService.start(database, "--joinscout.sketch.slots=32")) {
      assertWhole(service.api());

      service.api().clear();
      service.api().post("/datasets", Files.readAllBytes(KEPT.resolve("cities.jsb"))).ok();
      assertWhole(service.api());
    }
  }

  private static void assertWhole(Api api) {
    JsonNode dataset = api.get("/datasets", "q=town census").ok().at("/items/0");
    assertThat(dataset.get("source").asString()).isEqualTo("s3://kept/cities.csv");
    assertThat(dataset.get("recipe").toString())
        .isEqualTo("{\"reader\":2,\"options\":{\"missing\":[\"gone\"]},\"depth\":64}");

    JsonNode found =
        api.search(
                "year,city,y\n2001,Sao Paulo,1\n2002,Zurich,2\n2003,Lodz,4\n",
                "match=meaning",
                "key=year,city",
                "rankBy=sum")
            .at("/results/0");
    assertThat(found.get("value").asString()).isEqualTo("value (deaths)");
    assertThat(found.get("description").asString()).isEqualTo("persons");
    // The deaths of the nth city in the year 2000 + y are 1000 + 10 n + y.
    assertThat(found.at("/sum/estimate").asDouble()).isEqualTo(1001 + 1012 + 1023);
  }
}
