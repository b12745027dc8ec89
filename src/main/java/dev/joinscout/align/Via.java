package dev.joinscout.align;

import dev.joinscout.api.Stable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a join was made that needed more than equal keys.
 *
 * @param domain {@code country}, {@code state}, {@code county}, {@code zip} or {@code other};
 *     {@code time} if the keys are periods alone
 * @param grain the period in which the two sides meet, if they have one
 * @param rolledUp {@code query}, {@code dataset} or {@code both}; null if neither was finer
 * @param queryKey the query's columns that joined
 */
@Stable
public record Via(
    String domain, @Nullable String grain, @Nullable String rolledUp, List<String> queryKey)
    implements Serializable {}
