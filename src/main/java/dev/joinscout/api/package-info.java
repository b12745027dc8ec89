/** Marks that tell users of the library jar what later releases will keep. */
@NullMarked
package dev.joinscout.api;

import org.jspecify.annotations.NullMarked;
