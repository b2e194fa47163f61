/** Studies and benchmarks that are too long for the tests. */
@NullMarked
package io.wallflux.benchmarks;

import org.jspecify.annotations.NullMarked;
