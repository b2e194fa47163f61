/** JMH benchmarks of the kernels, run beside their Python baselines. */
@org.jspecify.annotations.NullMarked
package io.wallflux.benchmarks.speed;
