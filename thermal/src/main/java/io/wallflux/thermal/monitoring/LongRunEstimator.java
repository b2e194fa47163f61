package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Statistics.Z95;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Tolerances;
import io.wallflux.thermal.uncertainty.LogNormal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Conductance} into R and U with their intervals and budget. */
final class LongRunEstimator {
    // Judgements, as fractions of K. Above the first, the 95 % interval spans nearly a factor of three. The second is
    // for what no length of campaign averages out, such as the model's own error.
    private static final double WIDEST_SD = 0.25;
    private static final double LEAST_SD = 0.01;

    private LongRunEstimator() {}

    /** Null if the data say too little. */
    static @Nullable LongRun of(@Nullable Conductance k, long start, Settings settings) {
        if (k == null || k.flow().hours() < StepSearch.LEAST_HOURS_BEFORE) {
            return null;
        }
        double between = 1 / k.value();
        double ofWeather = ProbePlacement.differenceSd(k.probes()) * k.flow().perKelvin(k.value());
        double modelError = Math.sqrt(square(LEAST_SD)
                + square(ofWeather)
                + square(k.linearisationSd() * between)
                + square(ProbePlacement.seasonalSd(k.probes()) / between));
        double sd = Math.hypot(k.sd() * between, modelError);
        if (!(between > 0 && sd <= WIDEST_SD)) {
            return null;
        }
        Element element = settings.element();
        Tolerances tolerances = settings.tolerances();
        double gain = tolerances.fluxGain() / Z95;
        double offset = Math.sqrt(2) * tolerances.temperatureOffset() * Math.abs(k.perZero()) / Z95;
        double zero = tolerances.fluxOffset() * between * Math.abs(k.perZero()) / Z95;
        double totalSd = Math.sqrt(square(sd) + square(gain) + square(offset) + square(zero));
        double r = between - ProbePlacement.surfaceResistance(k.probes(), element, k.losingHeat());
        double airToAir = r + element.insideResistance(k.losingHeat()) + element.outsideResistance();
        double surfacesSd = ProbePlacement.surfaceResistanceSd(k.probes());
        double rSd = Math.hypot(sd * between, surfacesSd);
        double share = between / airToAir;
        double noise = Math.sqrt(Math.max(0, square(k.sd()) - square(k.sunSd()) - square(k.skySd())));
        return new LongRun(
                Hours.instant(start),
                (double) k.flow().hours() / Hours.DAY,
                r > Z95 * rSd
                        ? LogNormal.estimate(r, rSd / r, Math.hypot(totalSd * between, surfacesSd) / r)
                        : Estimate.UNKNOWN,
                LogNormal.estimate(1 / airToAir, sd * share, totalSd * share),
                List.of(
                        new Contribution("noise", noise * between * share, false),
                        new Contribution("sun", k.sunSd() * between * share, false),
                        new Contribution("sky", k.skySd() * between * share, false),
                        new Contribution("model-error", modelError * share, false),
                        new Contribution("flux-gain", gain * share, true),
                        new Contribution("temperature-offset", offset * share, true),
                        new Contribution("flux-offset", zero * share, true)));
    }
}
