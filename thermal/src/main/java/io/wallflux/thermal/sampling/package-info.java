/** Markov chains on a posterior, and summaries of samples. */
@NullMarked
package io.wallflux.thermal.sampling;

import org.jspecify.annotations.NullMarked;
