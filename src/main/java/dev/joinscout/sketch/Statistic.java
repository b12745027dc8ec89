package dev.joinscout.sketch;

import dev.joinscout.api.Internal;

/** What can be said about the join of a query column with a candidate column. */
public enum Statistic {
  JOIN_SIZE("joinSize", false, false),
  JOIN_ROWS("joinRows", false, false),
  CONTAINMENT("containment", false, false),
  JACCARD("jaccard", false, false),
  SUM("sum", false, true),
  MEAN("mean", false, true),
  VARIANCE("variance", false, true),
  QUERY_SUM("querySum", true, false),
  QUERY_MEAN("queryMean", true, false),
  QUERY_VARIANCE("queryVariance", true, false),
  INNER_PRODUCT("innerProduct", true, true),
  COVARIANCE("covariance", true, true),
  CORRELATION("correlation", true, true),
  COSINE("cosine", true, true),
  /** The correlation of ranks, which sums do not give: it takes the sampled pairs themselves. */
  SPEARMAN("spearman", true, true);

  private final String label;
  private final boolean needsQueryValue;
  private final boolean needsCandidateValue;

  Statistic(String label, boolean needsQueryValue, boolean needsCandidateValue) {
    this.label = label;
    this.needsQueryValue = needsQueryValue;
    this.needsCandidateValue = needsCandidateValue;
  }

  /** The name that users see. */
  public String label() {
    return label;
  }

  /** Whether the statistic is undefined for a query with no value column. */
  public boolean needsQueryValue() {
    return needsQueryValue;
  }

  /** Whether the statistic is undefined for a candidate with no value column. */
  public boolean needsCandidateValue() {
    return needsCandidateValue;
  }

  /** Whether the statistic depends on the keys alone. */
  public boolean isOverlap() {
    return !needsQueryValue && !needsCandidateValue;
  }

  /** Whether it is Pearson's or Spearman's correlation. */
  @Internal
  public boolean isCorrelation() {
    return this == CORRELATION || this == SPEARMAN;
  }
}
