/** The study of plans and of advice, on simulated campaigns. */
@NullMarked
package io.wallflux.benchmarks.plans;

import org.jspecify.annotations.NullMarked;
