/**
 * Turns a file, as its publisher wrote it, into tables grouped by key. {@link
 * dev.joinscout.table.TableReader} is the way in; {@code docs/reading.md} states the rules.
 */
@NullMarked
package dev.joinscout.table;

import org.jspecify.annotations.NullMarked;
