package io.wallflux.thermal.posterior;

/** A posterior density to sample, in coordinates of its method's choosing. One thread at a time may use an instance. */
public interface Density {
    double[] mode();

    /** The covariance of the Laplace approximation at the mode. */
    double[][] covariance();

    /** The log of likelihood times prior, up to a constant; negative infinity outside the prior. */
    double logDensity(double[] point);

    /** The surface-to-surface resistance at a point, m²K/W. */
    double r(double[] point);

    /** The heat capacity at a point, J/m²K. */
    double c(double[] point);
}
