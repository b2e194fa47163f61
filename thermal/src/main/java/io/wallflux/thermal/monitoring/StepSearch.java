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

    /** The coefficients' priors are cautious, so on simulated steady years the steps scatter by this share of their variance. */
    private static final double VARIANCE_FACTOR = 0.75;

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
        final double[] absorbed;

        /** The sums after each hour that counted. */
        final List<double[]> sums = new ArrayList<>();

        double weighted;
        double precision;

        Onset(long earliest, long hour, int hoursBefore, int size) {
            this.hoursBefore = hoursBefore;
            this.earliest = earliest;
            this.hour = hour;
            absorbed = new double[size];
        }
    }

    StepSearch(long lastCounted) {
        this.lastCounted = lastCounted;
    }

    /** Adds an onset at an hour that counts. */
    void begin(long hour, int hoursBefore, int coefficients) {
        onsets.add(new Onset(Math.min(hour, lastCounted + 1), hour, hoursBefore, coefficients));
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
            onset.weighted += left * update.innovation() / update.variance() / VARIANCE_FACTOR;
            onset.precision += left * left / update.variance() / VARIANCE_FACTOR;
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
            // An unusual spell of weather on either side can mimic a step, so short spans count for less than they seem
            // to.
            double variance = (1
                            + square(LinearisedWall.SPELL_HOURS / onset.sums.size())
                            + (double) LEAST_HOURS_BEFORE / onset.hoursBefore)
                    / onset.precision;
            double prior = square(USUAL_STEP * before);
            double logFactor =
                    (square(step) / variance * prior / (prior + variance) - Math.log1p(prior / variance)) / 2;
            if (!Double.isNaN(logFactor)) {
                odds += CHANGES_PER_HOUR * (double) (onset.hour - onset.earliest + Hours.CHECK) * Math.exp(logFactor);
            }
            if (logFactor > bestLog) {
                bestLog = logFactor;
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
