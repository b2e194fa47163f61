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

/** Runs the studies that were asked for. One that cannot be run is listed with its reason, and the rest go on. */
final class StudyRunner {
    private static final String NOTHING_FITTED = "No wall could be fitted to the readings.";

    private final StudyRequest request;
    private final Settings settings;
    private final PrintWriter err;
    private final List<Studies.NotRun> notRun = new ArrayList<>();

    StudyRunner(StudyRequest request, Settings settings, PrintWriter err) {
        this.request = request;
        this.settings = settings;
        this.err = err;
    }

    Studies of(Readings readings, Window window, Fit fit) {
        Schedule chains = request.chains();
        int step = window.span().stepSeconds();
        return new Studies(
                chains == null ? null : attempt("mcmc", () -> sample(window, fit, chains)),
                run(Study.BOUNDARIES, () -> BoundaryComparison.of(window, settings)),
                run(Study.STEP, () -> StepChoice.of(readings, settings)),
                run(Study.NOISE, () -> StepChoice.test(readings, settings, step)),
                run(Study.PROFILES, () -> ProfileComparison.of(window, settings)),
                run(Study.PREDICTION, () -> fluxes(window, fit)),
                run(
                        Study.GRID,
                        () -> GridConvergence.of(window, settings, new ProgressPrinter(err, "Refining the grid"))),
                run(Study.SUBSAMPLING, () -> subsampling(readings)),
                List.copyOf(notRun));
    }

    private Sample sample(Window window, Fit fit, Schedule chains) {
        if (fit.parameters().length == 0) {
            throw new IllegalArgumentException(NOTHING_FITTED);
        }
        Estimator estimator = Inference.estimator(settings.method());
        return Metropolis.run(
                () -> estimator.density(window, settings, fit),
                chains,
                new ProgressPrinter(err, "Sampling the posterior"));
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
        for (StudyRequest.Subsample each : request.subsamples()) {
            String name = each.length() + ":" + each.kept();
            Subsampling study = attempt(
                    "subsampling " + name,
                    () -> Subsampling.of(
                            readings,
                            settings,
                            each.length(),
                            each.kept(),
                            request.repeats(),
                            request.seed(),
                            new ProgressPrinter(err, "Subsampling " + name)));
            if (study != null) {
                done.add(study);
            }
        }
        return done.isEmpty() ? null : done;
    }

    private <T> @Nullable T run(Study study, Supplier<@Nullable T> work) {
        if (!request.has(study)) {
            return null;
        }
        String name = FlagValues.key(study);
        if (study.needsPaperMethod() && settings.method() != Method.PAPER) {
            notRun.add(new Studies.NotRun(name, "A study of the paper's single slab needs --method paper."));
            return null;
        }
        return attempt(name, work);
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
