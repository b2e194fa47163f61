package io.wallflux.thermal.paper;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The intervals of R, U and C. Each begins as the posterior's, and is widened in quadrature, on a log scale, by the
 * model's error and then by the sensors' tolerances.
 */
final class SlabUncertainty {
    /** The relative deviation of a real surface resistance from the conventional one. */
    private static final double FILM_ERROR = 0.25;

    /** C is not known unless its interval's ends are within this factor. */
    private static final double WIDEST_C = 3;

    private static final double MOST_RELATIVE_SD = 3;

    private final SlabFit fit;
    private final LackOfFit lackOfFit;
    private final LikelihoodMaximum freer;
    private final double surfaces;
    private final double total;
    private final double noise;
    private final double gain;
    private final double offset;

    SlabUncertainty(SlabFit fit, LackOfFit lackOfFit, Settings settings) {
        this.fit = fit;
        this.lackOfFit = lackOfFit;
        SlabData data = fit.data();
        // Within a day the assumed initial profile still sways the result, by about as much as a freer one moves it.
        freer = data.hours() >= 24
                ? fit.maximum()
                : fit.maximum().maximise((r, c) -> fit.likelihood().best(r, c, InitialProfile.CUBIC), fit.prior());
        surfaces = settings.element().insideResistance(data.losingHeat())
                + settings.element().outsideResistance();
        total = fit.r() + surfaces;
        noise = fit.summary().sd(0) / total;
        int plates = (int) IntStream.range(0, 2).filter(data::measures).count();
        gain = settings.tolerances().fluxGain() / PosteriorSummary.Z95 / Math.sqrt(plates);
        double probes = Math.sqrt(2) * settings.tolerances().temperatureOffset() / PosteriorSummary.Z95;
        offset = Math.min(MOST_RELATIVE_SD, probes / Math.max(1e-9, Math.abs(data.meanDifference())));
    }

    /** The resistance between the thermometers, which is what the sensors measure. */
    private double measured() {
        return fit.data().films().around(fit.r());
    }

    private double modelError() {
        return Math.hypot(lackOfFit.modelError(fit.summary().sd(0) / measured()), (freer.r() - fit.r()) / measured());
    }

    Estimate r() {
        FilmResistances films = fit.data().films();
        double share = measured() / fit.r();
        double model =
                Math.hypot(share * modelError(), FILM_ERROR * Math.hypot(films.inside(), films.outside()) / fit.r());
        return estimate(fit.r(), fit.summary().sd(0), fit.summary().r(), model, share * Math.hypot(gain, offset));
    }

    Estimate u() {
        Range r = fit.summary().r();
        double share = measured() / total;
        Range interval = new Range(1 / (r.high() + surfaces), Math.nextUp(1 / (r.low() + surfaces)));
        return estimate(1 / total, noise / total, interval, share * modelError(), share * Math.hypot(gain, offset));
    }

    /** Where the wide prior's top is all that bounds C from above, the data give a lower bound at most. */
    Estimate c() {
        Range interval = fit.summary().c();
        double model = Math.hypot(lackOfFit.modelError(fit.summary().sd(1) / fit.c()), Math.log(freer.c() / fit.c()));
        Estimate estimate = estimate(fit.c(), fit.summary().sd(1), interval, model, gain);
        Range wide = UniformPrior.WIDE.c();
        if (!fit.prior().c().equals(wide)) {
            return estimate;
        }
        if (interval.high() > 0.9 * wide.high()) {
            boolean aboveThePriors = interval.low() > 0.05 * wide.high() && !lackOfFit.poor();
            return aboveThePriors ? new Estimate(null, null, estimate.low(), null, null, null) : Estimate.UNKNOWN;
        }
        return interval.high() > WIDEST_C * interval.low() ? Estimate.UNKNOWN : estimate;
    }

    List<Contribution> budget() {
        double share = measured() / total;
        return List.of(
                new Contribution("noise", noise, false),
                new Contribution("model-error", share * modelError(), false),
                new Contribution("flux-gain", share * gain, true),
                new Contribution("temperature-offset", share * offset, true));
    }

    private static Estimate estimate(double value, double sd, Range interval, double modelError, double calibration) {
        double model = PosteriorSummary.Z95 * Math.min(MOST_RELATIVE_SD, modelError);
        double sensors = PosteriorSummary.Z95 * Math.min(MOST_RELATIVE_SD, calibration);
        double below = Math.hypot(Math.max(0, Math.log(value / interval.low())), model);
        double above = Math.hypot(Math.max(0, Math.log(interval.high() / value)), model);
        return new Estimate(
                value,
                Math.hypot(sd, value * model / PosteriorSummary.Z95),
                value * Math.exp(-below),
                value * Math.exp(above),
                value * Math.exp(-Math.hypot(below, sensors)),
                value * Math.exp(Math.hypot(above, sensors)));
    }
}
