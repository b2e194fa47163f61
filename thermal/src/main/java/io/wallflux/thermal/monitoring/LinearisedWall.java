package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Statistics.Z95;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Tolerances;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The field method's wall model over some weeks, linear in its unknowns about a {@link ReferenceFit}, and whitened by
 * the same Kalman filter, so that each hour is an independent observation with a variance of 1:
 *
 * <pre>y = K·k + z·1 + Σ shapeⱼ·sⱼ + Σ (K·ηᵢ)·gᵢ + initial state + noise</pre>
 *
 * <p>K is the conductance between the probes, and z the plate's zero with the probes' offsets. The ηᵢ are the factors of
 * the {@link Forcing}'s terms. One on the outside temperature acts through the wall, so its product with K is the
 * unknown, in which the steady flux is exactly linear.
 *
 * @param first the hour of index 0
 * @param flux by hour, as {@link ProbeHours#flux}: NaN unless the hour is an observation
 * @param difference the same of {@link ProbeHours#difference}
 * @param scale by hour, by how much the whitening has multiplied the flux
 * @param coefficients K first, then z, then one whose column is that of a step in K at a constant η
 */
record LinearisedWall(
        Probes probes,
        long first,
        double[] flux,
        double[] difference,
        double[] observed,
        double[] scale,
        List<Coefficient> coefficients) {
    static final String CONDUCTANCE = "conductance";
    static final String ZERO = "zero";

    static final int STEP_COLUMN = 2;

    private static final double STEP = 1e-5;
    private static final double CONSTANT = Double.POSITIVE_INFINITY;

    /** Of K about zero, as a multiple of the reference's: no constraint. */
    private static final double FLAT = 30;

    /** Of the logs of the layers' shares and capacities about the reference's: as wide as their own priors. */
    private static final double SHAPE_SD = 0.8;

    /** A spell of weather. Wind and moisture move a sound wall's K by this share from one to the next. */
    static final double SPELL_HOURS = 72;

    private static final double SPELL_SD = 0.015;

    /** A season, and the time in which a building and its surroundings change. */
    private static final double SEASON_HOURS = 45 * Hours.DAY;

    static final double LASTING_HOURS = 700 * Hours.DAY;

    /** A plate's zero moves with its temperature and the daylight, W/m². It matters on an insulated wall in mild weather. */
    private static final double ZERO_DRIFT_SD = 0.08;

    /**
     * Weeks in a steady room hardly show a wall's slow storage, so the reference may have it wrong. This is the flux for each
     * K by which the room's last half day differs from its last two days, W/m²K: that of about 40 kJ/m²K.
     */
    private static final double STORAGE_SD = 0.3;

    /**
     * Real plates are often off by their whole tolerance, which must not look like a change when the flux falls. The
     * estimate is given for a true zero, so this leaves it as it is.
     */
    private static final double ZERO_WIDENING = 3;

    /** Null if too few hours have all three probes. */
    static @Nullable LinearisedWall of(
            ProbeHours hours, ReferenceFit reference, Settings settings, Map<String, Double> factors) {
        Observations data = hours.observations(settings, factors);
        if (data == null) {
            return null;
        }
        int face = data.has(INSIDE) ? INSIDE : OUTSIDE;
        int size = data.size();
        WallModel model = reference.model(data, settings);
        double[] values = reference.values();
        double conductance = 1 / model.probeToProbeResistance(values);
        SeparableModel.Response response = model.response(values);
        KalmanFilter filter = reference.fluxNoise(size).filter(data, response.system());
        int firstTerm = model.coefficients() - data.forcing().terms().size();
        double[] likely = new double[model.coefficients()];
        System.arraycopy(data.forcing().factors(factors), 0, likely, firstTerm, likely.length - firstTerm);
        double[][] expected = response.outputs(likely);
        BiFunction<double[], Double, double[]> derivative = (moved, step) -> {
            double[][] change = response.near(moved).outputs(likely);
            Vectors.add(change, -1, expected);
            return Vectors.times(1 / step, filter.whiten(change)[face]);
        };

        // K changes by way of the most resistant layer, which leaves the quick response of the surfaces as it is.
        double[] thicker = model.withLargestScaled(values, 1 + STEP);
        double[] perStep = derivative.apply(thicker, 1 / model.probeToProbeResistance(thicker) - conductance);
        double[] perConductance = perStep.clone();
        double[][] residuals = Vectors.copy(data.fluxes());
        Vectors.add(residuals, -1, expected);
        double[] observed = filter.whiten(residuals)[face];
        Vectors.add(observed, conductance, perStep);
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        double[] perZero = filter.whiten(new double[][] {ones, ones})[face];
        List<Coefficient> coefficients = new ArrayList<>(List.of(
                new Coefficient(CONDUCTANCE, Coefficient.Source.OTHER, FLAT * conductance, CONSTANT, perConductance),
                new Coefficient(ZERO, Coefficient.Source.OTHER, zeroSd(conductance, settings), CONSTANT, perZero),
                new Coefficient("spell", Coefficient.Source.OTHER, SPELL_SD * conductance, SPELL_HOURS, perStep),
                new Coefficient(
                        "season",
                        Coefficient.Source.OTHER,
                        ProbePlacement.seasonalSd(hours.probes()) * square(conductance),
                        SEASON_HOURS,
                        perStep)));
        coefficients.add(
                new Coefficient("zero in a spell", Coefficient.Source.OTHER, ZERO_DRIFT_SD, SPELL_HOURS, perZero));
        coefficients.add(
                new Coefficient("zero in a season", Coefficient.Source.OTHER, ZERO_DRIFT_SD, SEASON_HOURS, perZero));
        double[] swing = ProbeHours.recentMeans(data.means()[INSIDE], Hours.DAY / 2.0);
        Vectors.add(swing, -1, ProbeHours.recentMeans(data.means()[INSIDE], 2 * Hours.DAY));
        double[] perSwing = filter.whiten(new double[][] {swing, swing})[face];
        coefficients.add(
                new Coefficient("storage in a spell", Coefficient.Source.OTHER, STORAGE_SD, SPELL_HOURS, perSwing));
        coefficients.add(
                new Coefficient("storage in a season", Coefficient.Source.OTHER, STORAGE_SD, SEASON_HOURS, perSwing));
        // The first parameter is the whole resistance, which K stands for.
        for (int i = 1; i < values.length; i++) {
            double[] moved = values.clone();
            moved[i] += STEP;
            coefficients.add(
                    new Coefficient(null, Coefficient.Source.OTHER, SHAPE_SD, CONSTANT, derivative.apply(moved, STEP)));
        }
        for (int k = 0; k < model.coefficients(); k++) {
            double[] column = filter.whiten(response.regressor(k, size))[face];
            if (k < firstTerm) {
                coefficients.add(new Coefficient(null, Coefficient.Source.OTHER, 1, CONSTANT, column));
            } else {
                Forcing.Term term = data.forcing().terms().get(k - firstTerm);
                coefficients.addAll(ofTerm(term, column, conductance));
                // The derivatives were taken at the likely η, but its coefficient is the whole of it.
                if (term.target() == Forcing.Target.OUTSIDE_TEMPERATURE) {
                    Vectors.add(perConductance, -likely[k] / conductance, column);
                } else {
                    Vectors.add(observed, likely[k], column);
                }
            }
        }

        double[] scale = new double[size];
        Arrays.setAll(scale, t -> filter.scale(face, t));
        double[] flux = new double[size];
        Arrays.setAll(flux, t -> data.isObserved(t) ? hours.flux()[data.blocks().first() + t] : Double.NaN);
        return new LinearisedWall(
                hours.probes(),
                Hours.of(data.span().start()),
                flux,
                Arrays.copyOfRange(
                        hours.difference(), data.blocks().first(), data.blocks().first() + size),
                observed,
                scale,
                coefficients);
    }

    /** The larger of the mean flux from a step up to an hour, and what that would have been without the step, W/m². */
    double fluxAfter(StepSearch.Step step, long until) {
        int from = (int) (step.hour() - first);
        int to = (int) Math.min(flux.length, until - first);
        double measured = Statistics.mean(Arrays.copyOfRange(flux, from, to));
        double ofStep = (step.after() - step.before()) * Statistics.mean(Arrays.copyOfRange(difference, from, to));
        return Math.max(Math.abs(measured), Math.abs(measured - ofStep));
    }

    /** Of the flux that the plate's zero and the two probes' offsets add, W/m². It is never quite zero, so that it can be divided by. */
    static double zeroSd(double conductance, Settings settings) {
        Tolerances tolerances = settings.tolerances();
        return ZERO_WIDENING
                * Math.max(
                        1e-3,
                        Math.hypot(tolerances.fluxOffset(), Math.sqrt(2) * tolerances.temperatureOffset() * conductance)
                                / Z95);
    }

    /** A term's factor is partly the building's own, and partly comes and goes with the seasons and each spell of weather. */
    private static List<Coefficient> ofTerm(Forcing.Term term, double[] column, double conductance) {
        boolean outside = term.target() == Forcing.Target.OUTSIDE_TEMPERATURE;
        double unit = outside ? conductance : 1;
        double[] perUnit = Vectors.times(1 / unit, column);
        Coefficient.Source source = !outside
                ? Coefficient.Source.OTHER
                : term.cause() == Forcing.Cause.SKY ? Coefficient.Source.SKY : Coefficient.Source.SUN;
        Variation variation = Variation.of(term.cause());
        return Stream.of(
                        new Coefficient(term.name(), source, variation.lasting() * unit, LASTING_HOURS, perUnit),
                        new Coefficient(
                                term.name() + " in a season",
                                source,
                                variation.seasonal() * unit,
                                SEASON_HOURS,
                                perUnit),
                        new Coefficient(
                                term.name() + " in a spell", source, variation.inSpell() * unit, SPELL_HOURS, perUnit))
                .filter(each -> each.sd() > 0)
                .toList();
    }

    /** Standard deviations, as multiples of a term's own. They were chosen on simulated years. */
    private record Variation(double lasting, double seasonal, double inSpell) {
        static Variation of(Forcing.Cause cause) {
            return switch (cause) {
                case SKY -> new Variation(1.5, 0.7, 0.5);
                case CLOUD -> new Variation(1, 1, 1.2);
                case ABSORPTION -> new Variation(1, 0.2, 0);
                case ORIENTATION -> new Variation(2, 0.5, 0);
                case ROOM -> new Variation(1, 0, 0);
                case DAYLIGHT -> new Variation(1.5, 0.5, 0.5);
            };
        }
    }
}
