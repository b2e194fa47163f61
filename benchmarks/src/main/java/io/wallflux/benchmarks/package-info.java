/** Studies and benchmarks that are too long for the tests. */
@org.jspecify.annotations.NullMarked
package io.wallflux.benchmarks;
