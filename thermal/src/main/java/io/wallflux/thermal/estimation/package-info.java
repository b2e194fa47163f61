/** Fits a parametric model: Levenberg-Marquardt, Laplace, REML and model averaging. It knows nothing of walls. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.estimation;
