package io.wallflux.thermal.estate;

import static io.wallflux.thermal.numerics.Statistics.Z95;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.RecordedChange;
import io.wallflux.thermal.posterior.Estimate;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/** Falls in U, in W/m²K. {@link EstateWall#overArea} turns them into W/K. */
public final class Savings {
    private Savings() {}

    /** From insulating to this U. It is never negative, since a wall that is better already would be left alone. */
    public static Estimate ofInsulating(MeasuredU u, double targetU) {
        Estimate now = u.estimate();
        return EstimateArithmetic.mapped(now, each -> Math.max(0, each - targetU), now.sd());
    }

    /** That the wall's true U is above this one, allowing for calibration. */
    public static double probabilityWorse(MeasuredU u, double targetU) {
        double excess = Math.log(u.value() / targetU);
        return excess == 0 ? 0.5 : Erf.erfc(-excess / Math.sqrt(2 * u.totalVariance())) / 2;
    }

    /** U before less U after; negative if the wall got worse. Unknown for a sensor's change, or if either U is. */
    public static Estimate ofChange(RecordedChange change) {
        MeasuredU before = measured(change.before());
        MeasuredU after = measured(change.after());
        return before == null || after == null || change.source() == RecordedChange.Source.SENSOR
                ? Estimate.UNKNOWN
                : difference(before, after);
    }

    /**
     * The sensors stayed in place, so each calibration error is the same on both sides, and only the difference of its
     * effects counts. A gain then scales the saving, and a zero all but cancels. The weather's and the model's
     * errors are partly shared, as they are between two walls.
     */
    static Estimate difference(MeasuredU before, MeasuredU after) {
        double calibration = square(Z95)
                * (square(before.value() * before.fluxGain() - after.value() * after.fluxGain())
                        + square(
                                before.value() * before.temperatureOffset() - after.value() * after.temperatureOffset())
                        + square(before.value() * before.fluxOffset() - after.value() * after.fluxOffset()));
        double sdBefore = Math.sqrt(before.variance());
        double sdAfter = Math.sqrt(after.variance());
        double correlation = sdBefore * sdAfter == 0 ? 0 : ErrorSum.covariance(before, after) / (sdBefore * sdAfter);
        // The distances to each U's own limits are combined as standard deviations would be, which keeps their skew.
        double down = varianceOfDifference(toLimit(before, -Z95), toLimit(after, Z95), correlation);
        double up = varianceOfDifference(toLimit(before, Z95), toLimit(after, -Z95), correlation);
        double saving = before.value() - after.value();
        return new Estimate(
                saving,
                Math.sqrt(varianceOfDifference(before.value() * sdBefore, after.value() * sdAfter, correlation)),
                saving - Math.sqrt(down),
                saving + Math.sqrt(up),
                saving - Math.sqrt(down + calibration),
                saving + Math.sqrt(up + calibration));
    }

    private static double toLimit(MeasuredU u, double deviations) {
        return u.value() * Math.abs(Math.expm1(deviations * Math.sqrt(u.variance())));
    }

    private static double varianceOfDifference(double one, double other, double correlation) {
        return square(one) + square(other) - 2 * correlation * one * other;
    }

    private static @Nullable MeasuredU measured(@Nullable LongRun longRun) {
        return longRun == null ? null : MeasuredU.of(longRun.u(), longRun.budget());
    }
}
