/** The study of plans and of advice, on simulated campaigns. */
@org.jspecify.annotations.NullMarked
package io.wallflux.benchmarks.plans;
