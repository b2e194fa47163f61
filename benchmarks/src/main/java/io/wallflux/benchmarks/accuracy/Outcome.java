package io.wallflux.benchmarks.accuracy;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Truth;
import org.jspecify.annotations.Nullable;

/**
 * One simulated campaign against its truth. Errors and half-widths are fractions, and infinite where there is no value.
 *
 * @param averageError of the ISO 9869 average method
 * @param held whether the 95 % interval holds the truth
 * @param capacityHeld the same for C's interval, or for its lower bound alone
 */
public record Outcome(
        Build build,
        int plates,
        Status status,
        double error,
        double averageError,
        double halfWidth,
        boolean held,
        boolean capacityKnown,
        boolean capacityHeld) {
    /** Judged by R, or by U where the probes are in the air and the average method gives no R. */
    static Outcome of(Build build, int plates, Posterior posterior, Truth truth, boolean air) {
        return air
                ? of(
                        build,
                        plates,
                        posterior,
                        truth,
                        posterior.u(),
                        posterior.iso9869().u(),
                        truth.u())
                : of(
                        build,
                        plates,
                        posterior,
                        truth,
                        posterior.r(),
                        posterior.iso9869().r(),
                        truth.r());
    }

    /** Judged by U, and by its total interval where the sensors have errors. */
    static Outcome of(OutdoorCampaign campaign, KnownInputs known) {
        Posterior posterior = campaign.analyse(known);
        Estimate u = posterior.u();
        if (known == KnownInputs.ERRORS) {
            u = new Estimate(u.value(), u.sd(), u.totalLow(), u.totalHigh(), u.totalLow(), u.totalHigh());
        }
        Truth truth = campaign.truth(known);
        return of(campaign.build(), 1, posterior, truth, u, posterior.iso9869().u(), truth.u());
    }

    private static Outcome of(
            Build build,
            int plates,
            Posterior posterior,
            Truth truth,
            Estimate estimate,
            @Nullable Double average,
            double real) {
        return new Outcome(
                build,
                plates,
                posterior.status(),
                error(estimate.value(), real),
                error(average, real),
                halfWidth(estimate),
                holds(estimate, real),
                posterior.c().value() != null,
                holds(posterior.c(), truth.c()));
    }

    /** As a fraction; infinite if there is no interval. */
    public static double halfWidth(Estimate estimate) {
        return estimate.value() == null || estimate.low() == null || estimate.high() == null
                ? Double.POSITIVE_INFINITY
                : (estimate.high() - estimate.low()) / 2 / estimate.value();
    }

    /** An estimate with no bounds at all holds nothing. */
    static boolean holds(Estimate estimate, double value) {
        return estimate.low() != null
                && estimate.low() <= value
                && (estimate.high() == null || value <= estimate.high());
    }

    private static double error(@Nullable Double value, double truth) {
        return value == null ? Double.POSITIVE_INFINITY : Math.abs(value / truth - 1);
    }
}
