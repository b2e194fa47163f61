package io.wallflux.thermal.statespace;

import java.util.Arrays;
import java.util.List;

/**
 * The Gaussian errors between a system's response to its measured inputs and its measured outputs.
 *
 * @param inputVariance of each input's white error, by input and sample; zero where it is exact
 * @param outputVariance of each output's white noise, by output and sample; infinite where it is missing
 * @param correlatedVariance of each output's first-order autoregressive noise
 * @param correlatedDecay that noise's correlation from one sample to the next
 * @param inputProcesses the errors in the inputs that last
 */
public record NoiseModel(
        double[][] inputVariance,
        double[][] outputVariance,
        double[] correlatedVariance,
        double[] correlatedDecay,
        List<InputProcess> inputProcesses) {
    /** An error in one input: sd[t] times a first-order autoregressive process with a variance of 1. */
    public record InputProcess(int input, double decay, double[] sd) {}

    /** White noise alone, on outputs that are NaN where they are missing. */
    public static NoiseModel white(double[][] outputs, double[] outputSd, double[] inputSd) {
        double[][] inputVariance = new double[inputSd.length][outputs[0].length];
        for (int i = 0; i < inputSd.length; i++) {
            Arrays.fill(inputVariance[i], inputSd[i] * inputSd[i]);
        }
        double[][] outputVariance = new double[2][];
        Arrays.setAll(
                outputVariance,
                o -> Arrays.stream(outputs[o])
                        .map(value -> Double.isNaN(value) ? Double.POSITIVE_INFINITY : outputSd[o] * outputSd[o])
                        .toArray());
        return new NoiseModel(inputVariance, outputVariance, new double[2], new double[2], List.of());
    }

    public int samples() {
        return outputVariance[0].length;
    }

    boolean sameAsBefore(int t) {
        for (double[] variance : inputVariance) {
            if (variance[t] != variance[t - 1]) {
                return false;
            }
        }
        for (InputProcess process : inputProcesses) {
            if (process.sd()[t] != process.sd()[t - 1]) {
                return false;
            }
        }
        return outputVariance[0][t] == outputVariance[0][t - 1] && outputVariance[1][t] == outputVariance[1][t - 1];
    }
}
