package io.wallflux.thermal.sampling;

import io.wallflux.thermal.posterior.Density;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * One chain of random-walk Metropolis-Hastings, the paper's algorithm 1. The proposal has the shape of the Laplace
 * covariance. Its size starts at 2.38/√d, the best for a Gaussian, and is tuned during the burn-in only, so that the
 * steps which are kept form a true Markov chain.
 */
final class Chain {
    /** Between the best rates for a Gaussian: 0.44 in one dimension, and 0.234 in many. */
    private static final double TARGET_ACCEPTANCE = 0.28;

    private static final int REPORT_EVERY = 250;

    private final Density density;
    private final RealMatrix covarianceRoot;
    // Its sequence is fixed by the language's specification, so a seed means the same on every Java.
    private final Random random;
    private double[] point;
    private double logDensity;
    private double scale;

    /**
     * What a chain kept.
     *
     * @param points by draw and coordinate
     * @param acceptance after the burn-in
     */
    record Run(double[][] points, double acceptance) {
        DoubleStream draws(ToDoubleFunction<double[]> quantity) {
            return Arrays.stream(points).mapToDouble(quantity);
        }
    }

    Chain(Density density, RealMatrix covarianceRoot, long seed) {
        this.density = density;
        this.covarianceRoot = covarianceRoot;
        random = new Random(seed);
        point = density.mode().clone();
        logDensity = density.logDensity(point);
        if (!Double.isFinite(logDensity)) {
            throw new IllegalArgumentException("The posterior has no density at its mode, so it cannot be sampled");
        }
        scale = 2.38 / Math.sqrt(point.length);
        disperse();
    }

    /** R-hat needs chains that start apart: by two deviations, or less where the density falls there by over e⁵⁰. */
    private void disperse() {
        for (double size = 2; size > 0.01; size *= 0.8) {
            double[] start = proposal(size);
            double proposedLogDensity = density.logDensity(start);
            if (proposedLogDensity > logDensity - 50) {
                point = start;
                logDensity = proposedLogDensity;
                return;
            }
        }
    }

    Run run(int steps, int burnIn, int thinning, int draws, ProgressCounter progress) {
        double[][] points = new double[draws][];

        int accepted = 0;
        int kept = 0;
        for (int step = 1; step <= steps; step++) {
            double[] proposed = proposal(scale);
            double proposedLogDensity = density.logDensity(proposed);
            double acceptProbability =
                    Double.isNaN(proposedLogDensity) ? 0 : Math.min(1, Math.exp(proposedLogDensity - logDensity));
            if (acceptProbability > random.nextDouble()) {
                point = proposed;
                logDensity = proposedLogDensity;
                accepted += step > burnIn ? 1 : 0;
            }
            if (step <= burnIn) {
                scale *= Math.exp((acceptProbability - TARGET_ACCEPTANCE) / Math.sqrt(step + 10.0));
            } else if ((step - burnIn) % thinning == 0 && kept < draws) {
                points[kept++] = point;
            }
            if (step % REPORT_EVERY == 0 || step == steps) {
                progress.advance((step - 1) % REPORT_EVERY + 1);
            }
        }
        return new Run(points, (double) accepted / (steps - burnIn));
    }

    private double[] proposal(double size) {
        double[] normals = new double[point.length];
        Arrays.setAll(normals, i -> size * random.nextGaussian());
        return MathArrays.ebeAdd(point, covarianceRoot.operate(normals));
    }
}
