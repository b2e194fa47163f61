package io.wallflux.cli.analysis;

import io.wallflux.thermal.paper.Subsampling;
import io.wallflux.thermal.sampling.Schedule;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the further analyses. */
final class StudyFlags {
    private static final List<String> PAPERS_SUBSAMPLES = List.of("5:4", "5:3", "10:8", "10:7", "10:6");
    private static final int USUAL_REPEATS = 100;

    @Option(
            names = "--mcmc",
            paramLabel = "STEPS",
            description = "Samples the posterior by Metropolis-Hastings. The paper takes 101000 steps.")
    private @Nullable Integer steps;

    @Option(
            names = "--burn-in",
            paramLabel = "STEPS",
            description = "How many of those steps are dropped. Default: by the model's size.")
    private @Nullable Integer burnIn;

    @Option(
            names = "--thin",
            paramLabel = "N",
            description = "Keeps one step in N. Default: 20, or fewer in a short run.")
    private @Nullable Integer thinning;

    @Option(
            names = "--study",
            paramLabel = "NAME",
            split = ",",
            description = {
                "step: compares lengths of block.",
                "noise: tests whether the noise is white.",
                "prediction: sets predicted against measured flux.",
                "all: every study that suits the method.",
                "With --method paper only:",
                "boundaries: exact beside integrated out.",
                "profiles: four initial profiles, by AIC.",
                "grid: convergence in space and time.",
                "subsampling: scatter on parts of the readings."
            })
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--subsample",
            paramLabel = "L:B",
            split = ",",
            description = "Subsampling that keeps B of every L readings. Default: 5:4,5:3,10:8,10:7,10:6.")
    private List<String> subsamples = new ArrayList<>();

    @Option(
            names = "--subsample-repeats",
            paramLabel = "N",
            description = "How often each subsampling is drawn. Default: 100.")
    private @Nullable Integer repeats;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds --mcmc and subsampling. Default: 1.")
    private long seed = 1;

    /** Checks the flags, so that a mistake is refused before any file is read. */
    StudyRequest request(Settings settings) {
        if (steps == null && (burnIn != null || thinning != null)) {
            throw new IllegalArgumentException("--burn-in and --thin belong to --mcmc STEPS, which is missing");
        }
        Set<Study> studies = EnumSet.noneOf(Study.class);
        names.forEach(name -> studies.add(Objects.requireNonNull(FlagValues.choice("--study", name, Study.class))));
        if (!subsamples.isEmpty() || repeats != null) {
            studies.add(Study.SUBSAMPLING);
        }
        for (Study study : studies) {
            if (study.needsPaperMethod() && settings.method() != Method.PAPER) {
                throw new IllegalArgumentException(
                        "The study '" + FlagValues.key(study) + "' examines the paper's single"
                                + " slab, and says nothing about the field method's result. Add --method paper to run it.");
            }
        }
        if (settings.step() == null) {
            studies.add(Study.STEP);
        }
        int draws = Objects.requireNonNullElse(repeats, USUAL_REPEATS);
        if (draws < 2 || draws > Subsampling.MAX_REPEATS) {
            throw FlagValues.refusal("--subsample-repeats", "2 to " + Subsampling.MAX_REPEATS, Integer.toString(draws));
        }
        return new StudyRequest(
                steps == null ? null : new Schedule(steps, burnIn, thinning, seed),
                studies,
                (subsamples.isEmpty() ? PAPERS_SUBSAMPLES : subsamples)
                        .stream().map(StudyFlags::subsample).toList(),
                draws,
                seed);
    }

    private static StudyRequest.Subsample subsample(String text) {
        String wanted = "L:B, whole numbers with B from 1 to L, such as 5:4";
        double[] pair = FlagValues.pair("--subsample", wanted, text);
        int length = (int) pair[0];
        int kept = (int) pair[1];
        if (length != pair[0] || kept != pair[1] || kept < 1 || kept > length) {
            throw FlagValues.refusal("--subsample", wanted, text);
        }
        return new StudyRequest.Subsample(length, kept);
    }
}
