package io.wallflux.thermal.statespace;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.statespace.NoiseModel.InputProcess;
import java.util.Arrays;

/**
 * The covariance half of the Kalman filter, which does not depend on the measured values.
 *
 * <p>An input's error e enters both the state and the output. In z = x − fromNew·e the system takes the usual form
 * z' = A·z + B·e, y = C·z + D·e + noise, so the errors need no states of their own. With W their variance:
 *
 * <pre>
 * L·Lᵀ = C·P·Cᵀ + D·W·Dᵀ + R,   K = (A·P·Cᵀ + B·W·Dᵀ)·L⁻ᵀ,   P' = A·P·A + B·W·Bᵀ + Q − K·Kᵀ
 * </pre>
 *
 * <p>The modes at the first sample are given, so there z = x. Correlated noise adds one state for each output.
 * So does each process in an input: it adds its sd times that input's columns of B and D to its own columns of A and C.
 *
 * <p>P' is a difference, which can lose digits. It holds because |A| &lt; 1 makes rounding errors decay like the modes:
 * FilterStabilityTest compares it with a QR factorisation when the inputs' variances span twelve orders of magnitude.
 * The loops are written out because A is all but diagonal, which makes a step quadratic in the modes where a library's is cubic.
 */
final class Riccati {
    /**
     * One sample's gains. A missing output has a scale and a gain of zero.
     *
     * @param firstScale with {@code secondScale}, the reciprocals of L's diagonal
     * @param coupling the entry of L below its diagonal
     * @param drive with {@code direct} and {@code driveToOutput}, B and D, and the modes' part of C·B
     */
    record Step(
            double[] firstGain,
            double[] secondGain,
            double firstScale,
            double secondScale,
            double coupling,
            double logDeterminant,
            double[][] drive,
            double[][] direct,
            double[][] driveToOutput) {}

    final double[] decay;
    final double[][] toOutput = new double[2][];

    /** The input processes' states come last, from this one on. */
    final int firstProcess;

    private final NoiseModel noise;
    private final double[][] initialDrive;
    private final double[][] initialDirect;
    private final double[][] laterDrive;
    private final double[][] laterDirect;
    private final double[][] initialToOutput;
    private final double[][] laterToOutput;
    private final double[] processVariance;
    private final double[][] covariance;
    private final double[] lastDiagonal;
    private final double[] predictedVariance = new double[2];
    private double change;

    Riccati(ModalSystem system, NoiseModel noise) {
        this.noise = noise;
        int modes = system.modes();
        firstProcess =
                modes + (noise.correlatedVariance()[0] > 0 ? 1 : 0) + (noise.correlatedVariance()[1] > 0 ? 1 : 0);
        int size = firstProcess + noise.inputProcesses().size();
        decay = Arrays.copyOf(system.decay(), size);
        initialDrive = new double[system.inputs()][];
        initialDirect = system.direct();
        laterDrive = new double[system.inputs()][size];
        laterDirect = new double[][] {initialDirect[0].clone(), initialDirect[1].clone()};
        processVariance = new double[size];
        covariance = new double[size][size];
        lastDiagonal = new double[size];
        for (int input = 0; input < system.inputs(); input++) {
            initialDrive[input] = Arrays.copyOf(system.fromOld()[input], size);
            for (int k = 0; k < modes; k++) {
                double fromNew = system.fromNew()[input][k];
                laterDrive[input][k] = initialDrive[input][k] + decay[k] * fromNew;
                laterDirect[0][input] += system.toOutput()[0][k] * fromNew;
                laterDirect[1][input] += system.toOutput()[1][k] * fromNew;
            }
        }
        for (int output = 0, state = modes; output < 2; output++) {
            toOutput[output] = Arrays.copyOf(system.toOutput()[output], size);
            double variance = noise.correlatedVariance()[output];
            if (variance > 0) {
                toOutput[output][state] = 1;
                startProcess(state++, noise.correlatedDecay()[output], variance);
            }
        }
        for (int state = firstProcess; state < size; state++) {
            startProcess(state, noise.inputProcesses().get(state - firstProcess).decay(), 1);
        }
        initialToOutput = throughModes(initialDrive);
        laterToOutput = throughModes(laterDrive);
    }

    private double[][] throughModes(double[][] drive) {
        return Arrays.stream(toOutput)
                .map(row -> Arrays.stream(drive)
                        .mapToDouble(column -> dot(row, column))
                        .toArray())
                .toArray(double[][]::new);
    }

    private void startProcess(int state, double correlation, double variance) {
        decay[state] = correlation;
        covariance[state][state] = variance;
        processVariance[state] = variance * (1 - correlation * correlation);
    }

    /** The variance of an output in the last step, given the earlier samples and without its white noise. */
    double predictedVariance(int output) {
        return predictedVariance[output];
    }

    /** The largest relative change of a state's variance in the last step. */
    double change() {
        return change;
    }

    Step advance(int t) {
        double[][] b = t == 0 ? initialDrive : laterDrive;
        double[][] d = t == 0 ? initialDirect : laterDirect;
        int size = decay.length;
        double[] c0 = observation(0, d, t);
        double[] c1 = observation(1, d, t);
        double[] k0 = new double[size];
        double[] k1 = new double[size];
        double s00 = 0;
        double s10 = 0;
        double s11 = 0;
        for (int i = 0; i < size; i++) {
            double[] row = covariance[i];
            double p0 = 0;
            double p1 = 0;
            for (int j = 0; j < size; j++) {
                p0 += row[j] * c0[j];
                p1 += row[j] * c1[j];
            }
            s00 += c0[i] * p0;
            s10 += c1[i] * p0;
            s11 += c1[i] * p1;
            k0[i] = p0;
            k1[i] = p1;
            lastDiagonal[i] = row[i];
        }
        transition(k0, b, t);
        transition(k1, b, t);
        for (int input = 0; input < b.length; input++) {
            double wd0 = noise.inputVariance()[input][t] * d[0][input];
            double wd1 = noise.inputVariance()[input][t] * d[1][input];
            s00 += d[0][input] * wd0;
            s10 += d[1][input] * wd0;
            s11 += d[1][input] * wd1;
            double[] drive = b[input];
            for (int i = 0; i < size; i++) {
                k0[i] += drive[i] * wd0;
                k1[i] += drive[i] * wd1;
            }
        }
        predictedVariance[0] = s00;
        predictedVariance[1] = s11;
        // A variance that is truly zero can round to just below it, which would matter beside a vanishing white noise.
        double firstVariance = Math.max(s00, 0) + noise.outputVariance()[0][t];
        double firstScale = 1 / Math.sqrt(firstVariance);
        double coupling = s10 * firstScale;
        double secondVariance = Math.max(s11 - coupling * coupling, 0) + noise.outputVariance()[1][t];
        double secondScale = 1 / Math.sqrt(secondVariance);
        for (int i = 0; i < size; i++) {
            k0[i] *= firstScale;
            k1[i] = (k1[i] - k0[i] * coupling) * secondScale;
        }
        propagate(b, t, k0, k1);
        double determinant = (firstScale == 0 ? 1 : firstVariance) * (secondScale == 0 ? 1 : secondVariance);
        return new Step(
                k0,
                k1,
                firstScale,
                secondScale,
                coupling,
                Math.log(determinant),
                b,
                d,
                t == 0 ? initialToOutput : laterToOutput);
    }

    /** A row of C. */
    private double[] observation(int output, double[][] d, int t) {
        double[] row = firstProcess == decay.length ? toOutput[output] : toOutput[output].clone();
        for (int state = firstProcess; state < row.length; state++) {
            InputProcess process = noise.inputProcesses().get(state - firstProcess);
            row[state] = process.sd()[t] * d[output][process.input()];
        }
        return row;
    }

    /** Multiplies a vector by A, in place. */
    private void transition(double[] vector, double[][] b, int t) {
        for (int i = 0; i < firstProcess; i++) {
            vector[i] *= decay[i];
        }
        for (int state = firstProcess; state < vector.length; state++) {
            InputProcess process = noise.inputProcesses().get(state - firstProcess);
            Vectors.add(vector, process.sd()[t] * vector[state], b[process.input()]);
            vector[state] *= decay[state];
        }
    }

    /** For each input, the v with which its processes add v·bᵀ + b·vᵀ to A·P·Aᵀ; empty for an input that has none. */
    private double[][] ofProcesses(double[][] b, int t) {
        double[][] vectors = new double[b.length][0];
        for (int state = firstProcess; state < decay.length; state++) {
            InputProcess process = noise.inputProcesses().get(state - firstProcess);
            double[] whole = covariance[state].clone();
            transition(whole, b, t);
            double[] sum = vectors[process.input()].length == 0 ? new double[decay.length] : vectors[process.input()];
            for (int i = 0; i < sum.length; i++) {
                sum[i] += process.sd()[t] * (whole[i] + decay[i] * covariance[state][i]) / 2;
            }
            vectors[process.input()] = sum;
        }
        return vectors;
    }

    /** The first two inputs share one pass over P with the gains. Each further input takes a pass of its own. */
    private void propagate(double[][] b, int t, double[] k0, double[] k1) {
        double[][] w = noise.inputVariance();
        double[][] ofProcesses = ofProcesses(b, t);
        double[] b0 = b[0];
        double[] b1 = b[Math.min(1, b.length - 1)];
        double w0 = w[0][t];
        double w1 = b.length > 1 ? w[1][t] : 0;
        for (int i = 0; i < decay.length; i++) {
            double[] row = covariance[i];
            double a = decay[i];
            double drive0 = b0[i] * w0;
            double drive1 = b1[i] * w1;
            double gain0 = k0[i];
            double gain1 = k1[i];
            for (int j = 0; j <= i; j++) {
                double next =
                        a * decay[j] * row[j] + (drive0 * b0[j] + drive1 * b1[j]) - (gain0 * k0[j] + gain1 * k1[j]);
                row[j] = next;
                covariance[j][i] = next;
            }
        }
        change = 0;
        for (int i = 0; i < decay.length; i++) {
            double[] row = covariance[i];
            for (int input = 2; input < b.length; input++) {
                for (int j = 0; j < row.length; j++) {
                    row[j] += w[input][t] * (b[input][i] * b[input][j]);
                }
            }
            for (int input = 0; input < b.length; input++) {
                double[] v = ofProcesses[input];
                double[] drive = b[input];
                for (int j = 0; j < v.length; j++) {
                    row[j] += v[i] * drive[j] + drive[i] * v[j];
                }
            }
            row[i] += processVariance[i];
            if (Math.abs(row[i] - lastDiagonal[i]) > change * Math.abs(row[i])) {
                change = Math.abs((row[i] - lastDiagonal[i]) / row[i]);
            }
        }
    }
}
