package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.numerics.Statistics.Z95;
import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;
import static io.wallflux.thermal.wall.WallProperty.LOG_C;
import static io.wallflux.thermal.wall.WallProperty.LOG_R;
import static io.wallflux.thermal.wall.WallProperty.LOG_U;

import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.estimation.ModelAverage;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.parametric.SeparableModel.DerivedQuantity;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Dynamics;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.Construction;
import io.wallflux.thermal.wall.DailyCycle;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.wall.WallProperty;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** R, C and U averaged over the constructions, with both their intervals and the budget. */
public final class WallEstimates {
    /** Model error makes the likelihood overstate the constructions' differences, but is not allowed to level them. */
    private static final double HIGHEST_TEMPERATURE = 3;

    /** Beyond this standard deviation of log C, a factor of 1.8 at 95 %, a value would mislead: only a bound is given. */
    private static final double WIDEST_CAPACITY = 0.3;

    /** A millimetre of glass, J/m²K: a lower bound below it says nothing. */
    private static final double LEAST_USEFUL_CAPACITY = 2000;

    /** An air probe sees neither radiation nor changing draughts: each surface resistance is judged to be this far off. */
    private static final double[] SURFACE_ERROR = {0.15, 0.3};

    /** The deviations beyond which a decrement factor's log and a time shift no longer tell constructions apart. */
    private static final double WIDEST_DECREMENT = 0.15;

    private static final double WIDEST_SHIFT_HOURS = 1;

    private final Settings settings;
    private final Laplace<WallModel> best;
    private final ModelError error;
    private final ModelAverage<WallModel> average;
    private final double[] biasCorrection;
    private final double[] stepPerKelvin;
    private final Map<WallProperty, Double> sds = new EnumMap<>(WallProperty.class);

    public WallEstimates(LayeredFit fit, Settings settings) {
        this.settings = settings;
        best = fit.best();
        error = new ModelError(fit, settings);
        double temperature = Math.sqrt(1 + error.variance(LOG_U) / best.variance(LOG_U));
        average = new ModelAverage<>(fit.models(), Math.min(HIGHEST_TEMPERATURE, temperature));
        biasCorrection = AttenuationBias.correction(best, fit.noise().truncated());
        double[] fluxPerKelvin = new double[fit.data().size()];
        Arrays.fill(
                fluxPerKelvin,
                1 / best.model().probeToProbeResistance(best.point().parameters()));
        stepPerKelvin = best.precision()
                .solve(best.project(best.point().filter().whiten(new double[][] {fluxPerKelvin, fluxPerKelvin})));
    }

    public ModelError modelError() {
        return error;
    }

    /** The posterior probability that the wall is of such a construction. */
    public double probability(Predicate<Construction> kind) {
        return average.probability(model -> kind.test(model.construction()));
    }

    /** The simpler model stands unless layers are three times as probable, which is the usual mark of positive evidence. */
    public Model model() {
        return probability(Construction::isSlab) > 0.25 ? Model.HOMOGENEOUS : Model.LAYERED;
    }

    public double mean(WallProperty property) {
        return average.mean(property) + dot(best.gradient(property), biasCorrection);
    }

    /** For sensors that read true. */
    public double sd(WallProperty property) {
        return sds.computeIfAbsent(property, key -> Math.sqrt(average.variance(key) + modelVariance(key)));
    }

    /** The share of U's variance that comes from sun, sky and wind. */
    public double weatherShare() {
        return (error.sunShare() + error.skyShare()) * average.covarianceWithin(LOG_U, LOG_U) / square(sd(LOG_U));
    }

    public double correlation() {
        return (average.covarianceWithin(LOG_R, LOG_C) + average.covarianceBetween(LOG_R, LOG_C))
                / (sd(LOG_R) * sd(LOG_C));
    }

    /** The value with its intervals, which a stated range cuts. */
    public Estimate estimate(WallProperty property) {
        double sd = sd(property);
        double totalSd =
                Math.sqrt(sd * sd + square(gainSd(property)) + square(offsetSd(property)) + square(zeroSd(property)));
        double value = at(property, 0);
        return new Estimate(
                value,
                value * sd,
                at(property, -Z95 * sd),
                at(property, Z95 * sd),
                at(property, -Z95 * totalSd),
                at(property, Z95 * totalSd));
    }

    public boolean knowsCapacity() {
        return sd(LOG_C) <= WIDEST_CAPACITY;
    }

    /** C; or where the sensors do not see all of the mass, the least that any construction with a chance of 1 % allows. */
    public Estimate capacity() {
        if (knowsCapacity()) {
            return estimate(LOG_C);
        }
        double below = average.likelierThan(0.01)
                .mapToDouble(fit -> fit.value(LOG_C) - Z95 * Math.sqrt(fit.variance(LOG_C)) - mean(LOG_C))
                .reduce(-Z95 * sd(LOG_C), Math::min);
        return at(LOG_C, below) < LEAST_USEFUL_CAPACITY
                ? Estimate.UNKNOWN
                : new Estimate(null, null, at(LOG_C, below), null, at(LOG_C, below - Z95 * gainSd(LOG_C)), null);
    }

    public List<Contribution> budget() {
        double within = average.covarianceWithin(LOG_U, LOG_U);
        return List.of(
                new Contribution(
                        "noise", Math.sqrt(within * Math.max(0, 1 - error.sunShare() - error.skyShare())), false),
                new Contribution("sun", Math.sqrt(within * error.sunShare()), false),
                new Contribution("sky", Math.sqrt(within * error.skyShare()), false),
                new Contribution("model-choice", Math.sqrt(average.covarianceBetween(LOG_U, LOG_U)), false),
                new Contribution("model-error", Math.sqrt(modelVariance(LOG_U)), false),
                new Contribution("flux-gain", gainSd(LOG_U), true),
                new Contribution("temperature-offset", offsetSd(LOG_U), true),
                new Contribution("flux-offset", zeroSd(LOG_U), true));
    }

    /** With the conventional surface resistances; null unless the data fix both figures. */
    public @Nullable Dynamics dynamics() {
        DerivedQuantity<WallModel> logDecrement =
                (wall, values) -> Math.log(cycle(wall, values).decrementFactor());
        DerivedQuantity<WallModel> shift = (wall, values) -> cycle(wall, values).timeShiftHours();
        double inflation = 1 + error.variance(LOG_C) / average.variance(LOG_C);
        boolean known = best.model().data().hours() >= Observations.DAY_HOURS
                && average.variance(logDecrement) * inflation <= square(WIDEST_DECREMENT)
                && average.variance(shift) * inflation <= square(WIDEST_SHIFT_HOURS);
        return known ? new Dynamics(Math.exp(average.mean(logDecrement)), average.mean(shift)) : null;
    }

    private static DailyCycle cycle(WallModel wall, double[] values) {
        return DailyCycle.of(
                wall.conventionalResistance(INSIDE), wall.layers(values), wall.conventionalResistance(OUTSIDE));
    }

    private double modelVariance(WallProperty property) {
        WallModel wall = best.model();
        double variance =
                error.variance(property) + ModelError.ofShortRecord(wall.data().hours());
        for (int side = 0; side < 2; side++) {
            if (property == LOG_R && wall.data().air()[side]) {
                variance += Math.log1p(
                        square(SURFACE_ERROR[side] * wall.conventionalResistance(side) / Math.exp(mean(LOG_R))));
            }
        }
        return variance;
    }

    /** Plates from one maker share a calibration, so a second one is not counted on to average the gain out. */
    private double gainSd(WallProperty property) {
        double measuredShare = property == LOG_U ? 1 - best.model().unmeasuredResistance() * Math.exp(mean(LOG_U)) : 1;
        return measuredShare * settings.tolerances().fluxGain() / Z95;
    }

    /** From the two probes' independent offsets, which add a constant to both fluxes. */
    private double offsetSd(WallProperty property) {
        double kelvins = Math.sqrt(2) * settings.tolerances().temperatureOffset() / Z95;
        return kelvins * Math.abs(dot(best.gradient(property), stepPerKelvin));
    }

    /** Two plates on one logger are taken to share their zero. */
    private double zeroSd(WallProperty property) {
        double kelvins = settings.tolerances().fluxOffset()
                / Z95
                * best.model().probeToProbeResistance(best.point().parameters());
        return kelvins * Math.abs(dot(best.gradient(property), stepPerKelvin));
    }

    private double at(WallProperty property, double offset) {
        double value = Math.exp(mean(property) + offset);
        Range range = property.range(settings.priors());
        return range == null ? value : Math.max(range.low(), Math.min(range.high(), value));
    }
}
