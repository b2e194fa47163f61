package io.wallflux.thermal.statespace;

import io.wallflux.thermal.statespace.NoiseModel.InputProcess;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link KalmanFilter#whiten} for four series at a time. Each sample of a series waits for the one before it, so one
 * series leaves the processor idle, and four that share the gains fill it. The JIT does not vectorise loops as short as
 * these, so the four are written out.
 */
final class BatchWhitening {
    private static final int WIDTH = 4;
    private static final double[] EMPTY = {};

    private final Riccati.Step[] steps;
    private final double[] decay;
    private final double[] toFirst;
    private final double @Nullable [] toSecond;
    private final InputProcess[] processes;
    private final int input;

    /** By state, and then by series. */
    private final double[] state;

    /** @param toSecond null if that output is never observed */
    BatchWhitening(
            Riccati.Step[] steps,
            double[] decay,
            double[] toFirst,
            double @Nullable [] toSecond,
            InputProcess[] processes) {
        this.steps = steps;
        this.decay = decay;
        this.toFirst = toFirst;
        this.toSecond = toSecond;
        this.processes = processes;
        input = processes.length == 0 ? 0 : processes[0].input();
        state = new double[WIDTH * decay.length];
    }

    /** Whether the processes are all in one input. */
    static boolean suits(InputProcess[] processes) {
        for (InputProcess process : processes) {
            if (process.input() != processes[0].input()) {
                return false;
            }
        }
        return true;
    }

    double[][][] whiten(double[][][] columns) {
        double[][][] white = new double[columns.length][][];
        for (int i = 0; i < white.length; i++) {
            white[i] = new double[][] {new double[steps.length], toSecond == null ? EMPTY : new double[steps.length]};
        }
        double[][][] from = new double[WIDTH][][];
        double[][][] to = new double[WIDTH][][];
        for (int first = 0; first < columns.length; first += WIDTH) {
            // The last series stands in for those that a batch lacks.
            for (int i = 0; i < WIDTH; i++) {
                from[i] = columns[Math.min(first + i, columns.length - 1)];
                to[i] = white[Math.min(first + i, columns.length - 1)];
            }
            Arrays.fill(state, 0);
            if (toSecond == null) {
                oneOutput(from, to);
            } else {
                twoOutputs(from, to, toSecond);
            }
        }
        return white;
    }

    private void oneOutput(double[][][] series, double[][][] white) {
        double expected0 = 0;
        double expected1 = 0;
        double expected2 = 0;
        double expected3 = 0;
        for (int t = 0; t < steps.length; t++) {
            Riccati.Step step = steps[t];
            double error0 = 0;
            double error1 = 0;
            double error2 = 0;
            double error3 = 0;
            for (int j = 0, at = state.length - WIDTH * processes.length; j < processes.length; j++, at += WIDTH) {
                double sd = processes[j].sd()[t];
                error0 += sd * state[at];
                error1 += sd * state[at + 1];
                error2 += sd * state[at + 2];
                error3 += sd * state[at + 3];
            }
            double scale = step.firstScale();
            double direct = step.direct()[0][input];
            double new0 = innovation(series[0][0], t, expected0 + direct * error0, scale, white[0][0]);
            double new1 = innovation(series[1][0], t, expected1 + direct * error1, scale, white[1][0]);
            double new2 = innovation(series[2][0], t, expected2 + direct * error2, scale, white[2][0]);
            double new3 = innovation(series[3][0], t, expected3 + direct * error3, scale, white[3][0]);
            double[] gain = step.firstGain();
            double[] drive = step.drive()[input];
            expected0 = 0;
            expected1 = 0;
            expected2 = 0;
            expected3 = 0;
            for (int k = 0; k < decay.length; k++) {
                double kept = decay[k];
                double ofNew = gain[k];
                double ofError = drive[k];
                double weight = toFirst[k];
                double next0 = kept * state[WIDTH * k] + ofError * error0 + ofNew * new0;
                double next1 = kept * state[WIDTH * k + 1] + ofError * error1 + ofNew * new1;
                double next2 = kept * state[WIDTH * k + 2] + ofError * error2 + ofNew * new2;
                double next3 = kept * state[WIDTH * k + 3] + ofError * error3 + ofNew * new3;
                state[WIDTH * k] = next0;
                state[WIDTH * k + 1] = next1;
                state[WIDTH * k + 2] = next2;
                state[WIDTH * k + 3] = next3;
                expected0 += weight * next0;
                expected1 += weight * next1;
                expected2 += weight * next2;
                expected3 += weight * next3;
            }
        }
    }

    private void twoOutputs(double[][][] series, double[][][] white, double[] secondWeights) {
        double first0 = 0;
        double first1 = 0;
        double first2 = 0;
        double first3 = 0;
        double second0 = 0;
        double second1 = 0;
        double second2 = 0;
        double second3 = 0;
        for (int t = 0; t < steps.length; t++) {
            Riccati.Step step = steps[t];
            double error0 = 0;
            double error1 = 0;
            double error2 = 0;
            double error3 = 0;
            for (int j = 0, at = state.length - WIDTH * processes.length; j < processes.length; j++, at += WIDTH) {
                double sd = processes[j].sd()[t];
                error0 += sd * state[at];
                error1 += sd * state[at + 1];
                error2 += sd * state[at + 2];
                error3 += sd * state[at + 3];
            }
            double scale = step.firstScale();
            double direct = step.direct()[0][input];
            double a0 = innovation(series[0][0], t, first0 + direct * error0, scale, white[0][0]);
            double a1 = innovation(series[1][0], t, first1 + direct * error1, scale, white[1][0]);
            double a2 = innovation(series[2][0], t, first2 + direct * error2, scale, white[2][0]);
            double a3 = innovation(series[3][0], t, first3 + direct * error3, scale, white[3][0]);
            scale = step.secondScale();
            direct = step.direct()[1][input];
            double coupling = step.coupling();
            double b0 = innovation(series[0][1], t, second0 + direct * error0 + coupling * a0, scale, white[0][1]);
            double b1 = innovation(series[1][1], t, second1 + direct * error1 + coupling * a1, scale, white[1][1]);
            double b2 = innovation(series[2][1], t, second2 + direct * error2 + coupling * a2, scale, white[2][1]);
            double b3 = innovation(series[3][1], t, second3 + direct * error3 + coupling * a3, scale, white[3][1]);
            double[] firstGain = step.firstGain();
            double[] secondGain = step.secondGain();
            double[] drive = step.drive()[input];
            first0 = 0;
            first1 = 0;
            first2 = 0;
            first3 = 0;
            second0 = 0;
            second1 = 0;
            second2 = 0;
            second3 = 0;
            for (int k = 0; k < decay.length; k++) {
                double kept = decay[k];
                double ofError = drive[k];
                double ofA = firstGain[k];
                double ofB = secondGain[k];
                double inFirst = toFirst[k];
                double inSecond = secondWeights[k];
                double next0 = kept * state[WIDTH * k] + ofError * error0 + ofA * a0 + ofB * b0;
                double next1 = kept * state[WIDTH * k + 1] + ofError * error1 + ofA * a1 + ofB * b1;
                double next2 = kept * state[WIDTH * k + 2] + ofError * error2 + ofA * a2 + ofB * b2;
                double next3 = kept * state[WIDTH * k + 3] + ofError * error3 + ofA * a3 + ofB * b3;
                state[WIDTH * k] = next0;
                state[WIDTH * k + 1] = next1;
                state[WIDTH * k + 2] = next2;
                state[WIDTH * k + 3] = next3;
                first0 += inFirst * next0;
                first1 += inFirst * next1;
                first2 += inFirst * next2;
                first3 += inFirst * next3;
                second0 += inSecond * next0;
                second1 += inSecond * next1;
                second2 += inSecond * next2;
                second3 += inSecond * next3;
            }
        }
    }

    /** Notes a sample's standardised innovation, and gives it raised by the floor, which the gains pass on to the states. */
    private static double innovation(double[] series, int t, double expected, double scale, double[] white) {
        double innovation = scale == 0 ? 0 : (series[t] - expected) * scale;
        white[t] = innovation;
        return innovation + KalmanFilter.FLOOR;
    }
}
