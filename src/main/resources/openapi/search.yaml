SearchResults:
  about: The answer to a search.
  query: [The key and value that were used.]
  method: [The family that answered., priority]
  rankBy: [The statistic behind the scores., correlation]
  searched: [How much work is behind the answer.]
  results: [Best first.]
  warnings: ["What was unsure or left out, and the likely cause of an empty answer."]
QuerySummary:
  about: The column that a search started from.
  key: [The columns of its key., [date]]
  grain?: [The period to which its dates were rolled up., day]
  value?: [Its numeric column., temp_max]
  rows: [Its table's rows., 1461]
  distinctKeys: [Its table's distinct keys., 1461]
Searched:
  about: How much work is behind an answer.
  datasets: [The datasets that have the tags asked for., 344]
  columns: ["Their (key, value) columns.", 2100]
  joinable: ["The columns whose tables share a sampled key with the query, or span its keys.", 310]
  refined: [The columns whose stored sketches were used., 12]
  settled: [False if the budget for refinement ran out first., true]
DatasetRef:
  about: Names a dataset.
  id: [Its id., 0b0c6f0e-6a51-4f0b-9d0e-3f1c2a7d9b11]
  name: [Its name., new-york-weather.csv]
  description?: [What the table is., Daily weather in Seattle]
  source?: [Where the table came from., "s3://lake/seattle-weather.csv"]
Estimate:
  about: A statistic with its 95% interval. All three are equal when it is exact.
  estimate: [The best guess., 0.783]
  low: [The lower end., 0.751]
  high: [The upper end., 0.811]
SearchResult:
  about: >-
    One column, and what its join with the query would show. The join is over the shared keys at
    which both have a value. A statistic is null where it is undefined or beyond the method.
  dataset: [The column's dataset.]
  key: [The columns of the key that joins., [date]]
  grain?: [The period to which that key's dates were rolled up., day]
  value?: [The column; null for a table with no numeric column., temp_max]
  score: ["The rankBy statistic or, for a correlation, how strong it surely is.", 0.756]
  exact: [Whether the statistics are those of the whole join., true]
  matches: ["The sampled keys behind the estimates: at most that many for wmh and minhash, and 0 for a method that samples none.", 883]
  lag?: ["With maxLag: the query at t pairs with the column at t − lag.", 7]
  sharedTrend: [Whether the correlation is mostly a trend that both columns follow., false]
  joinSize?: [Distinct keys in the join.]
  joinRows?: [Rows that SQL's inner join of the unfolded tables would return.]
  containment?: [joinSize over the query's keys.]
  jaccard?: [joinSize over the keys of either side.]
  sum?: [The column's sum over the join.]
  mean?: [The column's mean over the join.]
  variance?: [The column's population variance over the join.]
  querySum?: [The query's sum over the join.]
  queryMean?: [The query's mean over the join.]
  queryVariance?: [The query's population variance over the join.]
  innerProduct?: [The sum of the products.]
  covariance?: [The population covariance.]
  correlation?: ["Pearson's r; with detrend, the partial correlation given the key."]
  cosine?: [innerProduct over the norms of the two whole columns.]
  spearman?: ["With rankBy=spearman: the correlation of ranks."]
  ref: [Names the column in other requests., 0b0c6f0e6a514f0b9d0e3f1c2a7d9b11-5d41402abc4b]
  description?: [What the column is., Highest temperature]
  via?: [How the join was made; null if equal keys made it.]
  folded?: [Null if each of the column's values is one row of its table.]
  unmatched?: ["With match=meaning, where the join is exact: the query's keys that it lacks."]
  pointKeys: ["The query's key for each of the points; null where a stored query's is not known.", ["2012-01-01"]]
  points: ["Matched pairs: the query's value, then the column's.", [[12.8, 10.0]]]
Via:
  about: How a join was made that needed more than equal keys.
  domain: ["country, state, county, zip or other; time if the keys are periods alone.", country]
  grain?: [The period in which the two sides meet., year]
  rolledUp?: ["The finer side: query, dataset or both.", dataset]
  queryKey: [The query's columns that joined., [Country Name, Year]]
Folded:
  about: Says that a column's values each stand for several rows of its table.
  rows: ["How many, on average.", 12]
  agg?: [By which aggregate; null if the dataset did not record that., mean]
Unmatched:
  about: The query's keys at which a column has no value.
  count: [How many they are., 2]
  keys: [The first few., [Kosovo]]
