package io.wallflux.thermal.paper;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The intervals of R, U and C. Each begins as the posterior's, and is widened in quadrature, on a log scale, by the
 * model's error and then by the sensors' tolerances.
 */
final class SlabUncertainty {

    /** Keeps the intervals finite. A factor of e³ to a deviation means that nothing is known. */
    private static final double MAX_RELATIVE_SD = 3;

    private final SlabFit fit;
    private final LackOfFit lackOfFit;
    private final LikelihoodMaximum cubicFit;
    private final SlabParameters sd;
    private final double surfaces;
    private final double probeToProbe;
    private final double airToAir;
    // Relative deviations of the resistance from probe to probe, which is what the sensors measure.
    private final double modelError;
    private final double gain;
    private final double offset;

    SlabUncertainty(SlabFit fit, LackOfFit lackOfFit, Settings settings) {
        this.fit = fit;
        this.lackOfFit = lackOfFit;
        SlabData data = fit.data();
        // Within a day the assumed initial profile still sways the result, by about as much as a cubic one moves it.
        // Such a fit is never called converged, whether or not this search converges.
        DoubleBinaryOperator cubic = (r, c) -> fit.likelihood().maximumOver(r, c, InitialProfile.CUBIC);
        cubicFit = data.hours() >= 24 ? fit.maximum() : fit.maximum().maximise(cubic, fit.prior());
        surfaces = settings.element().insideResistance(data.losingHeat())
                + settings.element().outsideResistance();
        airToAir = fit.r() + surfaces;
        probeToProbe = data.films().around(fit.r());
        sd = fit.summary().sd();
        modelError = Math.hypot(lackOfFit.modelError(sd.r() / probeToProbe), (cubicFit.r() - fit.r()) / probeToProbe);
        int plates = (int) IntStream.range(0, 2).filter(data::measures).count();
        gain = settings.tolerances().fluxGain() / Z95 / Math.sqrt(plates);
        double probes = Math.sqrt(2) * settings.tolerances().temperatureOffset() / Z95;
        offset = Math.min(MAX_RELATIVE_SD, probes / Math.max(1e-9, Math.abs(data.meanDifference())));
    }

    Estimate r() {
        FilmResistances films = fit.data().films();
        double share = probeToProbe / fit.r();
        // A judgement, not fitted: a real surface resistance deviates from ISO 6946's by a quarter.
        double model = Math.hypot(share * modelError, 0.25 * Math.hypot(films.inside(), films.outside()) / fit.r());
        return estimate(fit.r(), sd.r(), fit.summary().r(), model, share * Math.hypot(gain, offset));
    }

    Estimate u() {
        Range r = fit.summary().r();
        double share = probeToProbe / airToAir;
        Range interval = new Range(1 / (r.high() + surfaces), Math.nextUp(1 / (r.low() + surfaces)));
        double sdOfU = sd.r() / airToAir / airToAir;
        return estimate(1 / airToAir, sdOfU, interval, share * modelError, share * Math.hypot(gain, offset));
    }

    /** Where the wide prior's top is all that bounds C from above, the data give a lower bound at most. */
    Estimate c() {
        Range interval = fit.summary().c();
        double model = Math.hypot(lackOfFit.modelError(sd.c() / fit.c()), Math.log(cubicFit.c() / fit.c()));
        Estimate estimate = estimate(fit.c(), sd.c(), interval, model, gain);
        Range wide = UniformPrior.WIDE.c();
        if (!fit.prior().c().equals(wide)) {
            return estimate;
        }
        // A posterior that only follows the uniform prior has its interval at 2.5 to 97.5 % of the prior's top.
        if (interval.high() > 0.9 * wide.high()) {
            boolean boundedBelow = interval.low() > 0.05 * wide.high() && !lackOfFit.poor();
            return boundedBelow ? new Estimate(null, null, estimate.low(), null, null, null) : Estimate.UNKNOWN;
        }
        // As for U, an interval that spans more than a factor of three is no measurement.
        return interval.high() > 3 * interval.low() ? Estimate.UNKNOWN : estimate;
    }

    List<Contribution> budget() {
        double share = probeToProbe / airToAir;
        return List.of(
                new Contribution("noise", sd.r() / airToAir, false),
                new Contribution("model-error", share * modelError, false),
                new Contribution("flux-gain", share * gain, true),
                new Contribution("temperature-offset", share * offset, true));
    }

    private static Estimate estimate(double value, double sd, Range interval, double modelError, double calibration) {
        double model = Z95 * Math.min(MAX_RELATIVE_SD, modelError);
        double sensors = Z95 * Math.min(MAX_RELATIVE_SD, calibration);
        double below = Math.hypot(Math.max(0, Math.log(value / interval.low())), model);
        double above = Math.hypot(Math.max(0, Math.log(interval.high() / value)), model);
        return new Estimate(
                value,
                Math.hypot(sd, value * model / Z95),
                value * Math.exp(-below),
                value * Math.exp(above),
                value * Math.exp(-Math.hypot(below, sensors)),
                value * Math.exp(Math.hypot(above, sensors)));
    }
}
