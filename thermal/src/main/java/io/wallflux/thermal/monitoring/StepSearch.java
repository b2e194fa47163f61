package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a step in K among the innovations of a {@link CoefficientFilter}, by the generalised likelihood ratio of
 * Willsky and Jones (1976). For each possible onset it follows the part μ of a unit step that the filter would have taken
 * for something else. What is left of it in an hour is s = k − row·μ. With ν the innovations and S their variances, the
 * step is Σ s·ν/S over Σ s²/S, and the latter is its precision.
 */
final class StepSearch {
    /** About what three days leave. */
    static final int LEAST_HOURS_BEFORE = 60;

    /** A day in which a heavy wall follows, and most of two to measure by. */
    private static final int LEAST_HOURS_AFTER = 66;

    /** Before the data: a wall gets wet, dries or is insulated once in two years, by about this share of K. */
    private static final double CHANGES_PER_HOUR = 0.5 / (365 * Hours.DAY);

    private static final double USUAL_STEP = 0.15;

    /** The rest of {@link Onset#caution} errs on the safe side. This was chosen on simulated years, to trade false alarms against delay. */
    private static final double CAUTION = 0.6;

    private final List<Onset> onsets = new ArrayList<>();
    private long lastCounted;

    /**
     * The likeliest step.
     *
     * @param earliest the end of the last hour that counted before it
     * @param before K, as is {@code after}
     * @param probability that K has changed at any of the onsets
     * @param lasting whether it has been seen for days, and still is
     */
    record Step(
            long earliest, long hour, double before, double after, double sd, double probability, boolean lasting) {}

    private static final class Onset {
        final long earliest;
        final long hour;
        final int hoursBefore;
        final double scatter;
        final double[] absorbed;

        /** The sums after each hour that counted. */
        final List<double[]> sums = new ArrayList<>();

        double weighted;
        double precision;

        Onset(long earliest, long hour, int hoursBefore, double scatter, int size) {
            this.scatter = scatter;
            this.hoursBefore = hoursBefore;
            this.earliest = earliest;
            this.hour = hour;
            absorbed = new double[size];
        }

        /**
         * By how much the step's variance is raised: as far as this wall's days have strayed, and where either side is so
         * short that one spell of weather could mimic a step.
         */
        double caution() {
            return CAUTION
                    * scatter
                    * (1
                            + square(LinearisedWall.SPELL_HOURS / sums.size())
                            + (double) LEAST_HOURS_BEFORE / hoursBefore);
        }
    }

    StepSearch(long lastCounted) {
        this.lastCounted = lastCounted;
    }

    /** Adds an onset at an hour that counts. */
    void begin(long hour, int hoursBefore, DailyScatter scatter, int coefficients) {
        onsets.add(new Onset(Math.min(hour, lastCounted + 1), hour, hoursBefore, scatter.meanSquare(), coefficients));
    }

    void predict(double[] stays) {
        for (Onset onset : onsets) {
            Arrays.setAll(onset.absorbed, i -> stays[i] * onset.absorbed[i]);
        }
    }

    void update(long hour, CoefficientFilter.Update update) {
        lastCounted = hour;
        for (Onset onset : onsets) {
            double left = update.row()[LinearisedWall.STEP_COLUMN] - dot(update.row(), onset.absorbed);
            onset.weighted += left * update.innovation() / update.variance();
            onset.precision += left * left / update.variance();
            onset.sums.add(new double[] {onset.weighted, onset.precision});
            Vectors.add(onset.absorbed, left, update.gain());
        }
    }

    /** Null if there is no onset. The conductance is the filter's, which has taken in a part of any step. */
    @Nullable
    Step likeliest(double conductance) {
        Onset best = null;
        double bestLog = Double.NEGATIVE_INFINITY;
        double odds = 0;
        for (Onset onset : onsets) {
            double step = onset.weighted / onset.precision;
            double before = conductance - onset.absorbed[0] * step;
            double prior = square(USUAL_STEP * before);
            double logFactor = logBayesFactor(step, onset.caution() / onset.precision, prior);
            if (!Double.isNaN(logFactor)) {
                odds += CHANGES_PER_HOUR * (double) (onset.hour - onset.earliest + Hours.CHECK) * Math.exp(logFactor);
            }
            // The date goes by the plain likelihood, since caution would favour early onsets.
            double plain = logBayesFactor(step, 1 / onset.precision, prior);
            if (plain > bestLog) {
                bestLog = plain;
                best = onset;
            }
        }
        if (best == null) {
            return null;
        }
        double step = best.weighted / best.precision;
        double before = conductance - best.absorbed[0] * step;
        return new Step(
                best.earliest,
                best.hour,
                before,
                before + step,
                1 / Math.sqrt(best.precision),
                1 / (1 + 1 / odds),
                isLasting(best, step));
    }

    /** For a step that is estimated with this variance, against none. */
    private static double logBayesFactor(double step, double variance, double priorVariance) {
        return (square(step) / variance * priorVariance / (priorVariance + variance)
                        - Math.log1p(priorVariance / variance))
                / 2;
    }

    /** A disturbance that has passed shows under half of its size after its first day, or beyond chance in the last. */
    private static boolean isLasting(Onset onset, double step) {
        int hours = onset.sums.size();
        if (hours < LEAST_HOURS_AFTER) {
            return false;
        }
        double[] firstDay = onset.sums.get(Hours.DAY - 1);
        double[] dayBefore = onset.sums.get(hours - 1 - Hours.DAY);
        double lastPrecision = onset.precision - dayBefore[1];
        double laterShare = (onset.weighted - firstDay[0]) / (onset.precision - firstDay[1]) / step;
        double lastShare = (onset.weighted - dayBefore[0]) / lastPrecision / step;
        return laterShare >= 0.5 && lastShare >= Math.min(0.5, 1 - 2 / Math.sqrt(lastPrecision) / Math.abs(step));
    }
}
