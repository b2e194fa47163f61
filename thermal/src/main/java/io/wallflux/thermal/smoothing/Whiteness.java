package io.wallflux.thermal.smoothing;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Whether a series is white noise, by the Ljung-Box test: Q = n(n + 2) Σ ρₖ²/(n − k) is χ² with one degree of freedom
 * for each lag.
 *
 * @param samples the number of values that are present
 * @param autocorrelations at lags 1, 2, …: twenty of them, or a quarter of the samples if that is fewer
 * @param pValue the chance that white noise gives a larger Q
 */
public record Whiteness(int samples, List<Double> autocorrelations, double ljungBox, double pValue) {
    /** Fewer values than this leave under two lags to test. */
    public static final int FEWEST_VALUES = 8;

    /** The customary number for this test. */
    private static final int LAGS = 20;

    /** Nodes of the midpoint rule: several within the narrowest band that a spline removes. */
    private static final int FREQUENCIES = 1024;

    private static final int LAGS_AT_ONCE = 6;

    public Whiteness {
        autocorrelations = List.copyOf(autocorrelations);
    }

    /** Tests a series. Values that are NaN are skipped, and the rest taken as adjacent. */
    public static Whiteness of(double[] series) {
        return ljungBoxTest(series, new double[LAGS]);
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
            double share = 1 - 1 / (1 + 12 * stiffness * (1 - cos) * (1 - cos) / (2 + cos));
            power += share * share;
            double before = 1;
            double cosine = cos;
            for (int k = 0; k < LAGS; k++) {
                expected[k] += share * share * cosine;
                double next = 2 * cos * cosine - before;
                before = cosine;
                cosine = next;
            }
        }
        for (int k = 0; power > 0 && k < LAGS; k++) {
            expected[k] /= power;
        }
        return ljungBoxTest(residuals, expected);
    }

    private static Whiteness ljungBoxTest(double[] series, double[] expected) {
        double[] present = Statistics.present(series);
        int n = present.length;
        double mean = Arrays.stream(present).average().orElse(0);
        Arrays.setAll(present, i -> present[i] - mean);
        double[] rho = autocorrelations(present, n < FEWEST_VALUES ? 0 : Math.min(LAGS, n / 4));
        double q = 0;
        // A deviation under 10⁻¹⁰ is rounding error about a constant.
        boolean varies = dot(present, present) > n * 1e-20;
        if (!varies) {
            Arrays.fill(rho, 0);
        }
        for (int k = 1; varies && k <= rho.length; k++) {
            rho[k - 1] -= expected[k - 1];
            q += n * (n + 2.0) * rho[k - 1] * rho[k - 1] / (n - k);
        }
        return new Whiteness(n, Arrays.stream(rho).boxed().toList(), q, chiSquaredPValue(q, rho.length));
    }

    /** The upper tail of χ². */
    public static double chiSquaredPValue(double chiSquared, int degreesOfFreedom) {
        return degreesOfFreedom == 0 ? 1 : Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, chiSquared / 2);
    }

    /** Whether the test passes at the 1 % level. */
    public boolean white() {
        return pValue >= 0.01;
    }

    /** The bound within which 95 % of white noise's autocorrelations lie. */
    public double band() {
        return 1.96 / Math.sqrt(Math.max(1, samples));
    }

    /** Σρₖ² of a series with zero mean and no NaN, over 12 lags: an hour of the usual blocks. */
    static double sumOfSquares(double[] series) {
        return StatUtils.sumSq(autocorrelations(series, Math.min(12, series.length / 4)));
    }

    private static double[] autocorrelations(double[] series, int lags) {
        double[] products = new double[lags + LAGS_AT_ONCE];
        double variance = dot(series, series);
        for (int k = 1; variance > 0 && k <= lags; k += LAGS_AT_ONCE) {
            laggedProducts(series, k, products);
        }
        return Vectors.times(variance > 0 ? 1 / variance : 0, Arrays.copyOf(products, lags));
    }

    /** Σ xᵢ·xᵢ₊ₖ for six lags from the given one, which neither library has. The six sums run side by side. */
    private static void laggedProducts(double[] series, int lag, double[] products) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        int whole = Math.max(0, series.length - lag - LAGS_AT_ONCE + 1);
        for (int i = 0; i < whole; i++) {
            double value = series[i];
            sum0 += value * series[i + lag];
            sum1 += value * series[i + lag + 1];
            sum2 += value * series[i + lag + 2];
            sum3 += value * series[i + lag + 3];
            sum4 += value * series[i + lag + 4];
            sum5 += value * series[i + lag + 5];
        }
        double[] sums = {sum0, sum1, sum2, sum3, sum4, sum5};
        for (int k = 0; k < LAGS_AT_ONCE; k++) {
            for (int i = whole; i + lag + k < series.length; i++) {
                sums[k] += series[i] * series[i + lag + k];
            }
            products[lag + k - 1] = sums[k];
        }
    }
}
