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
final class Uncertainty {
    /** The relative deviation of a real surface resistance from the conventional one. */
    private static final double FILM_ERROR = 0.25;

    /** C is not known unless its interval's ends are within this factor. */
    private static final double WIDEST_C = 3;

    private static final double MOST_RELATIVE_SD = 3;

    private final SlabFit fit;
    private final Misfit misfit;
    private final Summit freer;
    private final double surfaces;
    private final double total;
    private final double noise;
    private final double gain;
    private final double offset;

    Uncertainty(SlabFit fit, Misfit misfit, Settings settings) {
        this.fit = fit;
        this.misfit = misfit;
        Campaign campaign = fit.campaign();
        // Within a day the assumed initial profile still sways the result, by about as much as a freer one moves it.
        freer = campaign.lastsADay()
                ? fit.summit()
                : fit.summit().climb((r, c) -> fit.likelihood().best(r, c, Profile.CUBIC), fit.box());
        surfaces = settings.element().insideResistance(campaign.losingHeat())
                + settings.element().outsideResistance();
        total = fit.r() + surfaces;
        noise = fit.spread().sd(0) / total;
        int plates = (int) IntStream.range(0, 2).filter(campaign::measures).count();
        gain = settings.tolerances().fluxGain() / Spread.Z95 / Math.sqrt(plates);
        double probes = Math.sqrt(2) * settings.tolerances().temperatureOffset() / Spread.Z95;
        offset = Math.min(MOST_RELATIVE_SD, probes / Math.max(1e-9, Math.abs(campaign.difference())));
    }

    /** The resistance between the thermometers, which is what the sensors measure. */
    private double measured() {
        return fit.campaign().films().around(fit.r());
    }

    private double modelError() {
        return Math.hypot(misfit.modelError(fit.spread().sd(0) / measured()), (freer.r() - fit.r()) / measured());
    }

    Estimate r() {
        Films films = fit.campaign().films();
        double share = measured() / fit.r();
        double model =
                Math.hypot(share * modelError(), FILM_ERROR * Math.hypot(films.inside(), films.outside()) / fit.r());
        return estimate(fit.r(), fit.spread().sd(0), fit.spread().r(), model, share * Math.hypot(gain, offset));
    }

    Estimate u() {
        Range r = fit.spread().r();
        double share = measured() / total;
        Range interval = new Range(1 / (r.high() + surfaces), Math.nextUp(1 / (r.low() + surfaces)));
        return estimate(1 / total, noise / total, interval, share * modelError(), share * Math.hypot(gain, offset));
    }

    /** Where the wide prior's top is all that bounds C from above, the data give a lower bound at most. */
    Estimate c() {
        Range interval = fit.spread().c();
        double model = Math.hypot(misfit.modelError(fit.spread().sd(1) / fit.c()), Math.log(freer.c() / fit.c()));
        Estimate estimate = estimate(fit.c(), fit.spread().sd(1), interval, model, gain);
        Range wide = Box.WIDE.c();
        if (!fit.box().c().equals(wide)) {
            return estimate;
        }
        if (interval.high() > 0.9 * wide.high()) {
            boolean aboveThePriors = interval.low() > 0.05 * wide.high() && !misfit.poor();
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
        double model = Spread.Z95 * Math.min(MOST_RELATIVE_SD, modelError);
        double sensors = Spread.Z95 * Math.min(MOST_RELATIVE_SD, calibration);
        double below = Math.hypot(Math.max(0, Math.log(value / interval.low())), model);
        double above = Math.hypot(Math.max(0, Math.log(interval.high() / value)), model);
        return new Estimate(
                value,
                Math.hypot(sd, value * model / Spread.Z95),
                value * Math.exp(-below),
                value * Math.exp(above),
                value * Math.exp(-Math.hypot(below, sensors)),
                value * Math.exp(Math.hypot(above, sensors)));
    }
}
