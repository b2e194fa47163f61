package io.wallflux.thermal.estate;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.posterior.Estimate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes and rescales estimates. */
final class EstimateArithmetic {
    private EstimateArithmetic() {}

    /** From the standard deviations of the logarithm, without and with calibration. */
    static Estimate logNormal(double value, double sd, double totalSd) {
        return new Estimate(
                value,
                value * sd,
                value * Math.exp(-Z95 * sd),
                value * Math.exp(Z95 * sd),
                value * Math.exp(-Z95 * totalSd),
                value * Math.exp(Z95 * totalSd));
    }

    /** The factor must not be negative. */
    static Estimate times(Estimate estimate, double factor) {
        DoubleUnaryOperator scale = number -> number * factor;
        return mapped(estimate, scale, apply(scale, estimate.sd()));
    }

    /** Of a function that never falls, which therefore maps the median and each limit to its own. */
    static Estimate mapped(Estimate estimate, DoubleUnaryOperator function, @Nullable Double sd) {
        return new Estimate(
                apply(function, estimate.value()),
                sd,
                apply(function, estimate.low()),
                apply(function, estimate.high()),
                apply(function, estimate.totalLow()),
                apply(function, estimate.totalHigh()));
    }

    private static @Nullable Double apply(DoubleUnaryOperator function, @Nullable Double number) {
        return number == null ? null : function.applyAsDouble(number);
    }
}
