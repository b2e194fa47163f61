package io.wallflux.thermal.paper;

import static io.wallflux.thermal.paper.UniformPrior.clamp;

import io.wallflux.thermal.settings.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The R and C at which a log-likelihood is greatest within the prior's bounds, by Newton's method in their logs.
 *
 * <p>Commons Math's BOBYQA was tried in its place. On 42 simulated fits it took as many evaluations (1468 to 1574), and
 * it moved the grid study's last digit and every seeded chain. Laplace's approximation needs the derivatives anyway.
 *
 * @param converged false if the search ran out of iterations, or stalled short of the maximum
 */
record LikelihoodMaximum(double r, double c, double logLikelihood, boolean converged) {
    /** At a factor of e each, enough to cross the widest prior several times. */
    private static final int MAX_ITERATIONS = 60;

    /** Enough to bring the longest step below the differencing step. */
    private static final int MAX_HALVINGS = 12;

    /** The search stops at a smaller gain, in nats: that of a move by 0.005 standard deviations. */
    private static final double MIN_GAIN = 1e-5;

    /** It has converged if Newton's step then promises less than this: a move by a third of a standard deviation. */
    private static final double MAX_GAIN_LEFT = 0.05;

    /** The scan has a point for each factor of 2.4 in the widest prior of C, and the best two start a search each. */
    private static final int SCAN_POINTS = 9;

    private static final int STARTS = 2;

    /** Searches the whole prior. The likelihood can have several peaks in C, so a scan over C gives the starts. */
    static LikelihoodMaximum of(SlabLikelihood likelihood, UniformPrior prior) {
        DoubleBinaryOperator surface = profiled(likelihood, prior);
        Range logC = UniformPrior.logOf(prior.c());
        List<LikelihoodMaximum> scan = new ArrayList<>();
        double r = clamp(0.5, prior.r());
        for (int i = 0; i < SCAN_POINTS; i++) {
            double c = Math.exp(logC.low() + logC.width() * (i + 0.5) / SCAN_POINTS);
            r = balanceHeat(likelihood, balanceHeat(likelihood, r, c, prior), c, prior);
            scan.add(evaluate(surface, r, c));
        }
        Comparator<LikelihoodMaximum> byLikelihood = Comparator.comparingDouble(LikelihoodMaximum::logLikelihood);
        return scan.stream()
                .filter(start -> Double.isFinite(start.logLikelihood))
                .sorted(byLikelihood.reversed())
                .limit(STARTS)
                .map(start -> start.maximise(surface, prior))
                .max(byLikelihood)
                .orElseThrow(() -> new ArithmeticException("The likelihood is nowhere finite"));
    }

    /** The maximum of another likelihood, searched for from this one. */
    LikelihoodMaximum refit(SlabLikelihood likelihood, UniformPrior prior) {
        return maximise(profiled(likelihood, prior), prior);
    }

    /** For a study, whose result has no status in which to say that the search failed. */
    LikelihoodMaximum orRefuse() {
        if (!converged) {
            throw new IllegalArgumentException("The search for the best fit did not converge");
        }
        return this;
    }

    /** The log-likelihood of R and C at the best τ₀. */
    private static DoubleBinaryOperator profiled(SlabLikelihood likelihood, UniformPrior prior) {
        return (r, c) -> likelihood.at(r, c).best(prior.tau0());
    }

    /** Scales R, by ten at most, so that the slab passes the heat that was measured: at the inside plate if it can. */
    private static double balanceHeat(SlabLikelihood likelihood, double r, double c, UniformPrior prior) {
        SlabData data = likelihood.data();
        double[][] response = likelihood.response(r, c, data.steadyMiddle(r));
        double films = data.films().around(0);
        for (int face = 0; face < 2; face++) {
            double measured = 0;
            double modelled = 0;
            for (int t = 0; t < data.size(); t++) {
                if (!Double.isNaN(data.fluxes()[face][t])) {
                    measured += data.fluxes()[face][t];
                    modelled += response[face][t];
                }
            }
            if (modelled / measured > 0) {
                double balanced = (r + films) * (modelled / measured) - films;
                return clamp(Math.max(r / 10, Math.min(10 * r, balanced)), prior.r());
            }
        }
        return r;
    }

    /** Searches from this R and C. Each step is of a factor of e at most, and is halved until it gains. */
    LikelihoodMaximum maximise(DoubleBinaryOperator surface, UniformPrior prior) {
        LikelihoodMaximum here = evaluate(surface, r, c);
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            LikelihoodDerivatives slope = LikelihoodDerivatives.of(surface, here.r, here.c, here.logLikelihood);
            LikelihoodDerivatives.Step step = slope.newtonStep(
                    heldByBound(here.r, slope.byR(), prior.r()), heldByBound(here.c, slope.byC(), prior.c()));
            double length = Math.hypot(step.logR(), step.logC());
            double share = Math.min(1, 1 / length);
            LikelihoodMaximum next = here;
            for (int halving = 0; halving < MAX_HALVINGS && next.equals(here) && share > 0; halving++, share /= 2) {
                LikelihoodMaximum trial = evaluate(
                        surface,
                        clamp(here.r * Math.exp(share * step.logR()), prior.r()),
                        clamp(here.c * Math.exp(share * step.logC()), prior.c()));
                next = trial.logLikelihood > here.logLikelihood ? trial : here;
            }
            if (!(next.logLikelihood - here.logLikelihood > MIN_GAIN)) {
                double promised = (slope.byR() * step.logR() + slope.byC() * step.logC()) / 2;
                // The derivatives cannot resolve a step that is shorter than their own.
                boolean arrived = promised < MAX_GAIN_LEFT || length < LikelihoodDerivatives.STEP;
                return new LikelihoodMaximum(next.r, next.c, next.logLikelihood, arrived);
            }
            here = next;
        }
        return here;
    }

    private static LikelihoodMaximum evaluate(DoubleBinaryOperator surface, double r, double c) {
        return new LikelihoodMaximum(r, c, surface.applyAsDouble(r, c), false);
    }

    /** Whether a value lies on a bound, and the slope leads beyond it. */
    private static boolean heldByBound(double value, double slope, Range range) {
        return slope > 0 ? value >= range.high() : value <= range.low();
    }
}
