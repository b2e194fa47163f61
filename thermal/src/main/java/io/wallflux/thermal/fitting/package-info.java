/** Fits every construction to a wall's observations, with the noise and the outliers. */
@NullMarked
package io.wallflux.thermal.fitting;

import org.jspecify.annotations.NullMarked;
