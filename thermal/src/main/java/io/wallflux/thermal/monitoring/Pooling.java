package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The long-run estimate: one regression over a whole level. Each hour counts once, with the square of its temperature
 * difference as its weight, and mild weather not at all.
 */
final class Pooling {
    private static final double Z95 = 1.959964;
    private static final double LEAST_HOURS = 60;
    private static final double WIDEST_SD = 0.25;

    /** What no length of campaign averages out, as a fraction. */
    private static final double LEAST_SD = 0.01;

    private Pooling() {}

    /** From the level's data up to an hour; null if they say too little. */
    static @Nullable LongRun of(Level level, long until, Settings settings) {
        Moments moments = level.folded().plus(level.recent(until));
        Regression fit = moments.hours() < LEAST_HOURS ? null : Regression.of(moments, level.rig.plate());
        if (fit == null) {
            return null;
        }
        double between = 1 / fit.coefficient(Terms.DIFFERENCE);
        double sd = Math.hypot(fit.sd(Terms.DIFFERENCE) * between, LEAST_SD);
        if (!(between > 0 && sd <= WIDEST_SD)) {
            return null;
        }
        double offsetShare = Math.sqrt(2) * settings.tolerances().temperatureOffset() * moments.perKelvin();
        double totalSd = Math.hypot(sd, Math.hypot(settings.tolerances().fluxGain(), offsetShare) / Z95);
        boolean losingHeat = moments.differenceSum >= 0;
        double r = between - level.rig.surfacesWithin(settings.element(), losingHeat);
        double airToAir = r
                + settings.element().insideResistance(losingHeat)
                + settings.element().outsideResistance();
        double surfacesSd = level.rig.surfacesWithinSd();
        double rSd = Math.hypot(sd * between, surfacesSd);
        return new LongRun(
                Hours.instant(level.start),
                moments.hours() / 24,
                r > Z95 * rSd ? estimate(r, rSd / r, Math.hypot(totalSd * between, surfacesSd) / r) : Estimate.UNKNOWN,
                estimate(1 / airToAir, sd * between / airToAir, totalSd * between / airToAir));
    }

    /** From standard deviations as fractions, on a log scale so that no bound is negative. */
    private static Estimate estimate(double value, double sd, double totalSd) {
        return new Estimate(
                value,
                value * sd,
                value * Math.exp(-Z95 * sd),
                value * Math.exp(Z95 * sd),
                value * Math.exp(-Z95 * totalSd),
                value * Math.exp(Z95 * totalSd));
    }
}
