package io.wallflux.thermal.estate;

import static io.wallflux.thermal.numerics.Statistics.Z95;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.uncertainty.LogNormal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wall's U in W/m²K, with its errors gathered by what may share them. Each is a standard deviation of log U.
 *
 * @param noise what no other measurement shares
 * @param model the choice of a construction, and the model's own error
 * @param weather sun, sky and wind
 * @param temperatureOffset of both probes, in equal and independent shares
 */
public record MeasuredU(
        double value,
        double noise,
        double model,
        double weather,
        double fluxGain,
        double temperatureOffset,
        double fluxOffset) {
    public MeasuredU {
        double errors = noise + model + weather + fluxGain + temperatureOffset + fluxOffset;
        if (!(value > 0 && errors >= 0 && Double.isFinite(value + errors))) {
            throw new IllegalArgumentException("A measured U is positive, and it and its errors are finite");
        }
    }

    /** Null if U has no value. */
    public static @Nullable MeasuredU of(Estimate u, List<Contribution> budget) {
        Double value = u.value();
        if (value == null || value <= 0) {
            return null;
        }
        if (budget.isEmpty()) {
            // A long-run estimate of release 0.1.0. Most of its calibration error is the plate's gain.
            double sd = logSd(u.low(), u.high());
            double gain = Math.sqrt(Math.max(0, square(logSd(u.totalLow(), u.totalHigh())) - square(sd)));
            return new MeasuredU(value, 0, sd, 0, gain, 0, 0);
        }
        double noise = 0;
        double model = 0;
        double weather = 0;
        double gain = 0;
        double offset = 0;
        double zero = 0;
        for (Contribution line : budget) {
            double variance = square(line.relativeSd());
            switch (line.source()) {
                case "noise" -> noise += variance;
                case "sun", "sky" -> weather += variance;
                case "temperature-offset" -> offset += variance;
                case "flux-offset" -> zero += variance;
                default -> {
                    // Any other source may be shared, as the gain and the model's error are.
                    gain += line.calibration() ? variance : 0;
                    model += line.calibration() ? 0 : variance;
                }
            }
        }
        return new MeasuredU(
                value,
                Math.sqrt(noise),
                Math.sqrt(model),
                Math.sqrt(weather),
                Math.sqrt(gain),
                Math.sqrt(offset),
                Math.sqrt(zero));
    }

    /** Of log U, for sensors that read true. */
    double variance() {
        return square(noise) + square(model) + square(weather);
    }

    double totalVariance() {
        return variance() + square(fluxGain) + square(temperatureOffset) + square(fluxOffset);
    }

    Estimate estimate() {
        return LogNormal.estimate(value, Math.sqrt(variance()), Math.sqrt(totalVariance()));
    }

    private static double logSd(@Nullable Double low, @Nullable Double high) {
        return low == null || high == null || low <= 0 || high < low ? 0 : Math.log(high / low) / (2 * Z95);
    }
}
