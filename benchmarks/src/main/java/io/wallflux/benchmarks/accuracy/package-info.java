/** How close the field method comes, and how honest its intervals are, on simulated and measured walls. */
@org.jspecify.annotations.NullMarked
package io.wallflux.benchmarks.accuracy;
