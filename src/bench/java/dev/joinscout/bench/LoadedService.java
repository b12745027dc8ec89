package dev.joinscout.bench;

import dev.joinscout.support.Api;
import dev.joinscout.support.Clients;
import dev.joinscout.support.ServiceProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** The packaged service with generated lakes in its catalog, freshly started. */
record LoadedService(ServiceProcess service, double secondsToReady, double secondsToAligned)
    implements AutoCloseable {

  /** Uploads the lakes, unless the folder has them, and then starts the service anew. */
  static LoadedService start(Path folder, String heap, GeneratedLake... lakes) throws Exception {
    Path loaded = folder.resolve("loaded");
    if (!Files.exists(loaded)) {
      FileSystemUtils.deleteRecursively(folder);
      try (ServiceProcess service = ServiceProcess.ready(folder, heap)) {
        for (GeneratedLake lake : lakes) {
          upload(service.api(), lake);
        }
      }
      Files.createFile(loaded);
    }
    return started(folder, heap);
  }

  /** Starts the service on a catalog, and waits until it has made its blocks. */
  static LoadedService started(Path folder, String heap) throws Exception {
    long start = System.nanoTime();
    ServiceProcess service = ServiceProcess.ready(folder, heap);
    double ready = (System.nanoTime() - start) / 1e9;
    while (metric(service, "joinscout.blocks.level") == 0) {
      Thread.sleep(500);
    }
    return new LoadedService(service, ready, (System.nanoTime() - start) / 1e9);
  }

  static double metric(ServiceProcess service, String name, String... tags) {
    return service
        .api()
        .send("GET", "/actuator/metrics/" + name, new byte[0], tags)
        .ok()
        .at("/measurements/0/value")
        .asDouble();
  }

  private static void upload(Api api, GeneratedLake lake) throws Exception {
    var next = new AtomicInteger();
    Clients.run(
        3,
        client -> {
          for (int n = next.getAndIncrement(); n < lake.tables(); n = next.getAndIncrement()) {
            upload(
                api,
                lake.tableName(n),
                lake.table(n),
                "tag=" + (lake.isLongSeries(n) ? "long" : ""));
          }
        });
  }

  static JsonNode upload(Api api, String name, GeneratedTable table, String parameter) {
    return api.post(
            "/datasets", table.csv(), "name=" + name, "key=" + table.domain().column, parameter)
        .ok();
  }

  /** The heap that is in use after a full collection. */
  double liveHeap() throws Exception {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    new ProcessBuilder(jcmd, Long.toString(service.process().pid()), "GC.run")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    return metric(service, "jvm.memory.used", "tag=area:heap");
  }

  Api api() {
    return service.api();
  }

  @Override
  public void close() {
    service.close();
  }
}
