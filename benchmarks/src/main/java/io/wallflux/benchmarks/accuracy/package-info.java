/** How close the field method comes, and how honest its intervals are, on simulated and measured walls. */
@NullMarked
package io.wallflux.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
