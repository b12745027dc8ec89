package dev.joinscout.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.joinscout.support.Api;
import dev.joinscout.support.Clients;
import dev.joinscout.support.Csv;
import dev.joinscout.support.Database;
import dev.joinscout.support.Reply;
import dev.joinscout.support.ServiceProcess;
import dev.joinscout.support.TestService;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class StalledWriterTest {
  private static final String TABLE = Csv.daily(0, 50, Math::sin);

  @Test
  void searchesGoOnWhileWritesAreToldWhoHoldsThemUp() throws Exception {
    Database database = Database.create();
    try (var service = TestService.start(database, "--joinscout.lock-wait=5s");
        Connection frozen =
            DriverManager.getConnection(database.url(), database.user(), database.password())) {
      Api api = service.api();
      String id = api.upload("a", TABLE).get("id").asString();
      frozen.setAutoCommit(false);
      frozen.createStatement().execute("update catalog set clock = clock + 1");
      Set<String> codes = ConcurrentHashMap.newKeySet();

      Clients.run(
          21,
          client -> {
            if (client > 0) {
              Reply reply = api.patch("/datasets/" + id, "{\"description\": \"x\"}");
              reply.problem(503);
              codes.add(new JsonMapper().readTree(reply.bytes()).get("code").asString());
              return;
            }
            ServiceProcess.await(
                () ->
                    !codes.isEmpty()
                        || database
                                .jdbc()
                                .queryForObject(
                                    "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()",
                                    Integer.class)
                            >= 8);
            assertThat(api.search(TABLE).get("results")).hasSize(1);
            assertThat(api.send("GET", "/actuator/health/readiness", new byte[0]).status())
                .isEqualTo(200);
          });

      assertThat(codes).contains("catalog-locked").isSubsetOf("catalog-locked", "busy");
      frozen.rollback();
      api.upload("b", TABLE);
    }
  }
}
