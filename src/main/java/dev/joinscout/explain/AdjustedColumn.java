package dev.joinscout.explain;

import dev.joinscout.engine.Lake;
import org.jspecify.annotations.Nullable;

/**
 * A column on the target's axis.
 *
 * @param source where it comes from; null for a column of the query's own file
 * @param adjusted its adjusted values, at its lag
 */
record AdjustedColumn(Lake.@Nullable Linked source, int lag, float[] adjusted) {}
