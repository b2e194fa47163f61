package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Layout.C;
import static io.wallflux.thermal.field.Layout.R;

import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The warnings on a fit. Some are objections: however narrow the interval, the result is then not converged. */
final class Diagnosis {
    /** Below this difference, K, the probes' usual offsets alone are worth 5 %. */
    static final double SMALL_DIFFERENCE = 3;

    /** The share of a flux that may be left unexplained: by noise, and by errors that last for many hours. */
    private static final double POOR_FIT = 0.3;

    private static final double POOR_LASTING_FIT = 0.12;
    private static final double LASTING_HOURS = 6;

    /** Fewer hours than this leave too few residuals to judge. */
    private static final double FEWEST_HOURS = 6;

    /** Three metres of granite, J/m²K. */
    private static final double LARGEST_CAPACITY = 7e6;

    /** A block counts as an outlier once its added noise is this many times the usual residual. */
    private static final double CLEAR_OUTLIER = 4;

    private static final double NOTABLE_OUTLIERS = 0.03;
    private static final double TOO_MANY_OUTLIERS = 0.25;
    private static final double MOSTLY = 0.6;
    private static final double GROSS_IMBALANCE = 0.3;

    /** A mean flux that noise does not move by much, W/m². */
    private static final double TELLING_FLUX = 2;

    private final List<Warning> warnings = new ArrayList<>();
    private @Nullable String objection;
    private boolean poorFit;
    private boolean contradictsRange;

    Diagnosis(Search search, Summary summary, Settings settings) {
        Wall wall = search.best().wall();
        Observations data = wall.data();
        if (data.dailyDifference() < SMALL_DIFFERENCE) {
            object(
                    "small-difference",
                    String.format(Locale.ROOT, "there is only %.1f K across the wall", data.dailyDifference()),
                    "Small offsets of the sensors then weigh heavily on the result. Aim for 10 K.");
        }
        for (int face = 0; face < 2; face++) {
            if (data.has(face) && data.hours() >= FEWEST_HOURS) {
                checkMovement(data, face);
                checkResiduals(wall, search.noise(), face);
            }
        }
        if (!poorFit && summary.value(C) > LARGEST_CAPACITY) {
            object(
                    "poor-fit",
                    "only a wall heavier than any that is built explains the readings",
                    "Check the flux's units and sensitivity, and that the sensors are on the same wall.");
        }
        checkPlates(wall, summary.error(), settings);
        checkRange(search.best(), summary, R);
        checkRange(search.best(), summary, C);
        if (data.bridgedHours() > 0) {
            warnings.add(new Warning(
                    "temperature-gaps",
                    String.format(
                            Locale.ROOT,
                            "A temperature is missing for %.0f h in long gaps. The flux of those hours is left out, and"
                                    + " the wall's state after them counts as uncertain.",
                            data.bridgedHours())));
        }
        if (!settings.build().isEmpty() && summary.mixture().probability(Build::isStated) < 0.05) {
            warnings.add(new Warning(
                    "build-mismatch",
                    "The readings do not fit the stated build, so the result does not rest on it. The wall behaves most"
                            + " like " + wall.layout().build().name() + "."));
        }
    }

    List<Warning> warnings() {
        return warnings;
    }

    /** The first objection, as a clause. */
    @Nullable
    String objection() {
        return objection;
    }

    /** Whether the readings put R well outside its stated range. */
    boolean contradictsRange() {
        return contradictsRange;
    }

    private void checkPlates(Wall wall, ModelError error, Settings settings) {
        double allowed = ModelError.allowedPlateGap(settings);
        double imbalance = imbalance(wall, poorFit && wall.data().hours() >= 2 * Verdict.FEWEST_HOURS);
        boolean gross = Math.abs(imbalance) > Math.max(GROSS_IMBALANCE, 2 * allowed);
        double gap = gross ? imbalance : error.plateGap();
        if (gross || Math.abs(gap) > Math.hypot(allowed, 3 * error.plateGapSd())) {
            object(
                    "plates-disagree",
                    String.format(
                            Locale.ROOT,
                            "the two plates disagree: q_ext reads about %.0f %% %s than q_int",
                            100 * Math.abs(Math.expm1(gap)),
                            gap > 0 ? "more" : "less"),
                    "Check their sensitivities and their contact with the wall, and look for a thermal bridge or a"
                            + " ventilated cavity.");
        }
    }

    /**
     * The log of the outer plate's mean over the inner one's, each against its prediction; zero where the means say
     * too little. A gross gap inflates the noise, and so would pass the test of significance.
     *
     * @param steady whether to ignore the stored heat, because the fit is too poor to be believed about it
     */
    private static double imbalance(Wall wall, boolean steady) {
        double[] gains = new double[2];
        for (int face = 0; face < 2; face++) {
            double measured = Series.mean(wall.data().fluxes()[face]);
            double predicted =
                    steady ? Series.mean(wall.data().fluxes()[0]) : measured - Series.mean(wall.residuals()[face]);
            if (Math.abs(predicted) < TELLING_FLUX || measured / predicted <= 0) {
                return 0;
            }
            gains[face] = measured / predicted;
        }
        return wall.data().hours() < Verdict.FEWEST_HOURS ? 0 : Math.log(gains[1] / gains[0]);
    }

    private void checkMovement(Observations data, int face) {
        double[] flux = Series.present(data.fluxes()[face]);
        if (Arrays.stream(flux).allMatch(value -> Math.abs(value - flux[0]) < 1e-9)) {
            object(
                    "constant-flux",
                    "every reading of " + Observations.FLUXES.get(face).key() + " is the same",
                    "A live plate always wavers: check the logger.");
        }
    }

    private void checkResiduals(Wall wall, FluxNoise noise, int face) {
        String channel = Observations.FLUXES.get(face).key();
        double[] kept = wall.residuals()[face].clone();
        double[] fromTemperatures = wall.boundaryNoise()[face];
        double clear = Series.square(CLEAR_OUTLIER * Series.robustRms(kept));
        int outliers = 0;
        int latest = wall.data().blocksPerDay() / 2;
        int latestOutliers = 0;
        for (int t = 0; t < kept.length; t++) {
            if (noise.excess()[face][t] > clear) {
                kept[t] = Double.NaN;
                outliers++;
                latestOutliers += t >= kept.length - latest ? 1 : 0;
            }
            kept[t] = Math.sqrt(Math.max(0, kept[t] * kept[t] - fromTemperatures[t]));
        }
        if (latestOutliers > MOSTLY * latest) {
            object(
                    "recent-change",
                    "the last 12 hours of " + channel + " do not fit the earlier ones",
                    "The result describes the wall before then. It may have changed, or a sensor may have come loose.");
        }
        double share = (double) outliers / wall.data().count(face);
        if (share > NOTABLE_OUTLIERS) {
            warnings.add(new Warning(
                    "outliers",
                    String.format(
                            Locale.ROOT,
                            "%.0f %% of %s lies far from the fitted wall and was given little weight. A plate that is"
                                    + " still settling, sun on a sensor or a change in the wall does this.",
                            100 * share,
                            channel)));
        }
        double beyondWhite = Series.square(Series.rms(kept)) - Series.square(noise.value(face, FluxNoise.WHITE));
        double flux = Series.rms(wall.data().fluxes()[face]) + 1e-9;
        double misfit = Math.sqrt(Math.max(0, beyondWhite)) / flux;
        boolean lasting = noise.value(face, FluxNoise.HOURS) > LASTING_HOURS;
        if (misfit > (lasting ? POOR_LASTING_FIT : POOR_FIT) || share > TOO_MANY_OUTLIERS) {
            poorFit = true;
            object(
                    "poor-fit",
                    String.format(
                            Locale.ROOT,
                            "the fitted wall leaves %.0f %% of %s unexplained",
                            100 * Math.min(1, Series.rms(wall.residuals()[face]) / flux),
                            channel),
                    "Look for sun, a radiator or a draught on a sensor, a loose plate, or a change in the wall.");
        }
    }

    private void checkRange(Laplace fit, Summary summary, int total) {
        Range range = summary.range(total);
        if (range == null) {
            return;
        }
        double free = fit.wall().totals()[total] + Series.dot(fit.wall().totalSlopes()[total], fit.unfencedStep());
        double beyond = Math.max(free - Math.log(range.high()), Math.log(range.low()) - free);
        if (beyond > 0) {
            object(
                    "prior-bound",
                    (total == R ? "R" : "C") + " is held at the " + (free > Math.log(range.high()) ? "high" : "low")
                            + " end of its prior",
                    "The readings point beyond it: widen the range.");
            double sd = Math.sqrt(fit.knowledge().variance(fit.wall().totalSlopes()[total]));
            contradictsRange |= total == R && beyond > 2 * sd;
        }
    }

    private void object(String code, String clause, String advice) {
        String sentence = Character.toUpperCase(clause.charAt(0)) + clause.substring(1);
        warnings.add(new Warning(code, sentence + ". " + advice));
        if (objection == null) {
            objection = clause;
        }
    }
}
