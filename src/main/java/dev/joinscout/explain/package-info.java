/**
 * Explains a column: adjusts it and the lake's columns for what everything shares, selects leads
 * step by step, and validates them on held-out keys. It also adds columns to the user's table.
 */
@NullMarked
package dev.joinscout.explain;

import org.jspecify.annotations.NullMarked;
