package io.wallflux.thermal.parametric;

import java.util.function.ToDoubleBiFunction;

/** The logs of the parameters of each output's noise: a white part and a first-order autoregressive part. Immutable. */
public final class NoiseLevels {
    /** Two standard deviations and a time. */
    public enum Part {
        WHITE,
        CORRELATED,
        CORRELATION_TIME
    }

    private final double[][] logs = new double[2][Part.values().length];

    /** From a function that gives the log for an output and a part. */
    public NoiseLevels(ToDoubleBiFunction<Integer, Part> log) {
        for (int output = 0; output < 2; output++) {
            for (Part part : Part.values()) {
                logs[output][part.ordinal()] = log.applyAsDouble(output, part);
            }
        }
    }

    public double log(int output, Part part) {
        return logs[output][part.ordinal()];
    }

    public double value(int output, Part part) {
        return Math.exp(log(output, part));
    }
}
