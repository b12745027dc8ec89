/**
 * Aligns stored columns to a query's keys: finds the frame of places and periods in which each
 * table meets the query, and puts both sides into it. It scores nothing.
 */
@NullMarked
package dev.joinscout.align;

import org.jspecify.annotations.NullMarked;
