package io.wallflux.thermal.smoothing;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/**
 * Whether a series is white noise, by the Ljung-Box test: Q = n(n + 2) Σ ρₖ²/(n − k) is χ² with one degree of freedom
 * for each lag.
 *
 * @param samples the number of values that are present
 * @param autocorrelations at lags 1, 2, …: twenty of them, or a quarter of the samples if that is fewer
 * @param pValue the chance that white noise gives a larger Q
 */
public record Whiteness(int samples, List<Double> autocorrelations, double ljungBox, double pValue) {
    /** Of fewer values than this, nothing can be said. */
    public static final int FEWEST_VALUES = 8;

    private static final int LAGS = 20;
    private static final int LAGS_FOR_SMOOTHING = 12;
    private static final int FREQUENCIES = 1024;
    private static final double ROUNDING = 1e-10;
    private static final double LEVEL = 0.01;

    public Whiteness {
        autocorrelations = List.copyOf(autocorrelations);
    }

    /** Tests a series. Values that are NaN are skipped, and the rest taken as adjacent. */
    public static Whiteness of(double[] series) {
        return beyond(series, new double[LAGS]);
    }

    /**
     * Tests the noise behind a spline's residuals. A spline takes the slow part of the noise with it, which leaves even
     * white noise with negative autocorrelations, enough to fail the plain test. Those are subtracted. They follow from
     * the share 1 − 1/(1 + 3λ(2 − 2cos ω)²/(2 + cos ω)) of each frequency ω that stays in the residuals.
     *
     * @param stiffness λ for knots one apart
     */
    static Whiteness ofResiduals(double[] residuals, double stiffness) {
        double[] expected = new double[LAGS];
        double power = 0;
        for (int i = 0; i < FREQUENCIES; i++) {
            double cos = Math.cos(Math.PI * (i + 0.5) / FREQUENCIES);
            double left = 1 - 1 / (1 + 12 * stiffness * (1 - cos) * (1 - cos) / (2 + cos));
            power += left * left;
            double before = 1;
            double wave = cos;
            for (int k = 0; k < LAGS; k++) {
                expected[k] += left * left * wave;
                double next = 2 * cos * wave - before;
                before = wave;
                wave = next;
            }
        }
        for (int k = 0; power > 0 && k < LAGS; k++) {
            expected[k] /= power;
        }
        return beyond(residuals, expected);
    }

    private static Whiteness beyond(double[] series, double[] expected) {
        double[] present =
                Arrays.stream(series).filter(value -> !Double.isNaN(value)).toArray();
        int n = present.length;
        double mean = Arrays.stream(present).average().orElse(0);
        Arrays.setAll(present, i -> present[i] - mean);
        double[] rho = autocorrelations(present, n < FEWEST_VALUES ? 0 : Math.min(LAGS, n / 4));
        double q = 0;
        boolean varies = product(present, 0) > n * ROUNDING * ROUNDING;
        if (!varies) {
            Arrays.fill(rho, 0);
        }
        for (int k = 1; varies && k <= rho.length; k++) {
            rho[k - 1] -= expected[k - 1];
            q += n * (n + 2.0) * rho[k - 1] * rho[k - 1] / (n - k);
        }
        return new Whiteness(n, Arrays.stream(rho).boxed().toList(), q, chanceOfMore(q, rho.length));
    }

    /** The upper tail of χ². */
    public static double chanceOfMore(double chiSquared, int degreesOfFreedom) {
        return degreesOfFreedom == 0 ? 1 : Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, chiSquared / 2);
    }

    /** Whether the test passes at the 1 % level. */
    public boolean white() {
        return pValue >= LEVEL;
    }

    /** The bound within which 95 % of white noise's autocorrelations lie. */
    public double band() {
        return 1.96 / Math.sqrt(Math.max(1, samples));
    }

    /** Σρₖ² of a series with zero mean and no NaN. */
    static double sumOfSquares(double[] series) {
        double sum = 0;
        for (double rho : autocorrelations(series, Math.min(LAGS_FOR_SMOOTHING, series.length / 4))) {
            sum += rho * rho;
        }
        return sum;
    }

    private static double[] autocorrelations(double[] series, int lags) {
        double[] rho = new double[lags];
        double variance = product(series, 0);
        for (int k = 1; variance > 0 && k <= lags; k++) {
            rho[k - 1] = product(series, k) / variance;
        }
        return rho;
    }

    /** Four partial sums, because one would make every addition wait for the last. */
    private static double product(double[] series, int lag) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = lag;
        for (; i < series.length - 3; i += 4) {
            a += series[i] * series[i - lag];
            b += series[i + 1] * series[i + 1 - lag];
            c += series[i + 2] * series[i + 2 - lag];
            d += series[i + 3] * series[i + 3 - lag];
        }
        for (; i < series.length; i++) {
            a += series[i] * series[i - lag];
        }
        return a + b + c + d;
    }
}
