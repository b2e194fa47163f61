/** Fits every construction to a wall's observations, with the noise and the outliers. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.fitting;
