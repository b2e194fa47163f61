/** Fits a parametric model: Levenberg-Marquardt, Laplace, REML and model averaging. It knows nothing of walls. */
@NullMarked
package io.wallflux.thermal.estimation;

import org.jspecify.annotations.NullMarked;
