package io.wallflux.thermal.paper;

/** R, C and τ₀, or their standard deviations. Chains, covariances and stored fits hold them in this order. */
record SlabParameters(double r, double c, double tau0) {
    static final int COUNT = 3;

    static SlabParameters of(double[] values) {
        return new SlabParameters(values[0], values[1], values[2]);
    }

    static SlabParameters deviations(double[][] covariance) {
        return new SlabParameters(
                Math.sqrt(covariance[0][0]), Math.sqrt(covariance[1][1]), Math.sqrt(covariance[2][2]));
    }

    double[] toArray() {
        return new double[] {r, c, tau0};
    }
}
