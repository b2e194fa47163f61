/** A row for each wall, in memory, and the queries over the rows. */
@org.jspecify.annotations.NullMarked
package io.wallflux.dashboard.fleet;
