package io.wallflux.thermal.paper;

import io.wallflux.thermal.posterior.Density;
import java.util.Arrays;

/** The posterior of (R, C, τ₀), from the mode and covariance that a fit keeps as its parameters. */
final class SlabDensity implements Density {
    private static final int SIZE = 3;

    private final SlabLikelihood likelihood;
    private final UniformPrior prior;
    private final double[] parameters;

    SlabDensity(SlabLikelihood likelihood, UniformPrior prior, double[] parameters) {
        this.likelihood = likelihood;
        this.prior = prior;
        this.parameters = parameters;
    }

    /** R, C and τ₀, and then the rows of their covariance. */
    static double[] parameters(SlabFit fit) {
        double[] parameters = Arrays.copyOf(new double[] {fit.r(), fit.c(), fit.tau0()}, SIZE + SIZE * SIZE);
        for (int row = 0; row < SIZE; row++) {
            System.arraycopy(fit.summary().covariance()[row], 0, parameters, SIZE + SIZE * row, SIZE);
        }
        return parameters;
    }

    static double[] checked(double[] parameters) {
        if (parameters.length != SIZE + SIZE * SIZE) {
            throw new IllegalArgumentException("The fit holds no slab of the paper's method");
        }
        return parameters;
    }

    @Override
    public double[] mode() {
        return Arrays.copyOf(parameters, SIZE);
    }

    @Override
    public double[][] covariance() {
        double[][] covariance = new double[SIZE][];
        Arrays.setAll(covariance, row -> Arrays.copyOfRange(parameters, SIZE + SIZE * row, 2 * SIZE + SIZE * row));
        return covariance;
    }

    @Override
    public double logDensity(double[] point) {
        return prior.r().contains(point[0])
                        && prior.c().contains(point[1])
                        && prior.tau0().contains(point[2])
                ? likelihood.at(point[0], point[1], point[2])
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double r(double[] point) {
        return point[0];
    }

    @Override
    public double c(double[] point) {
        return point[1];
    }
}
