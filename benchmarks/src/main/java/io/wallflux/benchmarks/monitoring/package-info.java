/** The study of change alerts and of the long-run estimate, on simulated walls. */
@NullMarked
package io.wallflux.benchmarks.monitoring;

import org.jspecify.annotations.NullMarked;
