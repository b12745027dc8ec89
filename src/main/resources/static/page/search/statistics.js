// The statistics of a result, in the order in which they are shown and exported.

import { coefficient, number, percent, whole } from "../format.js";

export const STATISTICS = {
  correlation: { label: "Correlation", format: coefficient },
  spearman: { label: "Rank correlation", format: coefficient },
  joinSize: { label: "Shared keys", format: whole },
  joinRows: { label: "Rows of the SQL join", format: whole },
  containment: { label: "Share of your keys", format: percent },
  jaccard: { label: "Jaccard similarity", format: number },
  mean: { label: "Their mean", format: number },
  sum: { label: "Their sum", format: number },
  variance: { label: "Their variance", format: number },
  queryMean: { label: "Your mean", format: number },
  querySum: { label: "Your sum", format: number },
  queryVariance: { label: "Your variance", format: number },
  covariance: { label: "Covariance", format: number },
  innerProduct: { label: "Inner product", format: number },
  cosine: { label: "Cosine", format: coefficient },
};
