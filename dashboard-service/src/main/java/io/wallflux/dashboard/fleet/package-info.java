/** A row for each wall, in memory, and the queries over the rows. */
@NullMarked
package io.wallflux.dashboard.fleet;

import org.jspecify.annotations.NullMarked;
