/** A linear model with any number of inputs and two outputs, and its Kalman filter. It knows nothing of walls. */
@NullMarked
package io.wallflux.thermal.statespace;

import org.jspecify.annotations.NullMarked;
