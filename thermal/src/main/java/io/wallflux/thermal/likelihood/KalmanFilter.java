package io.wallflux.thermal.likelihood;

import io.wallflux.thermal.conduction.ModalSystem;

/**
 * The covariance S of the measured fluxes about a wall's response, factored in linear time. It gives the marginal
 * likelihood of appendix B of arXiv:1608.03855 without forming S.
 *
 * <p>With S = L·Lᵀ, {@link #whiten} applies L⁻¹ to residuals and regressors alike, so anything that enters linearly,
 * such as the initial state, is left to least squares. Series are indexed by face and sample. Instances are immutable.
 */
public final class KalmanFilter {
    /** A tolerance at which reusing the settled gain changes nothing beyond rounding. */
    public static final double EXACT = 1e-13;

    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    // Added to each state so that a series which dies away never turns subnormal, which is slow.
    private static final double FLOOR = 1e-100;

    private final double[] decay;
    private final double[] toInner;
    private final double[] toOuter;
    private final Riccati.Step[] steps;
    private final double logDeterminant;
    private final int observations;

    public KalmanFilter(ModalSystem system, Noise noise) {
        this(system, noise, EXACT);
    }

    /** Reuses the gain once no state's variance changes by more than this fraction, until the noise changes. */
    public KalmanFilter(ModalSystem system, Noise noise, double tolerance) {
        Riccati riccati = new Riccati(system, noise);
        decay = riccati.decay;
        toInner = riccati.toFlux[ModalSystem.INSIDE];
        toOuter = riccati.toFlux[ModalSystem.OUTSIDE];
        steps = new Riccati.Step[noise.samples()];
        double sum = 0;
        int count = 0;
        for (int t = 0; t < steps.length; t++) {
            boolean settled = t > 1 && riccati.change() <= tolerance && noise.sameAsBefore(t);
            steps[t] = settled ? steps[t - 1] : riccati.advance(t);
            sum += steps[t].logDeterminant();
            count += (steps[t].innerScale() == 0 ? 0 : 1) + (steps[t].outerScale() == 0 ? 0 : 1);
        }
        logDeterminant = sum;
        observations = count;
    }

    /** How many fluxes are present. */
    public int observations() {
        return observations;
    }

    /** The log of the determinant of S. */
    public double logDeterminant() {
        return logDeterminant;
    }

    /** One over the standard deviation of a flux given the fluxes before it; zero where it is missing. */
    public double scale(int face, int sample) {
        return face == ModalSystem.INSIDE ? steps[sample].innerScale() : steps[sample].outerScale();
    }

    /** The normalised log density of the measured fluxes less the wall's response. */
    public double logLikelihood(double[][] residuals) {
        double squares = 0;
        for (double[] face : whiten(residuals)) {
            for (double innovation : face) {
                squares += innovation * innovation;
            }
        }
        return -0.5 * (squares + logDeterminant + observations * LOG_TWO_PI);
    }

    /** The series' standardised innovations. Where a flux is missing its value is ignored, and the result is zero. */
    public double[][] whiten(double[][] series) {
        return whiten(series, 0, steps.length);
    }

    /** As {@link #whiten(double[][])} for samples from index {@code first} on, of a series that is zero before it. */
    public double[][] whitenFrom(int first, double[][] series) {
        return whiten(series, first, series[0].length);
    }

    private double[][] whiten(double[][] series, int offset, int samples) {
        double[] inner = series[ModalSystem.INSIDE];
        double[] outer = series[ModalSystem.OUTSIDE];
        double[][] white = new double[2][samples];
        double[] state = new double[decay.length];
        double expectedInner = 0;
        double expectedOuter = 0;
        for (int t = 0; t < samples; t++) {
            Riccati.Step step = steps[offset + t];
            double first = step.innerScale() == 0 ? 0 : (inner[t] - expectedInner) * step.innerScale();
            double second = step.outerScale() == 0
                    ? 0
                    : (outer[t] - expectedOuter - step.coupling() * first) * step.outerScale();
            white[ModalSystem.INSIDE][t] = first;
            white[ModalSystem.OUTSIDE][t] = second;
            double[] innerGain = step.innerGain();
            double[] outerGain = step.outerGain();
            expectedInner = 0;
            expectedOuter = 0;
            for (int k = 0; k < state.length; k++) {
                double next = (decay[k] * state[k] + FLOOR) + innerGain[k] * first + outerGain[k] * second;
                state[k] = next;
                expectedInner += toInner[k] * next;
                expectedOuter += toOuter[k] * next;
            }
        }
        return white;
    }
}
