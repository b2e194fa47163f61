package io.wallflux.thermal.paper;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.window.Window;
import java.util.Objects;

/**
 * What part of a window would teach as a campaign of its own, with its own τ₀. Its likelihood is taken as Gaussian in
 * log R and log C about the fitted slab, with the Fisher information for its precision, and is cut by the prior's box.
 * Its deviations grow by the same factor for model error as the whole window's did.
 */
final class SlabInformation implements Information {
    private static final Lesson NOTHING = new Lesson(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final double STEP = 1e-4;

    private final Window window;
    private final Settings settings;
    private final UniformPrior prior;
    private final double r;
    private final double c;
    private final double sdOfR;
    private final Lesson whole;

    SlabInformation(Window window, Settings settings, Fit fit) {
        this.window = window;
        this.settings = settings;
        prior = UniformPrior.of(settings.priors());
        double[] parameters = SlabDensity.checked(fit.parameters());
        r = parameters[0];
        c = parameters[1];
        sdOfR = Math.sqrt(parameters[3]);
        whole = new Lesson(
                Objects.requireNonNullElse(fit.posterior().informationGain(), 0.0),
                relativeSd(fit.posterior().r()),
                relativeSd(fit.posterior().u()));
    }

    private static double relativeSd(Estimate estimate) {
        Double value = estimate.value();
        Double sd = estimate.sd();
        return value == null || sd == null ? Double.POSITIVE_INFINITY : sd / value;
    }

    @Override
    public Lesson over(int from, int to) {
        if (from == 0 && to == window.span().samples()) {
            return whole;
        }
        return SlabData.of(window.slice(from, to), settings).map(this::lesson).orElse(NOTHING);
    }

    private Lesson lesson(SlabData data) {
        SlabLikelihood likelihood = new SlabLikelihood(data);
        Tau0Likelihood alongTau0 = likelihood.at(r, c);
        double tau0 = UniformPrior.clamp(alongTau0.centre(), prior.tau0());
        Slab slab = likelihood.slab(r, c);
        KalmanFilter filter = likelihood.filter(slab);
        double[][] response = likelihood.response(r, c, tau0);
        double[][] tent = filter.whiten(slab.system().relax(slab.shapes()[0], data.size()));
        double[][] byR = filter.whiten(slope(response, likelihood.response(r * Math.exp(STEP), c, tau0)));
        double[][] byC = filter.whiten(slope(response, likelihood.response(r, c * Math.exp(STEP), tau0)));
        double tentByR = SlabLikelihood.remove(tent, byR);
        double tentByC = SlabLikelihood.remove(tent, byC);
        double rr = SlabLikelihood.dot(byR, byR);
        double rc = SlabLikelihood.dot(byR, byC);
        double cc = SlabLikelihood.dot(byC, byC);
        Tau0Likelihood.Source gaussian = (otherR, otherC) -> {
            double x = Math.log(otherR / r);
            double y = Math.log(otherC / c);
            return new Tau0Likelihood(
                    -0.5 * (rr * x * x + 2 * rc * x * y + cc * y * y),
                    tau0 - tentByR * x - tentByC * y,
                    alongTau0.precision());
        };
        PosteriorSummary summary = PosteriorSummary.of(gaussian, new LikelihoodMaximum(r, c, 0, true), prior);
        double wider = summary.sd(0) / sdOfR;
        return new Lesson(summary.gain(), wider * whole.relativeSdOfR(), wider * whole.relativeSdOfU());
    }

    private static double[][] slope(double[][] before, double[][] after) {
        for (int face = 0; face < 2; face++) {
            for (int t = 0; t < after[face].length; t++) {
                after[face][t] = (after[face][t] - before[face][t]) / STEP;
            }
        }
        return after;
    }
}
