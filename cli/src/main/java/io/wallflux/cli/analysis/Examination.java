package io.wallflux.cli.analysis;

import io.wallflux.report.FluxCheck;
import io.wallflux.report.Studies;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.paper.BoundaryComparison;
import io.wallflux.thermal.paper.GridConvergence;
import io.wallflux.thermal.paper.ProfileComparison;
import io.wallflux.thermal.paper.Subsampling;
import io.wallflux.thermal.posterior.Estimator;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.sampling.Metropolis;
import io.wallflux.thermal.sampling.Sample;
import io.wallflux.thermal.sampling.Schedule;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.StepChoice;
import io.wallflux.thermal.window.Window;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs an agenda's studies. One that the readings cannot bear is noted with its reason, and the rest go on. */
final class Examination {
    private static final String NOTHING_FITTED = "No wall could be fitted to the readings.";

    private final Agenda agenda;
    private final Settings settings;
    private final PrintWriter err;
    private final List<Studies.NotRun> notRun = new ArrayList<>();

    Examination(Agenda agenda, Settings settings, PrintWriter err) {
        this.agenda = agenda;
        this.settings = settings;
        this.err = err;
    }

    Studies of(Readings readings, Window window, Fit fit) {
        Schedule chains = agenda.chains();
        return new Studies(
                chains == null ? null : attempt("mcmc", () -> sample(window, fit, chains)),
                run(Study.BOUNDARIES, () -> BoundaryComparison.of(window, settings)),
                run(Study.STEP, () -> StepChoice.of(readings, settings)),
                run(
                        Study.NOISE,
                        () -> StepChoice.test(readings, settings, window.span().stepSeconds())),
                run(Study.PROFILES, () -> ProfileComparison.of(window, settings)),
                run(Study.PREDICTION, () -> fluxes(window, fit)),
                run(Study.GRID, () -> GridConvergence.of(window, settings, new Progress(err, "Refining the grid"))),
                run(Study.SUBSAMPLING, () -> subsampling(readings)),
                List.copyOf(notRun));
    }

    private Sample sample(Window window, Fit fit, Schedule chains) {
        if (fit.parameters().length == 0) {
            throw new IllegalArgumentException(NOTHING_FITTED);
        }
        Estimator estimator = Inference.estimator(settings.method());
        return Metropolis.run(
                () -> estimator.density(window, settings, fit), chains, new Progress(err, "Sampling the posterior"));
    }

    private static FluxCheck fluxes(Window window, Fit fit) {
        Prediction prediction = fit.prediction();
        if (prediction == null) {
            throw new IllegalArgumentException(NOTHING_FITTED);
        }
        return FluxCheck.of(window.blocks(), prediction);
    }

    private @Nullable List<Subsampling> subsampling(Readings readings) {
        List<Subsampling> done = new ArrayList<>();
        for (Agenda.Subsample each : agenda.subsamples()) {
            String name = each.length() + ":" + each.kept();
            Subsampling study = attempt(
                    "subsampling " + name,
                    () -> Subsampling.of(
                            readings,
                            settings,
                            each.length(),
                            each.kept(),
                            agenda.repeats(),
                            agenda.seed(),
                            new Progress(err, "Subsampling " + name)));
            if (study != null) {
                done.add(study);
            }
        }
        return done.isEmpty() ? null : done;
    }

    private <T> @Nullable T run(Study study, Supplier<@Nullable T> work) {
        if (!agenda.has(study)) {
            return null;
        }
        if (study.ofTheSlab() && settings.method() != Method.PAPER) {
            notRun.add(
                    new Studies.NotRun(Values.key(study), "A study of the paper's single slab needs --method paper."));
            return null;
        }
        return attempt(Values.key(study), work);
    }

    private <T> @Nullable T attempt(String name, Supplier<@Nullable T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException refusal) {
            notRun.add(new Studies.NotRun(name, String.valueOf(refusal.getMessage())));
            return null;
        }
    }
}
