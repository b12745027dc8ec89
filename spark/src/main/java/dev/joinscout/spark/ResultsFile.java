package dev.joinscout.spark;

import dev.joinscout.engine.SearchResult;
import dev.joinscout.sketch.Statistic;
import dev.joinscout.table.QueryTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Results as Parquet: a row each, with the names and the shapes that the API gives them. */
final class ResultsFile {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE).build();
  private static final String SCHEMA =
      "query STRING, queryKey ARRAY<STRING>, queryValue STRING, rank INT, dataset STRING, key ARRAY<STRING>, grain STRING,"
          + " value STRING, score DOUBLE, exact BOOLEAN, settled BOOLEAN, matches INT, lag INT, sharedTrend BOOLEAN, "
          + Arrays.stream(Statistic.values())
              .map(
                  statistic ->
                      statistic.label() + " STRUCT<estimate: DOUBLE, low: DOUBLE, high: DOUBLE>, ")
              .collect(Collectors.joining())
          + "points ARRAY<ARRAY<DOUBLE>>, pointKeys ARRAY<STRING>, folded STRUCT<rows: DOUBLE, agg: STRING>,"
          + " via STRUCT<domain: STRING, grain: STRING, rolledUp: STRING, queryKey: ARRAY<STRING>>,"
          + " unmatched STRUCT<count: INT, keys: ARRAY<STRING>>";

  private final List<String> rows = new ArrayList<>();

  void add(String name, QueryTable query, Leaders leaders) {
    int rank = 0;
    for (SearchResult result : leaders.results()) {
      ObjectNode row = JSON.valueToTree(result);
      row.put("query", name)
          .putPOJO("queryKey", query.key().columns())
          .put("queryValue", query.key().values().stream().findFirst().orElse(null))
          .put("rank", ++rank)
          .put("dataset", result.dataset().name())
          .put("settled", leaders.settled());
      rows.add(JSON.writeValueAsString(row));
    }
  }

  int size() {
    return rows.size();
  }

  void write(SparkSession session, String folder) {
    session
        .read()
        .schema(SCHEMA)
        .option("mode", "FAILFAST")
        .json(session.createDataset(rows, Encoders.STRING()))
        .coalesce(1)
        .write()
        .mode(SaveMode.ErrorIfExists)
        .parquet(folder);
  }
}
