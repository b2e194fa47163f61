package io.wallflux.thermal.statespace;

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
