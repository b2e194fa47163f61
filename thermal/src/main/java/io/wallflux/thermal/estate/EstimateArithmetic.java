package io.wallflux.thermal.estate;

import io.wallflux.thermal.posterior.Estimate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rescales estimates. */
final class EstimateArithmetic {
    private EstimateArithmetic() {}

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
