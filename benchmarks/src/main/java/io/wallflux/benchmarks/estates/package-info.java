/** How often the intervals of buildings, groups and savings hold the truth, in simulated estates. */
@org.jspecify.annotations.NullMarked
package io.wallflux.benchmarks.estates;
