/** Arithmetic and statistics on plain arrays. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.numerics;
