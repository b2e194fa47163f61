/** Bounded load runs of the packaged services on a real broker, all on loopback. */
@org.jspecify.annotations.NullMarked
package io.wallflux.benchmarks.load;
