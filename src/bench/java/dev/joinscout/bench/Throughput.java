package dev.joinscout.bench;

import dev.joinscout.support.Api;
import dev.joinscout.support.Clients;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.JsonNode;

/** Searches by several clients at once. */
record Throughput(Api api, List<byte[]> queries) {
  private static final int ROUNDS = 5;

  /** Searches a second, as so many clients ask each query twice. */
  double of(int clients, Timings timings) throws Exception {
    var next = new AtomicInteger();
    int count = 2 * queries.size();
    long start = System.nanoTime();
    Clients.run(
        clients,
        client -> {
          for (int q = next.getAndIncrement(); q < count; q = next.getAndIncrement()) {
            byte[] query = queries.get(q % queries.size());
            Figures.require(
                timings.time(() -> api.post("/search", query)).status() == 200, "A search failed");
          }
        });
    return count / ((System.nanoTime() - start) / 1e9);
  }

  /** The median of some rounds of four clients, once warm. */
  double ofFour(Timings timings) throws Exception {
    double[] rates = new double[ROUNDS];
    for (int round = -2; round < ROUNDS; round++) {
      rates[Math.max(0, round)] = of(4, round < 0 ? new Timings() : timings);
    }
    return Timings.quantile(rates, 0.5);
  }

  /** Four clients, while tables of a lake are uploaded. */
  Timings duringUploads(GeneratedLake lake) throws Exception {
    var during = new Timings();
    var done = new AtomicBoolean();
    Clients.run(
        2,
        client -> {
          if (client == 0) {
            of(4, during);
            done.set(true);
          } else {
            JsonNode dataset = LoadedService.upload(api, "passing", lake.table(0), "replace=true");
            for (int n = 1; !done.get(); n++) {
              LoadedService.upload(api, "passing", lake.table(n), "replace=true");
            }
            api.delete("/datasets/" + dataset.get("id").asString()).ok();
          }
        });
    return during;
  }
}
