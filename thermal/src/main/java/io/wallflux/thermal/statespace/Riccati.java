package io.wallflux.thermal.statespace;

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
     * @param determinant of L·Lᵀ, over the outputs that are present
     * @param drive with {@code direct}, B and D
     */
    record Step(
            double[] firstGain,
            double[] secondGain,
            double firstScale,
            double secondScale,
            double coupling,
            double determinant,
            double[][] drive,
            double[][] direct) {}

    final double[] decay;
    final double[][] toOutput = new double[2][];

    /** Their states come last, from {@link #firstProcess} on. */
    final InputProcess[] processes;

    final int firstProcess;

    private final NoiseModel noise;
    private final boolean withSecond;
    private final int size;
    private final double[][] initialDrive;
    private final double[][] initialDirect;
    private final double[][] laterDrive;
    private final double[][] laterDirect;
    private final double[] processVariance;
    private final double[] zeros;
    private final double[] predictedVariance = new double[2];
    private double change;

    /** The lower triangle of P, row after row. */
    private final double[] covariance;

    private final double[] lastDiagonal;

    /** By input, the covariance of the states with the error that its processes add. It is {@link #zeros} if there are none. */
    private final double[][] withInput;

    /** The same for the v of {@link #propagate}. */
    private final double[][] ofInput;

    /** @param withSecond false if the second output is never observed, and its variance is not wanted */
    Riccati(ModalSystem system, NoiseModel noise, boolean withSecond) {
        this.noise = noise;
        this.withSecond = withSecond;
        processes = noise.inputProcesses().toArray(new InputProcess[0]);
        int modes = system.modes();
        firstProcess =
                modes + (noise.correlatedVariance()[0] > 0 ? 1 : 0) + (noise.correlatedVariance()[1] > 0 ? 1 : 0);
        size = firstProcess + processes.length;
        decay = Arrays.copyOf(system.decay(), size);
        initialDrive = new double[system.inputs()][];
        initialDirect = system.direct();
        laterDrive = new double[system.inputs()][size];
        laterDirect = Vectors.copy(initialDirect);
        processVariance = new double[size];
        zeros = new double[size];
        covariance = new double[size * (size + 1) / 2];
        lastDiagonal = new double[size];
        withInput = new double[system.inputs()][];
        Arrays.fill(withInput, zeros);
        ofInput = withInput.clone();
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
        for (int j = 0; j < processes.length; j++) {
            startProcess(firstProcess + j, processes[j].decay(), 1);
            withInput[processes[j].input()] = new double[size];
            ofInput[processes[j].input()] = new double[size];
        }
    }

    private void startProcess(int state, double correlation, double variance) {
        decay[state] = correlation;
        covariance[row(state) + state] = variance;
        lastDiagonal[state] = variance;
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
        covariancesWithInputs(t);
        double[] k0 = covarianceWithOutput(0, d);
        double[] k1 = withSecond ? covarianceWithOutput(1, d) : zeros;
        double s00 = observed(0, k0, d, t);
        double s10 = withSecond ? observed(1, k0, d, t) : 0;
        double s11 = withSecond ? observed(1, k1, d, t) : 0;
        for (int input = 0; input < b.length; input++) {
            double w = noise.inputVariance()[input][t];
            s00 += w * d[0][input] * d[0][input];
            s10 += w * d[1][input] * d[0][input];
            s11 += w * d[1][input] * d[1][input];
        }
        predictedVariance[0] = s00;
        predictedVariance[1] = s11;
        // A variance that is truly zero can round to just below it, which would matter beside a vanishing white noise.
        double firstVariance = (s00 > 0 ? s00 : 0) + noise.outputVariance()[0][t];
        double firstScale = 1 / Math.sqrt(firstVariance);
        double coupling = s10 * firstScale;
        double left = s11 - coupling * coupling;
        double secondVariance = (left > 0 ? left : 0) + noise.outputVariance()[1][t];
        double secondScale = withSecond ? 1 / Math.sqrt(secondVariance) : 0;
        toGain(k0, firstScale, zeros, 0, b, d[0], t);
        if (withSecond) {
            toGain(k1, secondScale, k0, coupling, b, d[1], t);
        }
        propagate(b, t, k0, k1);
        double determinant = (firstScale == 0 ? 1 : firstVariance) * (secondScale == 0 ? 1 : secondVariance);
        return new Step(k0, k1, firstScale, secondScale, coupling, determinant, b, d);
    }

    private static int row(int state) {
        return state * (state + 1) / 2;
    }

    private void covariancesWithInputs(int t) {
        for (double[] sum : withInput) {
            if (sum != zeros) {
                Arrays.fill(sum, 0);
            }
        }
        for (int state = firstProcess; state < size; state++) {
            InputProcess process = processes[state - firstProcess];
            double[] sum = withInput[process.input()];
            double sd = process.sd()[t];
            for (int i = 0, at = row(state); i < size; at += i < state ? 1 : i + 1, i++) {
                sum[i] += sd * covariance[at];
            }
        }
    }

    /** A column of P·Cᵀ. */
    private double[] covarianceWithOutput(int output, double[][] d) {
        double[] c = toOutput[output];
        double[] product = new double[size];
        for (int i = 0, at = 0; i < size; at += ++i) {
            double own = c[i];
            double sum = covariance[at + i] * own;
            for (int j = 0; j < i; j++) {
                double entry = covariance[at + j];
                sum += entry * c[j];
                product[j] += entry * own;
            }
            product[i] = sum;
        }
        for (int input = 0; input < withInput.length; input++) {
            if (withInput[input] != zeros) {
                add(product, d[output][input], withInput[input]);
            }
        }
        return product;
    }

    /** A row of C times a vector. */
    private double observed(int output, double[] vector, double[][] d, int t) {
        double[] c = toOutput[output];
        double sum = 0;
        for (int i = 0; i < firstProcess; i++) {
            sum += c[i] * vector[i];
        }
        for (int j = 0; j < processes.length; j++) {
            sum += processes[j].sd()[t] * d[output][processes[j].input()] * vector[firstProcess + j];
        }
        return sum;
    }

    /** The error that an input's processes add, when their states are those in a vector. */
    private double error(int input, double[] vector, int t) {
        double sum = 0;
        for (int j = 0; j < processes.length; j++) {
            sum += processes[j].input() == input ? processes[j].sd()[t] * vector[firstProcess + j] : 0;
        }
        return sum;
    }

    /** Turns a column of P·Cᵀ into that of K, given the one before it. The processes' states are driven by no input. */
    private void toGain(double[] k, double scale, double[] earlier, double coupling, double[][] b, double[] d, int t) {
        for (int i = 0; i < firstProcess; i++) {
            k[i] = (decay[i] * k[i] - coupling * earlier[i]) * scale;
        }
        for (int input = 0; input < b.length; input++) {
            add(k, (noise.inputVariance()[input][t] * d[input] + error(input, k, t)) * scale, b[input]);
        }
        for (int i = firstProcess; i < size; i++) {
            k[i] = (decay[i] * k[i] - coupling * earlier[i]) * scale;
        }
    }

    /** As {@link Vectors#add}. The JIT unrolls that for long series, and vectors this short would pay for it. */
    private static void add(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    /**
     * Beside the decay, each input adds w·b·bᵀ + v·bᵀ + b·vᵀ, where v is what its processes bring. The white errors of
     * the first two inputs and the processes of the second share one pass over P with the gains.
     */
    private void propagate(double[][] b, int t, double[] k0, double[] k1) {
        double[][] w = noise.inputVariance();
        for (int input = 0; input < b.length; input++) {
            double[] u = withInput[input];
            double[] v = ofInput[input];
            for (int i = 0; u != zeros && i < size; i++) {
                v[i] = decay[i] * u[i];
            }
            for (int other = 0; u != zeros && other < b.length; other++) {
                if (withInput[other] != zeros) {
                    add(v, error(other, u, t) / 2, b[other]);
                }
            }
        }
        double[] b0 = b[0];
        double[] b1 = b.length > 1 ? b[1] : zeros;
        double[] v1 = b.length > 1 ? ofInput[1] : zeros;
        double w0 = w[0][t];
        double w1 = b.length > 1 ? w[1][t] : 0;
        for (int i = 0, at = 0; i < size; at += ++i) {
            double a = decay[i];
            double ofFirst = w0 * b0[i];
            double ofSecond = w1 * b1[i] + v1[i];
            double drive = b1[i];
            double gain0 = k0[i];
            double gain1 = k1[i];
            for (int j = 0; j <= i; j++) {
                covariance[at + j] = (a * decay[j] * covariance[at + j] + drive * v1[j])
                        + (ofFirst * b0[j] + ofSecond * b1[j])
                        - (gain0 * k0[j] + gain1 * k1[j]);
            }
        }
        for (int input = 0; input < b.length; input++) {
            if (input > 1 || (input == 0 && ofInput[0] != zeros)) {
                addInput(input == 0 ? 0 : w[input][t], b[input], ofInput[input]);
            }
        }
        change = 0;
        for (int i = 0, at = 0; i < size; at += ++i + 1) {
            double variance = covariance[at] + processVariance[i];
            covariance[at] = variance;
            if (Math.abs(variance - lastDiagonal[i]) > change * Math.abs(variance)) {
                change = Math.abs((variance - lastDiagonal[i]) / variance);
            }
            lastDiagonal[i] = variance;
        }
    }

    private void addInput(double w, double[] b, double[] v) {
        for (int i = 0, at = 0; i < size; at += ++i) {
            for (int j = 0; j <= i; j++) {
                covariance[at + j] += (w * b[i] + v[i]) * b[j] + b[i] * v[j];
            }
        }
    }
}
