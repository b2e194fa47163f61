/** The study of change alerts and of the long-run estimate, on simulated walls. */
@org.jspecify.annotations.NullMarked
package io.wallflux.benchmarks.monitoring;
