/** Smoothing splines, and whether what they leave is white noise. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.smoothing;
