package io.wallflux.thermal.design;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Posterior;
import java.util.Set;

/**
 * How U's interval will narrow if the weather stays as it was. With x the campaign's length over its present length,
 * the squared half-width is {@code ofNoise/x + initial/x⁴ + model/x^k + lasting}.
 *
 * <p>Noise averages out as 1/x. While the wall's initial state and capacity are still uncertain the variance falls
 * faster, and its fall over the last third of the window tells the two parts apart. The model's error is mostly chance
 * in the first three days and passes quickly (k = 6), but what is left then averages out like noise (k tends to 1).
 *
 * <p>What is unknown of sun and sky averages out like noise but for a lasting part, such as the face's view of the sky.
 *
 * <p>The exponents were fitted to simulated campaigns. The other constants have no source, and count as fitted too.
 */
record Forecast(double hours, double noise, double initial, double model, double lasting) {

    /** Neither method calls a shorter campaign converged. */
    static final double MIN_HOURS = 24;

    private static final double LASTING_SHARE = 0.3;
    private static final double EARLIER = 2.0 / 3;

    /** For a window of some blocks, of which some hours were measured. */
    static Forecast of(Posterior posterior, Information information, double hours) {
        int blocks = posterior.window().samples();
        double now = information.over(0, blocks).relativeSdOfU();
        double earlier = information.over(0, (int) (blocks * EARLIER)).relativeSdOfU();
        double fall = earlier * earlier / (now * now);
        double initialShare = Math.max(0, Math.min(0.9, (fall - 1 / EARLIER) / (Math.pow(EARLIER, -4) - 1 / EARLIER)));
        double stated = precision(posterior.u());
        double total = Math.pow(Double.isNaN(stated) ? Z95 * now : stated, 2);
        double ofNoise =
                posterior.budget().isEmpty() ? total : Math.min(total, squaredHalfWidth(posterior, Set.of("noise")));
        double ofWeather = Math.min(total - ofNoise, squaredHalfWidth(posterior, Set.of("sun", "sky")));
        return new Forecast(
                hours,
                ofNoise * (1 - initialShare) + ofWeather * (1 - LASTING_SHARE),
                ofNoise * initialShare,
                total - ofNoise - ofWeather,
                ofWeather * LASTING_SHARE);
    }

    private static double squaredHalfWidth(Posterior posterior, Set<String> sources) {
        return posterior.budget().stream()
                .filter(line -> sources.contains(line.source()))
                .mapToDouble(line -> Math.pow(Z95 * line.relativeSd(), 2))
                .sum();
    }

    /** The half-width of an interval, as a fraction; NaN if there is none. */
    static double precision(Estimate estimate) {
        return estimate.value() == null || estimate.low() == null || estimate.high() == null
                ? Double.NaN
                : (estimate.high() - estimate.low()) / 2 / estimate.value();
    }

    /** The half-width of U's 95 % interval, as a fraction, once the campaign is this long. */
    double precisionAt(double totalHours) {
        double x = totalHours / hours;
        double k = 1 + 5 * Math.min(1, Math.pow(72 / hours, 2));
        return Math.sqrt(noise / x + initial / Math.pow(x, 4) + model / Math.pow(x, k) + lasting);
    }

    /** The whole hours more that a target takes, or infinity if that is over a limit. */
    double hoursTo(double target, int limit) {
        for (int more = (int) Math.max(1, Math.ceil(MIN_HOURS - hours)); more <= limit; more += 1 + more / 48) {
            // An early interval varies from hour to hour, and so first meets a target before its trend does.
            double precision = precisionAt(hours + more);
            double transientShare = 1 - (noise * hours / (hours + more) + lasting) / (precision * precision);
            if (precision <= target * (1 + 0.3 * transientShare * MIN_HOURS / (hours + more))) {
                return more;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
