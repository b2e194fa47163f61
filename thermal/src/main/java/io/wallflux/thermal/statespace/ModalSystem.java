package io.wallflux.thermal.statespace;

import java.util.Arrays;

/**
 * A linear system of independent decaying modes x, with any number of inputs u and two outputs y:
 *
 * <pre>
 * x[t+1][k] = decay[k]·x[t][k] + Σi (fromOld[i][k]·u[i][t] + fromNew[i][k]·u[i][t+1])
 * y[o][t]   = Σk toOutput[o][k]·x[t][k] + Σi direct[o][i]·u[i][t]
 * </pre>
 *
 * <p>The arrays are shared, not copied: never change them.
 */
public record ModalSystem(
        double[] decay, double[][] fromOld, double[][] fromNew, double[][] toOutput, double[][] direct) {
    public int modes() {
        return decay.length;
    }

    public int inputs() {
        return fromOld.length;
    }

    /**
     * A smaller system, in which the modes from one on give in the next sample all that they would ever give. It takes
     * one state for each output. That moves a share of a mode's response, equal to its decay, a sample earlier.
     *
     * @param outputs 1 if the second output is not wanted, which then lacks those modes; and else 2
     */
    public ModalSystem withModesJoinedFrom(int first, int outputs) {
        int size = first + outputs;
        if (size >= modes()) {
            return this;
        }
        double[][] weights = {Arrays.copyOf(toOutput[0], size), Arrays.copyOf(toOutput[1], size)};
        double[] decays = Arrays.copyOf(decay, size);
        for (int k = first; k < size; k++) {
            decays[k] = 0;
            weights[0][k] = k == first ? 1 : 0;
            weights[1][k] = k == first ? 0 : 1;
        }
        return new ModalSystem(
                decays, joined(fromOld, first, outputs), joined(fromNew, first, outputs), weights, direct);
    }

    private double[][] joined(double[][] drive, int first, int outputs) {
        double[][] joined = new double[inputs()][first + outputs];
        for (int i = 0; i < inputs(); i++) {
            System.arraycopy(drive[i], 0, joined[i], 0, first);
            for (int output = 0; output < outputs; output++) {
                for (int k = first; k < modes(); k++) {
                    joined[i][first + output] += toOutput[output][k] * drive[i][k] / (1 - decay[k]);
                }
            }
        }
        return joined;
    }

    /**
     * The outputs, by output and sample.
     *
     * @param initial the modes at the first sample
     * @param inputs by input and sample, with no gaps
     */
    public double[][] respond(double[] initial, double[][] inputs) {
        int samples = inputs[0].length;
        double[] x = initial.clone();
        double[][] outputs = new double[2][samples];
        for (int t = 0; t < samples; t++) {
            double first = 0;
            double second = 0;
            for (int k = 0; k < x.length; k++) {
                first += toOutput[0][k] * x[k];
                second += toOutput[1][k] * x[k];
                x[k] *= decay[k];
            }
            for (int i = 0; i < inputs.length; i++) {
                double now = inputs[i][t];
                double next = inputs[i][Math.min(t + 1, samples - 1)];
                first += direct[0][i] * now;
                second += direct[1][i] * now;
                double[] old = fromOld[i];
                double[] fresh = fromNew[i];
                for (int k = 0; k < x.length; k++) {
                    x[k] += old[k] * now + fresh[k] * next;
                }
            }
            outputs[0][t] = first;
            outputs[1][t] = second;
        }
        return outputs;
    }

    /** The outputs from an initial state with no input: that state's regressor, since it enters linearly. */
    public double[][] relax(double[] initial, int samples) {
        double[][] outputs = new double[2][samples];
        for (int k = 0; k < initial.length; k++) {
            // Stopping early keeps the loop clear of subnormal numbers, which are slow.
            double negligible = 1e-18 * Math.abs(initial[k]);
            double x = initial[k];
            for (int t = 0; t < samples && Math.abs(x) > negligible; t++) {
                outputs[0][t] += toOutput[0][k] * x;
                outputs[1][t] += toOutput[1][k] * x;
                x *= decay[k];
            }
        }
        return outputs;
    }
}
