package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** The R and C at which a log-likelihood is greatest within the prior's box, found by Newton's method in their logs. */
record LikelihoodMaximum(double r, double c, double logLikelihood) {
    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 12;
    private static final double LONGEST_STEP = 1;
    private static final double SMALLEST_RISE = 1e-5;
    private static final int SCAN = 9;
    private static final int STARTS = 2;

    /** Searches the whole box. The likelihood can have several peaks in C, so a scan over C gives the starts. */
    static LikelihoodMaximum of(SlabLikelihood likelihood, UniformPrior prior) {
        DoubleBinaryOperator surface = surface(likelihood, prior);
        Range logC = UniformPrior.logOf(prior.c());
        List<LikelihoodMaximum> scan = new ArrayList<>();
        double r = UniformPrior.clamp(0.5, prior.r());
        for (int i = 0; i < SCAN; i++) {
            double c = Math.exp(logC.low() + logC.width() * (i + 0.5) / SCAN);
            r = balanced(likelihood, balanced(likelihood, r, c, prior), c, prior);
            scan.add(new LikelihoodMaximum(r, c, surface.applyAsDouble(r, c)));
        }
        Comparator<LikelihoodMaximum> height = Comparator.comparingDouble(LikelihoodMaximum::logLikelihood);
        return scan.stream()
                .filter(start -> Double.isFinite(start.logLikelihood))
                .sorted(height.reversed())
                .limit(STARTS)
                .map(start -> start.maximise(surface, prior))
                .max(height)
                .orElseThrow(() -> new ArithmeticException("The likelihood is nowhere finite"));
    }

    /** The peak of another likelihood that is nearest to this one's. */
    LikelihoodMaximum refit(SlabLikelihood likelihood, UniformPrior prior) {
        return maximise(surface(likelihood, prior), prior);
    }

    private static DoubleBinaryOperator surface(SlabLikelihood likelihood, UniformPrior prior) {
        return (r, c) -> likelihood.at(r, c).best(prior.tau0());
    }

    /** R after a step towards the one at which the slab passes as much heat as was measured. */
    private static double balanced(SlabLikelihood likelihood, double r, double c, UniformPrior prior) {
        SlabData data = likelihood.data();
        double[][] response = likelihood.response(r, c, data.steadyMiddle(r));
        double ratio = 0;
        for (int face = 1; face >= 0; face--) {
            double measured = 0;
            double modelled = 0;
            for (int t = 0; t < data.size(); t++) {
                if (!Double.isNaN(data.fluxes()[face][t])) {
                    measured += data.fluxes()[face][t];
                    modelled += response[face][t];
                }
            }
            ratio = modelled / measured > 0 ? modelled / measured : ratio;
        }
        double films = data.films().around(0);
        return ratio > 0
                ? UniformPrior.clamp(Math.max(r / 10, Math.min(10 * r, (r + films) * ratio - films)), prior.r())
                : r;
    }

    LikelihoodMaximum maximise(DoubleBinaryOperator surface, UniformPrior prior) {
        LikelihoodMaximum here = new LikelihoodMaximum(r, c, surface.applyAsDouble(r, c));
        for (int i = 0; i < MOST_STEPS; i++) {
            LikelihoodDerivatives slope = LikelihoodDerivatives.of(surface, here);
            double[] step =
                    slope.ascent(pinned(here.r, slope.byR(), prior.r()), pinned(here.c, slope.byC(), prior.c()));
            double length = Math.min(1, LONGEST_STEP / Math.hypot(step[0], step[1]));
            LikelihoodMaximum next = here;
            for (int halving = 0; halving < MOST_HALVINGS && next.equals(here); halving++, length /= 2) {
                double nextR = UniformPrior.clamp(here.r * Math.exp(length * step[0]), prior.r());
                double nextC = UniformPrior.clamp(here.c * Math.exp(length * step[1]), prior.c());
                double value = Double.isNaN(nextR + nextC) ? Double.NaN : surface.applyAsDouble(nextR, nextC);
                next = value > here.logLikelihood ? new LikelihoodMaximum(nextR, nextC, value) : here;
            }
            if (!(next.logLikelihood - here.logLikelihood > SMALLEST_RISE)) {
                return next;
            }
            here = next;
        }
        return here;
    }

    /** Whether a value lies on a side of the box that the slope presses it against. */
    private static boolean pinned(double value, double slope, Range range) {
        return slope > 0 ? value >= range.high() : value <= range.low();
    }
}
