package dev.joinscout.lake;

import dev.joinscout.api.Internal;
import dev.joinscout.table.source.Span;
import java.io.Serializable;

/**
 * One task's share of a table.
 *
 * @param linesBefore the lines of the table's earlier files, which keep its rows in order
 */
@Internal
public record Split(Walk.File file, Span span, long linesBefore) implements Serializable {}
