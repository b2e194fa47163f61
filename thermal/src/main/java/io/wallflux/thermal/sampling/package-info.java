/** Markov chains on a posterior, and summaries of samples. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.sampling;
