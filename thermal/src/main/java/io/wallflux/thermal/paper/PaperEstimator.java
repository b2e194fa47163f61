package io.wallflux.thermal.paper;

import io.wallflux.thermal.diagnosis.Finding;
import io.wallflux.thermal.diagnosis.Verdict;
import io.wallflux.thermal.diagnosis.WiringCheck;
import io.wallflux.thermal.iso9869.AverageMethod;
import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Estimator;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WindowNotes;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The method of arXiv:1608.03855: one slab, white noise, uniform priors, and Laplace's approximation. */
public final class PaperEstimator implements Estimator {
    private static final String TOO_LITTLE =
            "A fit needs a temperature on each side and a heat flux together, for at least " + SlabData.FEWEST_BLOCKS
                    + " blocks.";

    @Override
    public Fit fit(Window window, Settings settings) {
        return SlabData.of(window, settings)
                .map(data -> report(
                        window, settings, SlabFit.of(new SlabLikelihood(data), UniformPrior.of(settings.priors()))))
                .orElseGet(() -> nothing(window, settings, TOO_LITTLE, List.of()));
    }

    @Override
    public Information information(Window window, Settings settings, Fit fit) {
        return new SlabInformation(window, settings, fit);
    }

    @Override
    public Density density(Window window, Settings settings, Fit fit) {
        return SlabDensity.of(window, settings, fit);
    }

    private static Fit report(Window window, Settings settings, SlabFit fit) {
        LackOfFit lackOfFit = LackOfFit.of(fit.likelihood(), fit.r(), fit.c(), fit.tau0());
        SlabUncertainty uncertainty = new SlabUncertainty(fit, lackOfFit, settings);
        List<Finding> findings = SlabChecks.findings(settings.priors(), fit, lackOfFit);
        Verdict.Evidence evidence = SlabChecks.of(window, settings, fit, findings, uncertainty.u());
        Verdict verdict = Verdict.of(evidence, SlabChecks.CRITERIA, settings.target());
        boolean unidentifiable = verdict.status() == Status.UNIDENTIFIABLE;
        List<Warning> miswired = unidentifiable || lackOfFit.poor()
                ? WiringCheck.of(window, settings)
                        .map(finding -> finding.warning().asReason())
                        .stream()
                        .toList()
                : List.of();
        if (!miswired.isEmpty()) {
            return nothing(window, settings, miswired.get(0).message(), miswired);
        }
        Estimate c = unidentifiable ? Estimate.UNKNOWN : uncertainty.c();
        boolean trusted = c.value() != null && !lackOfFit.poor();
        Posterior posterior = new Posterior(
                Method.PAPER,
                Model.HOMOGENEOUS,
                window.span(),
                verdict.status(),
                verdict.reason(),
                verdict.reported(uncertainty.r()),
                verdict.reported(uncertainty.u()),
                c,
                c.value() == null ? null : fit.summary().correlation(),
                fit.summary().gain(),
                uncertainty.budget(),
                AverageMethod.of(window.blocks(), settings, trusted ? List.of(new Layer(fit.r(), fit.c())) : List.of()),
                null,
                WindowNotes.warnings(window, findings.stream().map(verdict::warning)),
                window.faults(),
                WindowNotes.assumptions(window, assumptions(settings, fit)));
        return new Fit(posterior, SlabDensity.parameters(fit), SlabPrediction.of(window, fit, lackOfFit));
    }

    private static List<String> assumptions(Settings settings, SlabFit fit) {
        UniformPrior prior = fit.prior();
        FilmResistances films = fit.data().films();
        List<String> assumptions = new ArrayList<>();
        assumptions.add("The wall is one homogeneous slab, and the noise of its fluxes is white.");
        assumptions.add(
                settings.boundaries() == Boundaries.EXACT
                        ? "The smoothed temperatures are taken as exact."
                        : "The temperatures' noise is integrated out.");
        assumptions.add(String.format(
                Locale.ROOT,
                "The priors are uniform: R %.3g to %.3g m²K/W, C %.0f to %.0f J/m²K, tau0 %.1f to %.1f °C.",
                prior.r().low(),
                prior.r().high(),
                prior.c().low(),
                prior.c().high(),
                prior.tau0().low(),
                prior.tau0().high()));
        assumptions.add(String.format(
                Locale.ROOT,
                "ISO 6946 gives the surface resistances: %.2f m²K/W inside, %s, and %.2f outside, %s.",
                settings.element().insideResistance(fit.data().losingHeat()),
                use(films.inside()),
                settings.element().outsideResistance(),
                use(films.outside())));
        if (!fit.summary().gaussian()) {
            assumptions.add("The posterior is wide or cut by the prior, so quadrature gives its intervals and gain.");
        }
        if (films.outside() > 0 && settings.exposure() == Exposure.OUTDOORS) {
            assumptions.add("The outside face is taken to see the air alone: only the field method has sun and sky.");
        }
        if (!settings.build().isEmpty()) {
            assumptions.add("The known build is not used: only the field method has layers.");
        }
        return List.copyOf(assumptions);
    }

    private static String use(double film) {
        return film > 0 ? "taken off for R" : "added for U";
    }

    private static Fit nothing(Window window, Settings settings, String reason, List<Warning> warnings) {
        return Fit.nothing(
                Method.PAPER, window, reason, AverageMethod.of(window.blocks(), settings, List.of()), warnings);
    }
}
