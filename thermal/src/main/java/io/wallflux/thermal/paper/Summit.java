package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** The R and C at which a log-likelihood is greatest within the prior's box, found by Newton's method in their logs. */
record Summit(double r, double c, double logLikelihood) {
    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 12;
    private static final double LONGEST_STEP = 1;
    private static final double SMALLEST_RISE = 1e-5;
    private static final int SCAN = 9;
    private static final int STARTS = 2;

    /** Searches the whole box. The likelihood can have several peaks in C, so a scan over C gives the starts. */
    static Summit of(Likelihood likelihood, Box box) {
        DoubleBinaryOperator surface = surface(likelihood, box);
        Range logC = Box.logOf(box.c());
        List<Summit> scan = new ArrayList<>();
        double r = Box.clamp(0.5, box.r());
        for (int i = 0; i < SCAN; i++) {
            double c = Math.exp(logC.low() + logC.width() * (i + 0.5) / SCAN);
            r = balanced(likelihood, balanced(likelihood, r, c, box), c, box);
            scan.add(new Summit(r, c, surface.applyAsDouble(r, c)));
        }
        Comparator<Summit> height = Comparator.comparingDouble(Summit::logLikelihood);
        return scan.stream()
                .filter(start -> Double.isFinite(start.logLikelihood))
                .sorted(height.reversed())
                .limit(STARTS)
                .map(start -> start.climb(surface, box))
                .max(height)
                .orElseThrow(() -> new ArithmeticException("The likelihood is nowhere finite"));
    }

    /** The peak of another likelihood that is nearest to this one's. */
    Summit nearby(Likelihood likelihood, Box box) {
        return climb(surface(likelihood, box), box);
    }

    private static DoubleBinaryOperator surface(Likelihood likelihood, Box box) {
        return (r, c) -> likelihood.at(r, c).best(box.tau0());
    }

    /** R after a step towards the one at which the slab passes as much heat as was measured. */
    private static double balanced(Likelihood likelihood, double r, double c, Box box) {
        Campaign campaign = likelihood.campaign();
        double[][] response = likelihood.response(r, c, campaign.steadyMiddle(r));
        double ratio = 0;
        for (int face = 1; face >= 0; face--) {
            double measured = 0;
            double modelled = 0;
            for (int t = 0; t < campaign.size(); t++) {
                if (!Double.isNaN(campaign.fluxes()[face][t])) {
                    measured += campaign.fluxes()[face][t];
                    modelled += response[face][t];
                }
            }
            ratio = modelled / measured > 0 ? modelled / measured : ratio;
        }
        double films = campaign.films().around(0);
        return ratio > 0 ? Box.clamp(Math.max(r / 10, Math.min(10 * r, (r + films) * ratio - films)), box.r()) : r;
    }

    Summit climb(DoubleBinaryOperator surface, Box box) {
        Summit here = new Summit(r, c, surface.applyAsDouble(r, c));
        for (int i = 0; i < MOST_STEPS; i++) {
            Curvature slope = Curvature.of(surface, here);
            double[] step = slope.ascent(pinned(here.r, slope.byR(), box.r()), pinned(here.c, slope.byC(), box.c()));
            double length = Math.min(1, LONGEST_STEP / Math.hypot(step[0], step[1]));
            Summit next = here;
            for (int halving = 0; halving < MOST_HALVINGS && next.equals(here); halving++, length /= 2) {
                double nextR = Box.clamp(here.r * Math.exp(length * step[0]), box.r());
                double nextC = Box.clamp(here.c * Math.exp(length * step[1]), box.c());
                double value = Double.isNaN(nextR + nextC) ? Double.NaN : surface.applyAsDouble(nextR, nextC);
                next = value > here.logLikelihood ? new Summit(nextR, nextC, value) : here;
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
