package io.wallflux.thermal.sampling;

import io.wallflux.thermal.posterior.Density;
import java.util.Random;

/**
 * One chain of random-walk Metropolis-Hastings, the paper's algorithm 1. The proposal has the shape of the Laplace
 * covariance. Its size starts at 2.38/√d, the best for a Gaussian, and is tuned during the burn-in only, so that the
 * steps which are kept form a true Markov chain.
 */
final class Chain {
    private static final double AIMED_ACCEPTANCE = 0.28;
    private static final double DISPERSION = 2;
    private static final double HOPELESS_FALL = 50;
    private static final int REPORT_EVERY = 250;

    private final Density density;
    private final double[][] root;
    // Its sequence is fixed by the language's specification, so a seed means the same on every Java.
    private final Random random;
    private double[] point;
    private double height;
    private double scale;

    /**
     * What a chain kept.
     *
     * @param points by draw and coordinate
     * @param acceptance after the burn-in
     */
    record Run(double[][] points, double[] r, double[] c, double acceptance) {}

    Chain(Density density, double[][] root, long seed) {
        this.density = density;
        this.root = root;
        random = new Random(seed);
        point = density.mode().clone();
        height = density.logDensity(point);
        if (!Double.isFinite(height)) {
            throw new IllegalArgumentException("The posterior has no density at its mode, so it cannot be sampled");
        }
        scale = 2.38 / Math.sqrt(point.length);
        disperse();
    }

    /** Chains that start apart let R-hat show whether they have met. */
    private void disperse() {
        for (double size = DISPERSION; size > 0.01; size *= 0.8) {
            double[] start = proposal(size);
            double there = density.logDensity(start);
            if (there > height - HOPELESS_FALL) {
                point = start;
                height = there;
                return;
            }
        }
    }

    Run run(int steps, int burnIn, int thinning, int draws, ProgressCounter progress) {
        double[][] points = new double[draws][];
        double[] r = new double[draws];
        double[] c = new double[draws];
        int accepted = 0;
        int kept = 0;
        for (int step = 1; step <= steps; step++) {
            double[] proposed = proposal(scale);
            double there = density.logDensity(proposed);
            double chance = Double.isNaN(there) ? 0 : Math.min(1, Math.exp(there - height));
            if (chance > random.nextDouble()) {
                point = proposed;
                height = there;
                accepted += step > burnIn ? 1 : 0;
            }
            if (step <= burnIn) {
                scale *= Math.exp((chance - AIMED_ACCEPTANCE) / Math.sqrt(step + 10.0));
            } else if ((step - burnIn) % thinning == 0 && kept < draws) {
                points[kept] = point;
                r[kept] = density.r(point);
                c[kept++] = density.c(point);
            }
            if (step % REPORT_EVERY == 0 || step == steps) {
                progress.advance((step - 1) % REPORT_EVERY + 1);
            }
        }
        return new Run(points, r, c, (double) accepted / (steps - burnIn));
    }

    private double[] proposal(double size) {
        double[] proposed = point.clone();
        for (int j = 0; j < proposed.length; j++) {
            double normal = size * random.nextGaussian();
            for (int i = 0; i < proposed.length; i++) {
                proposed[i] += root[i][j] * normal;
            }
        }
        return proposed;
    }
}
