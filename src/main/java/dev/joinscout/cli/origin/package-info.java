/**
 * Where {@code index} finds tables: folders, buckets and databases. Only the command line fetches
 * them; the service never opens a user's URL.
 */
@NullMarked
package dev.joinscout.cli.origin;

import org.jspecify.annotations.NullMarked;
