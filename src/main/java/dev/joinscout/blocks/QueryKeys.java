package dev.joinscout.blocks;

import dev.joinscout.api.Internal;
import dev.joinscout.table.KeyStep;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a query, by entry.
 *
 * @param step the unit of the line on which they lie, if they do
 * @param positions their places on that line; empty if there is none
 */
@Internal
public record QueryKeys(long[] hashes, @Nullable KeyStep step, long[] positions) {}
