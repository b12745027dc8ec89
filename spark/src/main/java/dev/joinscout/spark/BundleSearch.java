package dev.joinscout.spark;

import dev.joinscout.dataset.Bundle;
import dev.joinscout.engine.MemoryCatalog;
import dev.joinscout.engine.Query;
import dev.joinscout.engine.SearchOptions;
import dev.joinscout.lake.Walk;
import dev.joinscout.sketch.Families;
import dev.joinscout.sketch.SketchException;
import dev.joinscout.table.QueryTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;

/** Searches one group of bundles with every query, in an index that lives as long as the task. */
record BundleSearch(
    Storage storage, Families families, SearchOptions options, Broadcast<List<QueryTable>> queries)
    implements Serializable {
  private static final long CACHE_BYTES = 64L << 20;

  /**
   * What some groups gave.
   *
   * @param leaders one for each query
   */
  record Result(List<Leaders> leaders, long bundles, List<Failure> failures)
      implements Serializable {
    Result merge(Result other, int limit) {
      return new Result(
          IntStream.range(0, leaders.size())
              .mapToObj(query -> leaders.get(query).merge(other.leaders.get(query), limit))
              .toList(),
          bundles + other.bundles,
          Stream.concat(failures.stream(), other.failures.stream()).toList());
    }
  }

  Result search(List<Walk.Table> bundles) {
    // Blocks repay their making only over several queries.
    var catalog = new MemoryCatalog(families, queries.value().size() > 1 ? CACHE_BYTES : 0);
    List<Failure> failures = new ArrayList<>();
    for (Walk.Table file : bundles) {
      try {
        Bundle bundle = Bundle.open(read(file.files().get(0)), families);
        catalog.add(bundle.label(), bundle);
      } catch (IOException | SketchException e) {
        failures.add(Failure.of(file.name(), e));
      }
    }
    List<Leaders> leaders =
        queries.value().stream()
            .map(query -> Leaders.of(catalog.search(Query.of(query, families), options)))
            .toList();
    return new Result(leaders, bundles.size() - failures.size(), failures);
  }

  private byte[] read(Walk.File file) throws IOException {
    if (!file.entry().name().endsWith(Bundle.EXTENSION)) {
      throw new IOException(
          "A bundle's name ends in " + Bundle.EXTENSION + ". Sketch tables first.");
    }
    try (InputStream in = storage.read(file)) {
      return in.readAllBytes();
    }
  }
}
