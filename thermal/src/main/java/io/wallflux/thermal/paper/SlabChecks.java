package io.wallflux.thermal.paper;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.diagnosis.Finding;
import io.wallflux.thermal.diagnosis.Finding.Effect;
import io.wallflux.thermal.diagnosis.FindingKind;
import io.wallflux.thermal.diagnosis.Verdict;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The evidence on a slab's fit that the verdict weighs. */
final class SlabChecks {
    /**
     * A value needs U's interval to span a factor of 3 at most. Drift is judged by a quarter of the record, less than the
     * field method leaves out of a short one, so only half the target is allowed for it.
     */
    static final Verdict.Criteria CRITERIA = new Verdict.Criteria(Math.sqrt(3), 24, 0.5);

    private SlabChecks() {}

    static Verdict.Evidence of(Window window, Settings settings, SlabFit fit, List<Finding> findings, Estimate u) {
        SlabData data = fit.data();
        double low = Objects.requireNonNull(u.low());
        double high = Objects.requireNonNull(u.high());
        return new Verdict.Evidence(
                fit.r(),
                Math.sqrt(high / low),
                (high - low) / (2 * Objects.requireNonNull(u.value())),
                data.hours(),
                Math.abs(data.meanDifference()),
                data.measures(INSIDE) && data.measures(OUTSIDE),
                0,
                () -> drift(window, settings, fit),
                Finding.withThoseOf(window, findings));
    }

    static List<Finding> findings(Priors stated, SlabFit fit, LackOfFit lackOfFit) {
        List<Finding> findings = new ArrayList<>();
        double difference = Math.abs(fit.data().meanDifference());
        if (difference < Verdict.SMALL_DIFFERENCE) {
            findings.add(FindingKind.SMALL_DIFFERENCE.found(Effect.NOT_CONVERGED, List.of(), difference));
        }
        if (lackOfFit.poor()) {
            findings.add(
                    FindingKind.NOT_A_SLAB.found(Effect.NOT_CONVERGED, List.of(), Math.sqrt(lackOfFit.inflation())));
        }
        // C and tau0 reach the edge of the default prior whenever the data do not see them, which does not harm R.
        Effect ofEdge = null;
        if (onEdge(fit.r(), fit.prior().r())) {
            ofEdge = stated.r() == null ? Effect.NO_VALUE : Effect.NOT_CONVERGED;
        } else if (onEdge(fit.c(), fit.prior().c())
                || onEdge(fit.tau0(), fit.prior().tau0())) {
            ofEdge = stated.c() == null ? Effect.NONE : Effect.NOT_CONVERGED;
        }
        if (ofEdge != null) {
            findings.add(FindingKind.SLAB_ON_EDGE.found(ofEdge, List.of(), fit.r(), fit.c(), fit.tau0()));
        }
        if (!fit.maximum().converged()) {
            findings.add(FindingKind.FIT_UNFINISHED.found(Effect.NOT_CONVERGED, List.of()));
        }
        return findings;
    }

    /** The relative change from probe to probe without the last quarter of the blocks; 1 if the rest gives no fit. */
    private static double drift(Window window, Settings settings, SlabFit fit) {
        SlabData whole = fit.data();
        return SlabData.of(window.slice(0, whole.first() + whole.size() * 3 / 4), settings)
                .map(part -> fit.maximum().refit(new SlabLikelihood(part), fit.prior()))
                .filter(LikelihoodMaximum::converged)
                .map(earlier -> Math.abs(earlier.r() - fit.r()) / whole.films().around(fit.r()))
                .orElse(1.0);
    }

    private static boolean onEdge(double value, Range range) {
        return value <= range.low() || value >= range.high();
    }
}
