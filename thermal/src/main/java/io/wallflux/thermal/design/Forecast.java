package io.wallflux.thermal.design;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Posterior;

/**
 * How U's interval will narrow if the weather stays as it was. With x the campaign's length over its present length,
 * the squared half-width is {@code steady/x + settling/x⁴ + doubt/x^k}.
 *
 * <p>Noise averages out as 1/x. While the wall's initial state and storage are still being learnt, the variance falls
 * faster; how fast it fell over the last third of the window tells the two parts apart. Doubt about the model is mostly
 * chance in a young campaign and passes quickly (k = 6), but what is left after some days averages out like noise (k
 * tends to 1). The exponents were chosen on simulated campaigns.
 */
record Forecast(double hours, double steady, double settling, double doubt) {
    static final double Z95 = 1.959964;

    /** Neither method calls a shorter campaign converged. */
    static final double FEWEST_HOURS = 24;

    private static final double EARLIER = 2.0 / 3;
    private static final double MOST_SETTLING = 0.9;
    private static final double JITTER = 0.3;
    private static final double YOUNG_HOURS = 72;

    /** For a window of some blocks, of which some hours were measured. */
    static Forecast of(Posterior posterior, Information information, double hours) {
        int blocks = posterior.window().samples();
        double now = information.over(0, blocks).relativeSdOfU();
        double earlier = information.over(0, (int) (blocks * EARLIER)).relativeSdOfU();
        double fall = earlier * earlier / (now * now);
        double settlingShare =
                Math.max(0, Math.min(MOST_SETTLING, (fall - 1 / EARLIER) / (Math.pow(EARLIER, -4) - 1 / EARLIER)));
        double stated = precision(posterior.u());
        double total = Math.pow(Double.isNaN(stated) ? Z95 * now : stated, 2);
        double noise = total;
        for (Contribution source : posterior.budget()) {
            if (source.source().equals("noise")) {
                noise = Math.min(total, Math.pow(Z95 * source.relativeSd(), 2));
            }
        }
        return new Forecast(hours, noise * (1 - settlingShare), noise * settlingShare, total - noise);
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
        double k = 1 + 5 * Math.min(1, Math.pow(YOUNG_HOURS / hours, 2));
        return Math.sqrt(steady / x + settling / Math.pow(x, 4) + doubt / Math.pow(x, k));
    }

    /** The whole hours more that a target takes, or infinity if that is over a limit. */
    double hoursTo(double target, int limit) {
        for (int more = (int) Math.max(1, Math.ceil(FEWEST_HOURS - hours)); more <= limit; more += 1 + more / 48) {
            // Until the fit has settled its interval jumps about, and so first dips under a target that is still near.
            double precision = precisionAt(hours + more);
            double unsettled = 1 - steady * hours / (hours + more) / (precision * precision);
            if (precision <= target * (1 + JITTER * unsettled * FEWEST_HOURS / (hours + more))) {
                return more;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
