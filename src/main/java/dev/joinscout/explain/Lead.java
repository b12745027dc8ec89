package dev.joinscout.explain;

import dev.joinscout.align.Folded;
import dev.joinscout.align.Unmatched;
import dev.joinscout.align.Via;
import dev.joinscout.api.Stable;
import dev.joinscout.engine.DatasetRef;
import dev.joinscout.sketch.Estimate;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column that accounts for some of the target, beyond what the leads before it do.
 *
 * @param lag the target at t goes with the column at t − lag; null unless lags were tried
 * @param strength the adjusted correlation, given the earlier leads
 * @param p the chance of so strong a result among all that was tried, were the column unrelated
 * @param explained the share of the adjusted target that the leads so far explain, on held-out keys
 * @param correlation that of the values as they are
 * @param similar columns that would have served in its place, best first
 * @param points pairs of the target's value and the column's, in the order of their keys
 * @param adjustedPoints the same pairs as they were compared
 */
@Stable
public record Lead(
    String ref,
    DatasetRef dataset,
    List<String> key,
    @Nullable String value,
    @Nullable String description,
    @Nullable Via via,
    @Nullable Folded folded,
    @Nullable Unmatched unmatched,
    @Nullable Integer lag,
    Estimate strength,
    double p,
    double explained,
    boolean exact,
    Estimate joinSize,
    @Nullable Estimate correlation,
    List<LakeColumn> similar,
    List<double[]> points,
    List<double[]> adjustedPoints,
    List<@Nullable String> pointKeys)
    implements Serializable {
  /** Its ref with its lag, as an augmentation takes it. */
  public String column() {
    return lag == null || lag == 0 ? ref : ref + "@" + lag;
  }
}
