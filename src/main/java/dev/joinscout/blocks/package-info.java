/**
 * Samples as quantised blocks of 64 neighbouring keys, and the kernels that bound their correlation
 * with a query. Blocks only rule columns out: no figure in an answer comes from them.
 */
@NullMarked
package dev.joinscout.blocks;

import org.jspecify.annotations.NullMarked;
