/** Arithmetic and statistics on plain arrays. */
@NullMarked
package io.wallflux.thermal.numerics;

import org.jspecify.annotations.NullMarked;
