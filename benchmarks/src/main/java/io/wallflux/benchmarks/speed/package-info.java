/** JMH benchmarks of the kernels, run beside their Python baselines. */
@NullMarked
package io.wallflux.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
