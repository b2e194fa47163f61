package io.wallflux.thermal.statespace;

import io.wallflux.thermal.statespace.NoiseModel.InputProcess;
import java.util.Arrays;
import java.util.List;

/**
 * The covariance S of the measured outputs about a system's response, factored in linear time. It gives the marginal
 * likelihood of appendix B of arXiv:1608.03855 without forming S.
 *
 * <p>With S = L·Lᵀ, {@link #whiten} applies L⁻¹ to residuals and regressors alike, so anything that enters linearly,
 * such as the initial state, is left to least squares. Series are indexed by output and sample. Instances are immutable.
 */
public final class KalmanFilter {
    /** A tolerance at which reusing the settled gain changes nothing beyond rounding. */
    public static final double EXACT = 1e-13;

    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    // Added to each state so that a series which dies away never turns subnormal, which is slow.
    static final double FLOOR = 1e-100;

    /** Each step's determinant lies well within this factor of 1, so a product of them that does too cannot overflow. */
    private static final double LARGEST_PRODUCT = 1e100;

    private final double[] decay;
    private final double[] toFirst;
    private final double[] toSecond;
    private final InputProcess[] processes;
    private final int inputs;
    private final boolean firstAlone;
    private final Riccati.Step[] steps;
    private final double logDeterminant;
    private final int observations;

    public KalmanFilter(ModalSystem system, NoiseModel noise) {
        this(system, noise, EXACT);
    }

    /** Reuses the gain once no state's variance changes by more than this fraction, until the noise changes. */
    public KalmanFilter(ModalSystem system, NoiseModel noise, double tolerance) {
        firstAlone = isMissingThroughout(noise.outputVariance()[1]);
        Riccati riccati = new Riccati(system, noise, !firstAlone);
        decay = riccati.decay;
        toFirst = riccati.toOutput[0];
        toSecond = riccati.toOutput[1];
        processes = riccati.processes;
        inputs = system.inputs();
        steps = new Riccati.Step[noise.samples()];
        double sum = 0;
        double product = 1;
        int count = 0;
        for (int t = 0; t < steps.length; t++) {
            boolean settled = t > 1 && riccati.change() <= tolerance && noise.sameAsBefore(t);
            steps[t] = settled ? steps[t - 1] : riccati.advance(t);
            product *= steps[t].determinant();
            if (product > LARGEST_PRODUCT || product < 1 / LARGEST_PRODUCT) {
                sum += Math.log(product);
                product = 1;
            }
            count += (steps[t].firstScale() == 0 ? 0 : 1) + (steps[t].secondScale() == 0 ? 0 : 1);
        }
        logDeterminant = sum + Math.log(product);
        observations = count;
    }

    private static boolean isMissingThroughout(double[] variances) {
        for (double variance : variances) {
            if (variance != Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return true;
    }

    /** The variance that processes in the inputs give each output at each sample, when nothing has been observed. */
    public static double[][] varianceFrom(List<InputProcess> processes, ModalSystem system, int samples) {
        double[] missing = new double[samples];
        Arrays.fill(missing, Double.POSITIVE_INFINITY);
        Riccati riccati = new Riccati(
                system,
                new NoiseModel(
                        new double[system.inputs()][samples],
                        new double[][] {missing, missing},
                        new double[2],
                        new double[2],
                        processes),
                true);
        double[][] variance = new double[2][samples];
        for (int t = 0; t < samples && !processes.isEmpty(); t++) {
            riccati.advance(t);
            variance[0][t] = riccati.predictedVariance(0);
            variance[1][t] = riccati.predictedVariance(1);
        }
        return variance;
    }

    /** How many outputs are present. */
    public int observations() {
        return observations;
    }

    /** The log of the determinant of S. */
    public double logDeterminant() {
        return logDeterminant;
    }

    /** One over the standard deviation of an output given the outputs before it; zero where it is missing. */
    public double scale(int output, int sample) {
        return output == 0 ? steps[sample].firstScale() : steps[sample].secondScale();
    }

    /** The normalised log density of the measured outputs less the system's response. */
    public double logLikelihood(double[][] residuals) {
        double squares = 0;
        for (double[] output : whiten(residuals)) {
            for (double innovation : output) {
                squares += innovation * innovation;
            }
        }
        return -0.5 * (squares + logDeterminant + observations * LOG_TWO_PI);
    }

    /** The series' standardised innovations. Where an output is missing its value is ignored, and the result is zero. */
    public double[][] whiten(double[][] series) {
        return whiten(series, 0, steps.length);
    }

    /** As {@link #whiten(double[][])} for samples from index {@code first} on, of a series that is zero before it. */
    public double[][] whitenFrom(int first, double[][] series) {
        return whiten(series, first, series[0].length);
    }

    /** As {@link #whiten(double[][])} of each, and quicker. A second output that is never observed may be left empty. */
    public double[][][] whitenAll(double[][][] columns) {
        return BatchWhitening.suits(processes)
                ? new BatchWhitening(steps, decay, toFirst, firstAlone ? null : toSecond, processes).whiten(columns)
                : Arrays.stream(columns).map(this::whiten).toArray(double[][][]::new);
    }

    private double[][] whiten(double[][] series, int offset, int samples) {
        double[][] white = new double[2][samples];
        double[] state = new double[decay.length];
        double[] expected = new double[2];
        double[] inputErrors = new double[inputs];
        for (int t = 0; t < samples; t++) {
            Riccati.Step step = steps[offset + t];
            for (int j = 0; j < processes.length; j++) {
                int input = processes[j].input();
                double error = processes[j].sd()[offset + t] * state[state.length - processes.length + j];
                expected[0] += step.direct()[0][input] * error;
                expected[1] += step.direct()[1][input] * error;
                inputErrors[input] += error;
            }
            double first = step.firstScale() == 0 ? 0 : (series[0][t] - expected[0]) * step.firstScale();
            double second = step.secondScale() == 0
                    ? 0
                    : (series[1][t] - expected[1] - step.coupling() * first) * step.secondScale();
            white[0][t] = first;
            white[1][t] = second;
            if (firstAlone) {
                expected[0] = advanceFirst(state, step.firstGain(), first);
            } else {
                advanceBoth(state, step, first, second, expected);
            }
            for (int input = 0; input < inputs && processes.length > 0; input++) {
                if (inputErrors[input] != 0) {
                    drive(state, step.drive()[input], inputErrors[input], expected);
                    inputErrors[input] = 0;
                }
            }
        }
        return white;
    }

    /** Moves the state on by one sample, and gives the outputs that it leads one to expect. */
    private void advanceBoth(double[] state, Riccati.Step step, double first, double second, double[] expected) {
        double[] firstGain = step.firstGain();
        double[] secondGain = step.secondGain();
        double nextFirst = 0;
        double nextSecond = 0;
        for (int k = 0; k < state.length; k++) {
            double next = (decay[k] * state[k] + FLOOR) + firstGain[k] * first + secondGain[k] * second;
            state[k] = next;
            nextFirst += toFirst[k] * next;
            nextSecond += toSecond[k] * next;
        }
        expected[0] = nextFirst;
        expected[1] = nextSecond;
    }

    /** The same where the second output is never observed, which is the usual case and half the work. */
    private double advanceFirst(double[] state, double[] gain, double innovation) {
        double expected = 0;
        for (int k = 0; k < state.length; k++) {
            double next = (decay[k] * state[k] + FLOOR) + gain[k] * innovation;
            state[k] = next;
            expected += toFirst[k] * next;
        }
        return expected;
    }

    private void drive(double[] state, double[] drive, double error, double[] expected) {
        for (int k = 0; k < state.length; k++) {
            double change = error * drive[k];
            state[k] += change;
            expected[0] += toFirst[k] * change;
            expected[1] += toSecond[k] * change;
        }
    }
}
