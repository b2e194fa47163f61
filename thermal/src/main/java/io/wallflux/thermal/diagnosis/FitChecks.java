package io.wallflux.thermal.diagnosis;

import static io.wallflux.thermal.diagnosis.Finding.Effect.NONE;
import static io.wallflux.thermal.diagnosis.Finding.Effect.NOT_CONVERGED;
import static io.wallflux.thermal.diagnosis.Finding.Effect.NO_RESULT;
import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATION_TIME;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.WHITE;
import static io.wallflux.thermal.wall.Sides.FLUXES;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;
import static io.wallflux.thermal.wall.WallProperty.LOG_C;
import static io.wallflux.thermal.wall.WallProperty.LOG_R;
import static io.wallflux.thermal.wall.WallProperty.LOG_U;

import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.uncertainty.PlateMismatch;
import io.wallflux.thermal.uncertainty.WallEstimates;
import io.wallflux.thermal.wall.Construction;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.wall.WallProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The findings on a layered fit. Limits that name no source are judgements, made with the measured walls of
 * docs/accuracy.md in view.
 */
public final class FitChecks {
    /** Fewer hours than this leave too few residuals to judge. */
    static final double FEWEST_HOURS = 6;

    /** The share of a flux that noise may leave unexplained: draughts on a small flux come near it. */
    private static final double POOR_FIT = 0.3;

    /** The same for errors that last over a quarter of a day, which a campaign has too few of to average out. */
    private static final double POOR_LASTING_FIT = 0.12;

    private static final double LASTING_HOURS = 6;

    /** Three metres of granite, J/m²K. */
    private static final double LARGEST_CAPACITY = 7e6;

    /** A block counts as an outlier once its added noise is this many times the usual residual: a weight of 1/17. */
    private static final double CLEAR_OUTLIER = 4;

    /** The share of outliers that is worth a warning, ten times a normal's; and that at which they are the rule. */
    private static final double NOTABLE_OUTLIERS = 0.03;

    private static final double TOO_MANY_OUTLIERS = 0.25;

    /** The share of the last 12 hours that must be outliers: more than a spell of sun lasts. */
    private static final double MOSTLY = 0.6;

    /** A log ratio of the plates' means that no calibration explains, and a mean that noise does not move much, W/m². */
    private static final double GROSS_IMBALANCE = 0.3;

    static final double SIGNIFICANT_FLUX = 2;

    /**
     * A search often runs out of steps among layers that the data cannot tell apart, which does no harm. It does once the
     * next step would move U by this many standard deviations, which adds 12 % to its error.
     */
    private static final double UNFINISHED_SDS = 0.5;

    private final List<Finding> findings = new ArrayList<>();
    private final LayeredFit fit;
    private final Observations data;
    private boolean poorFit;

    private FitChecks(LayeredFit fit) {
        this.fit = fit;
        data = fit.data();
    }

    public static List<Finding> of(LayeredFit fit, WallEstimates estimates, Settings settings) {
        FitChecks checks = new FitChecks(fit);
        checks.run(estimates, settings);
        return List.copyOf(checks.findings);
    }

    private void run(WallEstimates estimates, Settings settings) {
        if (data.dailyDifference() < Verdict.SMALL_DIFFERENCE) {
            findings.add(FindingKind.SMALL_DIFFERENCE.found(NOT_CONVERGED, List.of(), data.dailyDifference()));
        }
        for (int face = 0; face < 2; face++) {
            if (data.has(face) && data.hours() >= FEWEST_HOURS) {
                checkResiduals(face);
            }
        }
        if (!poorFit && estimates.mean(LOG_C) > Math.log(LARGEST_CAPACITY)) {
            findings.add(FindingKind.IMPOSSIBLY_HEAVY.found(NOT_CONVERGED, List.of()));
        }
        checkPlates(estimates.modelError().plates());
        checkRange(LOG_R, "R", settings.priors());
        checkRange(LOG_C, "C", settings.priors());
        double stillToGo = dot(fit.best().gradient(LOG_U), fit.best().step());
        if (!fit.models().converged() && Math.abs(stillToGo) > UNFINISHED_SDS * estimates.sd(LOG_U)) {
            findings.add(FindingKind.FIT_UNFINISHED.found(NOT_CONVERGED, List.of()));
        }
        if (data.bridgedHours() > 0) {
            findings.add(FindingKind.TEMPERATURE_GAPS.found(NONE, List.of(), data.bridgedHours()));
        }
        if (!settings.build().isEmpty() && estimates.probability(Construction::isStated) < 0.05) {
            findings.add(FindingKind.BUILD_MISMATCH.found(
                    NONE, List.of(), fit.best().model().construction().name()));
        }
    }

    private void checkPlates(PlateMismatch plates) {
        double imbalance = imbalance(poorFit && data.hours() >= 2 * Observations.DAY_HOURS);
        boolean gross = Math.abs(imbalance) > Math.max(GROSS_IMBALANCE, 2 * plates.allowed());
        double logRatio = gross ? imbalance : plates.logRatio();
        if (gross || Math.abs(logRatio) > Math.hypot(plates.allowed(), 3 * plates.sd())) {
            findings.add(FindingKind.PLATES_DISAGREE.found(
                    NOT_CONVERGED, FLUXES, 100 * Math.abs(Math.expm1(logRatio)), logRatio > 0 ? "more" : "less"));
        }
    }

    /**
     * The log of the outer plate's mean over the inner one's, each against its prediction; zero where the means say
     * too little. A gross mismatch inflates the noise, and so would pass the test of significance.
     *
     * @param steady whether to ignore the stored heat, because the fit is too poor to be believed about it
     */
    private double imbalance(boolean steady) {
        double[] gains = new double[2];
        for (int face = 0; face < 2; face++) {
            double measured = Statistics.mean(data.fluxes()[face]);
            double predicted = steady
                    ? Statistics.mean(data.fluxes()[INSIDE])
                    : measured - Statistics.mean(fit.best().point().residuals()[face]);
            if (Math.abs(predicted) < SIGNIFICANT_FLUX || measured / predicted <= 0) {
                return 0;
            }
            gains[face] = measured / predicted;
        }
        return data.hours() < Observations.DAY_HOURS ? 0 : Math.log(gains[OUTSIDE] / gains[INSIDE]);
    }

    private void checkResiduals(int face) {
        List<Channel> plate = List.of(FLUXES.get(face));
        double[] flux = Statistics.present(data.fluxes()[face]);
        if (Arrays.stream(flux).allMatch(value -> Math.abs(value - flux[0]) < 1e-9)) {
            findings.add(FindingKind.CONSTANT_FLUX.found(NOT_CONVERGED, plate));
        }
        double[] residuals = fit.best().point().residuals()[face];
        double[] fromTemperatures =
                data.fluxVarianceFromTemperatures(fit.best().point().response().system())[face];
        double clear = square(CLEAR_OUTLIER * Statistics.robustRms(residuals));
        double[] unexplained = new double[residuals.length];
        int outliers = 0;
        int latest = data.blocksPerDay() / 2;
        int latestOutliers = 0;
        for (int t = 0; t < residuals.length; t++) {
            unexplained[t] = Math.sqrt(Math.max(0, square(residuals[t]) - fromTemperatures[t]));
            if (fit.noise().outlierVariance()[face][t] > clear) {
                unexplained[t] = Double.NaN;
                outliers++;
                latestOutliers += t >= residuals.length - latest ? 1 : 0;
            }
        }
        if (latestOutliers > MOSTLY * latest) {
            findings.add(FindingKind.RECENT_CHANGE.found(NOT_CONVERGED, plate));
        }
        double share = (double) outliers / flux.length;
        if (share > NOTABLE_OUTLIERS) {
            findings.add(FindingKind.OUTLIERS.found(NONE, plate, 100 * share));
        }
        NoiseLevels noise = fit.noise().levels();
        double size = Statistics.rms(flux) + 1e-9;
        double misfit =
                Math.sqrt(Math.max(0, square(Statistics.rms(unexplained)) - square(noise.value(face, WHITE)))) / size;
        boolean lasting = noise.value(face, CORRELATION_TIME) > LASTING_HOURS;
        if (misfit > (lasting ? POOR_LASTING_FIT : POOR_FIT) || share > TOO_MANY_OUTLIERS) {
            poorFit = true;
            findings.add(FindingKind.UNEXPLAINED_FLUX.found(
                    NOT_CONVERGED, plate, 100 * Math.min(1, Statistics.rms(residuals) / size)));
        }
    }

    /** The readings contradict a range on R if they would put it two standard deviations beyond. */
    private void checkRange(WallProperty property, String symbol, Priors priors) {
        Range range = property.range(priors);
        if (range == null) {
            return;
        }
        Laplace<WallModel> best = fit.best();
        double unbounded = best.value(property) + dot(best.gradient(property), best.unboundedStep());
        double above = unbounded - Math.log(range.high());
        double beyond = Math.max(above, Math.log(range.low()) - unbounded);
        if (property == LOG_R && beyond > 2 * Math.sqrt(best.variance(property))) {
            findings.add(FindingKind.OUTSIDE_RANGE.found(NO_RESULT, List.of()));
        } else if (beyond > 0) {
            findings.add(FindingKind.HELD_BY_RANGE.found(NOT_CONVERGED, List.of(), symbol, above > 0 ? "high" : "low"));
        }
    }
}
