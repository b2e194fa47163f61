/** The dashboard with a large fleet. */
@NullMarked
package io.wallflux.benchmarks.dashboard;

import org.jspecify.annotations.NullMarked;
