package io.wallflux.thermal.paper;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.window.Window;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;

/**
 * The information in part of a window, fitted alone and with its own τ₀. Its likelihood is taken as Gaussian in
 * log R and log C about the fitted slab, with the Fisher information for its precision, and is cut by the prior.
 * Its deviations grow by the same factor for model error as the whole window's did.
 */
final class SlabInformation implements Information {
    /** Of the forward differences in log R and log C, whose relative error is of the same size. */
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
        SlabDensity posterior = SlabDensity.of(window, settings, fit);
        prior = posterior.prior();
        r = posterior.r(posterior.mode());
        c = posterior.c(posterior.mode());
        sdOfR = SlabParameters.deviations(posterior.covariance()).r();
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
        Lesson nothing = new Lesson(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        return SlabData.of(window.slice(from, to), settings).map(this::lesson).orElse(nothing);
    }

    private Lesson lesson(SlabData data) {
        SlabLikelihood likelihood = new SlabLikelihood(data);
        Tau0Likelihood alongTau0 = likelihood.at(r, c);
        double tau0 = UniformPrior.clamp(alongTau0.centre(), prior.tau0());
        Slab slab = likelihood.slab(r, c);
        KalmanFilter filter = likelihood.filter(slab);
        double[][] response = likelihood.response(r, c, tau0);
        double[][] tent = filter.whiten(slab.system().relax(slab.shapes()[0], data.size()));
        double[][] byR = filter.whiten(derivative(response, likelihood.response(r * Math.exp(STEP), c, tau0)));
        double[][] byC = filter.whiten(derivative(response, likelihood.response(r, c * Math.exp(STEP), tau0)));
        double tentByR = SlabLikelihood.projectOut(tent, byR);
        double tentByC = SlabLikelihood.projectOut(tent, byC);
        double rr = dot(byR, byR);
        double rc = dot(byR, byC);
        double cc = dot(byC, byC);
        Tau0Likelihood.Source gaussian = (otherR, otherC) -> {
            double x = Math.log(otherR / r);
            double y = Math.log(otherC / c);
            return new Tau0Likelihood(
                    -0.5 * (rr * x * x + 2 * rc * x * y + cc * y * y),
                    tau0 - tentByR * x - tentByC * y,
                    alongTau0.precision());
        };
        PosteriorSummary summary = PosteriorSummary.of(gaussian, r, c, prior);
        double sdRatio = summary.sd().r() / sdOfR;
        return new Lesson(summary.gain(), sdRatio * whole.relativeSdOfR(), sdRatio * whole.relativeSdOfU());
    }

    private static double[][] derivative(double[][] before, double[][] after) {
        for (int face = 0; face < 2; face++) {
            after[face] = MathArrays.scale(1 / STEP, MathArrays.ebeSubtract(after[face], before[face]));
        }
        return after;
    }
}
