package dev.joinscout.table;

import dev.joinscout.api.Stable;
import java.util.List;

/**
 * A file in memory under each of its keys, for a query that may join by any of them.
 *
 * @param keys best first; each has the one value and then the given columns
 */
@Stable
public record QueryFile(List<QueryTable> keys, QueryRows rows) {}
