package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The long-run estimate: one regression over a whole segment. Each hour counts once, with the square of its temperature
 * difference as its weight, and mild weather not at all.
 */
final class LongRunEstimator {

    // Judgements, as fractions of K. Above the first, the 95 % interval spans nearly a factor of three. The second is
    // for what no length of campaign averages out, such as the model's own error.
    private static final double WIDEST_SD = 0.25;
    private static final double LEAST_SD = 0.01;

    private LongRunEstimator() {}

    /** From the segment's data up to an hour; null if they say too little. */
    static @Nullable LongRun of(DataSegment segment, long until, Settings settings) {
        CrossProducts products = segment.archived().plus(segment.recent(until));
        Regression fit = Regression.of(products, segment.probes.plate());
        if (fit == null || products.hours() < ChangePointSearch.LEAST_BASELINE_HOURS) {
            return null;
        }
        double between = 1 / fit.coefficient(Regressors.DIFFERENCE);
        double sd = Math.hypot(fit.sd(Regressors.DIFFERENCE) * between, LEAST_SD);
        if (!(between > 0 && sd <= WIDEST_SD)) {
            return null;
        }
        double offsetShare = Math.sqrt(2) * settings.tolerances().temperatureOffset() * products.perKelvin();
        double totalSd = Math.hypot(sd, Math.hypot(settings.tolerances().fluxGain(), offsetShare) / Z95);
        boolean losingHeat = products.differenceSum >= 0;
        Element element = settings.element();
        double r = between - ProbePlacement.surfaceResistance(segment.probes, element, losingHeat);
        double airToAir = r + element.insideResistance(losingHeat) + element.outsideResistance();
        double surfacesSd = ProbePlacement.surfaceResistanceSd(segment.probes);
        double rSd = Math.hypot(sd * between, surfacesSd);
        return new LongRun(
                HourlyMeans.instant(segment.start),
                products.hours() / 24,
                r > Z95 * rSd ? estimate(r, rSd / r, Math.hypot(totalSd * between, surfacesSd) / r) : Estimate.UNKNOWN,
                estimate(1 / airToAir, sd * between / airToAir, totalSd * between / airToAir),
                List.of());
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
