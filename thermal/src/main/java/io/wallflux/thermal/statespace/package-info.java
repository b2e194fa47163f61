/** A linear model with any number of inputs and two outputs, and its Kalman filter. It knows nothing of walls. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.statespace;
