/** Smoothing splines, and whether what they leave is white noise. */
@NullMarked
package io.wallflux.thermal.smoothing;

import org.jspecify.annotations.NullMarked;
