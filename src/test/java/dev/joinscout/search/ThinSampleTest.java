package dev.joinscout.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.support.Api;
import dev.joinscout.support.Csv;
import dev.joinscout.support.TestService;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ThinSampleTest {
  @Test
  void aShortQueryIsNeverToldThatAThinSampleSharesNoKeyAndMoreDepthFindsIt() {
    Api api = TestService.shared().api();
    String large = Csv.of("customer,x", 0, 20_000, i -> "c" + i + "," + Math.sin(i));
    String few = Csv.of("customer,y", 0, 10, i -> "c" + 1999 * i + "," + i * i);
    api.upload("large", large, "depth=200");
    api.upload("days", Csv.daily(0, 20_000, Math::sin), "depth=200");

    for (JsonNode answer :
        List.of(
            api.search(few), api.search(few, "match=meaning"), api.post("/explain", few).ok())) {
      assertThat(answer.get("warnings").findValuesAsString("code")).contains("may-have-missed");
      assertThat(answer.get("warnings").toString())
          .contains("large\\\"", "depth")
          .doesNotContain("days", "No dataset shares");
    }

    api.upload("large", large, "depth=20000", "replace=true");
    assertThat(api.search(few).at("/results/0/joinSize/estimate").asDouble()).isEqualTo(10);
    assertThat(api.search(few.replace("\nc", "\nd")).get("warnings").toString())
        .contains("No dataset shares")
        .doesNotContain("may-have-missed");
  }
}
