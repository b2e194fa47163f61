package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Layout.C;
import static io.wallflux.thermal.field.Layout.R;
import static io.wallflux.thermal.field.Layout.U;
import static io.wallflux.thermal.field.Series.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Dynamics;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.DailyCycle;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * R, C and U with both their intervals, and the budget. The posterior is normal in their logs, which are indexed as
 * {@link Layout#totals}.
 */
final class Summary {
    static final double Z95 = 1.959964;

    /** Beyond this standard deviation of log C, a factor of 1.8 at 95 %, only a lower bound is given. */
    private static final double WIDEST_CAPACITY = 0.3;

    /** A millimetre of glass, J/m²K: a lower bound below it says nothing. */
    private static final double LEAST_TELLING_CAPACITY = 2000;

    /** An air probe sees neither radiation nor changing draughts: how far off each surface resistance may then be. */
    private static final double[] SURFACE_DOUBT = {0.15, 0.3};

    private static final double WIDEST_DECREMENT = 0.15;
    private static final double WIDEST_SHIFT_HOURS = 1;

    private final Settings settings;
    private final Wall best;
    private final ModelError error;
    private final Mixture mixture;
    private final Mixture.Moments moments;
    private final double[] correction;
    private final double[] modelVariance;
    private final double[] gainSd = new double[3];
    private final double[] offsetSd = new double[3];

    Summary(Search search, Settings settings) {
        this.settings = settings;
        best = search.best().wall();
        error = ModelError.of(search.best(), search.noise(), settings);
        mixture = new Mixture(search, error);
        moments = mixture.totals();
        correction = Attenuation.correction(search.best(), search.noise().shortened());
        Observations data = best.data();
        modelVariance = error.variance().clone();
        Arrays.setAll(modelVariance, total -> modelVariance[total] + ModelError.ofShortRecord(data.hours()));
        double assumed = 0;
        for (int side = 0; side < 2; side++) {
            double conventional = best.layout().conventional(side);
            if (data.air()[side]) {
                modelVariance[R] += Math.log1p(square(SURFACE_DOUBT[side] * conventional / value(R)));
            } else {
                assumed += conventional;
            }
        }
        // Plates from one maker share a calibration, so a second one is not counted on to average the gain out.
        Arrays.fill(gainSd, settings.tolerances().fluxGain() / Z95);
        gainSd[U] *= 1 - assumed * value(U);
        double[][] perKelvin = new double[2][data.size()];
        Arrays.fill(perKelvin[INSIDE], Math.exp(-best.point()[0]));
        perKelvin[OUTSIDE] = perKelvin[INSIDE];
        double[] moved = search.best()
                .knowledge()
                .solve(search.best().project(best.filter().whiten(perKelvin)));
        double[][] slopes = best.totalSlopes();
        double kelvins = Math.sqrt(2) * settings.tolerances().temperatureOffset() / Z95;
        Arrays.setAll(offsetSd, total -> kelvins * Math.abs(Series.dot(slopes[total], moved)));
    }

    ModelError error() {
        return error;
    }

    Mixture mixture() {
        return mixture;
    }

    double log(int total) {
        return moments.mean()[total] + correction[total];
    }

    double value(int total) {
        return Math.exp(log(total));
    }

    /** The standard deviation of the log, for sensors that read true. */
    double sd(int total) {
        return Math.sqrt(moments.variance(total) + modelVariance[total]);
    }

    /** Half the width of U's 95 % interval, as a fraction of U. */
    double precision() {
        return Math.sinh(Z95 * sd(U));
    }

    double correlation() {
        return (moments.within()[R][C] + moments.betweenFirstTwo()) / (sd(R) * sd(C));
    }

    /** The value with its intervals, which a stated range cuts. */
    Estimate estimate(int total) {
        double sd = sd(total);
        double totalSd = Math.sqrt(sd * sd + square(gainSd[total]) + square(offsetSd[total]));
        double value = at(total, 0);
        return new Estimate(
                value,
                value * sd,
                at(total, -Z95 * sd),
                at(total, Z95 * sd),
                at(total, -Z95 * totalSd),
                at(total, Z95 * totalSd));
    }

    /** The intervals alone, for a quantity that is too uncertain to have a number put on it. */
    Estimate bounds(int total) {
        Estimate all = estimate(total);
        return new Estimate(null, null, all.low(), all.high(), all.totalLow(), all.totalHigh());
    }

    boolean knowsCapacity() {
        return sd(C) <= WIDEST_CAPACITY;
    }

    /** C, or a lower bound where the sensors do not see all of the wall's mass. */
    Estimate capacity() {
        if (knowsCapacity()) {
            return estimate(C);
        }
        double below = Math.min(-Z95 * sd(C), mixture.leastLogCapacity() - log(C));
        return at(C, below) < LEAST_TELLING_CAPACITY
                ? Estimate.UNKNOWN
                : new Estimate(null, null, at(C, below), null, at(C, below - Z95 * gainSd[C]), null);
    }

    List<Contribution> budget() {
        return List.of(
                new Contribution("noise", Math.sqrt(moments.within()[U][U]), false),
                new Contribution("model-choice", Math.sqrt(moments.between()[U]), false),
                new Contribution("model-error", Math.sqrt(modelVariance[U]), false),
                new Contribution("flux-gain", gainSd[U], true),
                new Contribution("temperature-offset", offsetSd[U], true));
    }

    /** With the conventional surface resistances; null unless the data fix both figures. */
    @Nullable
    Dynamics dynamics() {
        Mixture.Moments cycle = mixture.moments(layout -> point -> {
            DailyCycle daily =
                    DailyCycle.of(layout.conventional(INSIDE), layout.layers(point), layout.conventional(OUTSIDE));
            return new double[] {Math.log(daily.decrementFactor()), daily.timeShiftHours()};
        });
        double inflation = 1 + error.variance()[C] / moments.variance(C);
        boolean known = best.data().hours() >= Verdict.FEWEST_HOURS
                && cycle.variance(0) * inflation <= square(WIDEST_DECREMENT)
                && cycle.variance(1) * inflation <= square(WIDEST_SHIFT_HOURS);
        return known ? new Dynamics(Math.exp(cycle.mean()[0]), cycle.mean()[1]) : null;
    }

    /** The stated range of R or C. */
    @Nullable
    Range range(int total) {
        return switch (total) {
            case R -> settings.priors().r();
            case C -> settings.priors().c();
            default -> null;
        };
    }

    private double at(int total, double logOffset) {
        double value = Math.exp(log(total) + Math.max(-20, Math.min(20, logOffset)));
        Range range = range(total);
        return range == null ? value : Math.max(range.low(), Math.min(range.high(), value));
    }
}
