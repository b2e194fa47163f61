package io.wallflux.thermal.paper;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.smoothing.Whiteness;

/**
 * How far a fitted slab is from explaining the fluxes. If it does explain them, the filter's innovations are standard
 * white noise, and so are their sums over batches of some hours, once scaled. A wrong model leaves slow residuals, which
 * make those sums too large, and the posterior's variance too small by about the same factor.
 *
 * @param inflation the mean square of the batches' sums; one unless chance cannot explain it
 * @param imbalance zero for a good fit. For a poor one, a relative deviation: the gap between the heat measured and the
 *     heat modelled, or more if the 95 % interval needs it to reach the plain average of the readings.
 * @param scatter for each face, the root mean square of the measured flux about the slab's, W/m²
 */
record LackOfFit(double inflation, double imbalance, double[] scatter) {
    /** A judgement: slow residuals twice as large as the noise allows mean a wrong model, and not just a rough one. */
    private static final double POOR_INFLATION = 4;

    /** A factor of e² leaves U unidentifiable already, and stands for heat of the wrong sign. */
    private static final double MAX_IMBALANCE = 2;

    static LackOfFit of(SlabLikelihood likelihood, double r, double c, double tau0) {
        SlabData data = likelihood.data();
        double[][] residuals = likelihood.subtractFromFluxes(likelihood.response(r, c, tau0));
        double[][] innovations = likelihood.filter(likelihood.slab(r, c)).whiten(residuals);
        // Twelve batches or more give the test some power, and half a day at most keeps a daily error from cancelling.
        int length = Math.max(1, Math.min(data.size() / 12, 12 * 3600 / data.step()));
        double[] scatter = new double[2];
        double measured = 0;
        double unexplained = 0;
        double squares = 0;
        int batches = 0;
        for (int face = 0; face < 2; face++) {
            double sum = 0;
            int count = 0;
            for (int t = 0; t < data.size(); t++) {
                if (Double.isNaN(residuals[face][t])) {
                    continue;
                }
                measured += data.fluxes()[face][t];
                unexplained += residuals[face][t];
                scatter[face] += residuals[face][t] * residuals[face][t];
                sum += innovations[face][t];
                if (++count % length == 0) {
                    // The first batch is left out: the initial profile is only ever roughly right, and soon forgotten.
                    squares += count > length ? sum * sum / length : 0;
                    batches += count > length ? 1 : 0;
                    sum = 0;
                }
            }
            scatter[face] = Math.sqrt(scatter[face] / Math.max(1, count));
        }
        // The χ² test is at 0.1 %, because every update of a wall repeats it.
        double inflation = Whiteness.chiSquaredPValue(squares, batches) < 1e-3 ? squares / batches : 1;
        int fluxes = data.counts()[0] + data.counts()[1];
        double steady = fluxes * data.meanDifference() / data.films().around(r);
        double fromAverage = logDiscrepancy(measured, steady) / Z95;
        double imbalance = Math.max(logDiscrepancy(measured, measured - unexplained), fromAverage);
        return new LackOfFit(inflation, inflation > POOR_INFLATION ? imbalance : 0, scatter);
    }

    private static double logDiscrepancy(double measured, double modelled) {
        double ratio = measured / modelled;
        return ratio > 0 ? Math.min(MAX_IMBALANCE, Math.abs(Math.log(ratio))) : MAX_IMBALANCE;
    }

    /** Whether the slow residuals are more than twice as large as the noise allows. */
    boolean poor() {
        return inflation > POOR_INFLATION;
    }

    /** What the misfit adds in quadrature to a quantity's relative deviation. */
    double modelError(double relativeSd) {
        return Math.hypot(relativeSd * Math.sqrt(inflation - 1), imbalance);
    }
}
