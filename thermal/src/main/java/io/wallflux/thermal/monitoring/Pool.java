package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.settings.Settings;
import java.util.List;

/**
 * What all of a period's hours up to one have told of the {@link Coefficient}s that outlast a linearisation: a normal
 * distribution, whose size does not grow.
 *
 * @param lastCounted the hour at which the distribution holds
 * @param covariance its lower triangle, by row
 */
@SuppressWarnings("ArrayRecordComponent")
record Pool(
        long hour,
        long lastCounted,
        HeatFlow flow,
        DailyScatter scatter,
        List<String> names,
        double[] mean,
        double[][] covariance) {
    /** All that is carried on of an estimate made with other probes, or by release 0.1.0. */
    static Pool of(Conductance known, long hour, Settings settings) {
        double zero = square(LinearisedWall.zeroSd(known.value(), settings));
        return new Pool(
                hour,
                hour - 1,
                known.flow(),
                DailyScatter.NONE,
                List.of(LinearisedWall.CONDUCTANCE, LinearisedWall.ZERO),
                new double[] {known.value(), 0},
                new double[][] {{square(known.sd()) + square(known.perZero()) * zero}, {known.perZero() * zero, zero}});
    }

    static Pool empty(long hour) {
        return new Pool(hour, hour - 1, HeatFlow.NONE, DailyScatter.NONE, List.of(), new double[0], new double[0][]);
    }

    /** After some hours of which none counts. */
    Pool unchangedUntil(long until) {
        return new Pool(until, lastCounted, flow, scatter, names, mean, covariance);
    }

    double covariance(int i, int j) {
        return covariance[Math.max(i, j)][Math.min(i, j)];
    }
}
