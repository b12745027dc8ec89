/**
 * Finds the tables in a tree of files, wherever it lies, and reads a folder of parts as one table.
 * The command line and the Spark job share it.
 */
@NullMarked
package dev.joinscout.lake;

import org.jspecify.annotations.NullMarked;
