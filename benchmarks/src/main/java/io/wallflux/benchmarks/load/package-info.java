/** Bounded load runs of the packaged services on a real broker, all on loopback. */
@NullMarked
package io.wallflux.benchmarks.load;

import org.jspecify.annotations.NullMarked;
