package io.wallflux.thermal.diagnosis;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.FLUXES;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds sensors that are mounted or mapped the wrong way round, and an outside temperature in °F. The direction of the flux alone does not tell, since
 * heat may flow either way and a heavy wall runs against the temperatures for days. So when no wall explains the
 * readings, each possible mistake is undone in turn, and one is named if a wall then explains them far better. A misfit
 * is the residuals as a share of the flux. The limits are judgements, which DiagnosisTest's spoilt campaigns check.
 */
public final class WiringCheck {
    /** Mistakes are looked for from this misfit on, which spares sound walls the extra fits. */
    private static final double SUSPECT = 0.15;

    /** With a larger misfit than this, undoing a mistake has explained nothing. */
    private static final double EXPLAINED = 0.5;

    /** A misfit that sun or a slow probe does not cause. */
    private static final double GROSS = 0.35;

    /** By what factor undoing a mistake must shrink a gross misfit, and any other. */
    private static final double GAIN_IF_GROSS = 2;

    private static final double GAIN_OTHERWISE = 5;

    /** An absurd wall can mimic almost any flux for a day or two, so each deviation from the prior counts as this misfit. */
    private static final double MISFIT_PER_SD = 0.03;

    /** Mistakes that fit within this factor of each other cannot be told apart by the fit, as on a light wall. */
    private static final double ALIKE = 1.3;

    private static final double ROOM_CELSIUS = 21;

    /** K. More than a clear sky cools a roof by, or a heavy wall lags by, on a day's average. */
    private static final double FAR_WARMER = 6;

    private record Mistake(Observations undone, FindingKind kind, List<Channel> channels) {}

    private WiringCheck() {}

    /** The mistake, if there is one. It costs a few layered fits. */
    public static Optional<Finding> of(Window window, Settings settings) {
        Observations data = Observations.of(window, settings);
        return data == null ? Optional.empty() : of(fit(data, settings), Probes.of(window.blocks()), settings);
    }

    /** The same, where the preliminary fit is at hand. */
    public static Optional<Finding> of(LayeredFit fit, Probes probes, Settings settings) {
        Observations data = fit.data();
        double asIs = misfit(fit);
        boolean intoTheHeat = meanLoss(data) > 0 && isHotOutside(data);
        if (data.hours() < FitChecks.FEWEST_HOURS || (asIs < SUSPECT && !intoTheHeat)) {
            return Optional.empty();
        }
        List<Mistake> mistakes = mistakes(data, List.of(probes.inside(), probes.outside()));
        double[] left = mistakes.stream()
                .mapToDouble(mistake -> misfit(fit(mistake.undone(), settings)))
                .toArray();
        double least = Arrays.stream(left).min().orElseThrow();
        if (intoTheHeat || (meanLoss(data) > FitChecks.SIGNIFICANT_FLUX && !isRoomOutside(data))) {
            // Read as °F, any outside temperature is colder and steadier, which eases many a misfit. So it needs more
            // proof.
            double fahrenheit = misfit(fit(data.withOutsideFromFahrenheit(), settings));
            if (fahrenheit < Math.min(least, EXPLAINED)
                    && (intoTheHeat || fahrenheit * GAIN_OTHERWISE < misfit(fit(data, settings)))) {
                return Optional.of(FindingKind.FAHRENHEIT_OUTSIDE.found(
                        Finding.Effect.NO_RESULT, List.of(probes.outside()), Statistics.mean(data.means()[OUTSIDE])));
            }
        }
        boolean gross = asIs > GROSS && data.dailyDifference() >= Verdict.SMALL_DIFFERENCE;
        if (asIs < SUSPECT || !(least < EXPLAINED && least * (gross ? GAIN_IF_GROSS : GAIN_OTHERWISE) < asIs)) {
            return Optional.empty();
        }
        return IntStream.range(0, left.length)
                .filter(i -> left[i] <= ALIKE * least)
                .mapToObj(mistakes::get)
                .findFirst()
                .map(mistake -> mistake.kind().found(Finding.Effect.NO_RESULT, mistake.channels()));
    }

    /** The mean flux out of the room, W/m². It is zero for less than a day, which may be all stored heat. */
    private static double meanLoss(Observations data) {
        return data.hours() < Observations.DAY_HOURS
                ? 0
                : Statistics.mean(data.fluxes()[data.has(INSIDE) ? INSIDE : OUTSIDE]);
    }

    /** So hot that no real wall would lose heat, however well an absurdly heavy one fits. */
    private static boolean isHotOutside(Observations data) {
        double room = Math.max(ROOM_CELSIUS, Statistics.mean(data.means()[INSIDE]));
        return Statistics.mean(data.means()[OUTSIDE]) > room + FAR_WARMER;
    }

    /** The likelier ones first. */
    private static List<Mistake> mistakes(Observations data, List<Channel> temperatures) {
        List<Channel> plates =
                FLUXES.stream().filter(plate -> data.has(FLUXES.indexOf(plate))).toList();
        List<Mistake> reversals = new ArrayList<>();
        if (data.has(OUTSIDE)) {
            reversals.add(
                    new Mistake(data.rewired(false, false, 1, -1), FindingKind.REVERSED_PLATE, List.of(Channel.Q_EXT)));
        }
        if (data.has(INSIDE)) {
            reversals.add(
                    new Mistake(data.rewired(false, false, -1, 1), FindingKind.REVERSED_PLATE, List.of(Channel.Q_INT)));
        }
        if (data.hasBothPlates()) {
            reversals.add(new Mistake(data.rewired(false, false, -1, -1), FindingKind.REVERSED_PLATES, plates));
        }
        List<Mistake> mistakes = new ArrayList<>();
        mistakes.add(new Mistake(data.rewired(true, false, 1, 1), FindingKind.SWAPPED_TEMPERATURES, temperatures));
        if (isRoomOutside(data)) {
            List<Channel> all =
                    Stream.concat(temperatures.stream(), plates.stream()).toList();
            mistakes.add(new Mistake(data.rewired(true, true, 1, 1), FindingKind.SWAPPED_SIDES, all));
            mistakes.addAll(reversals);
        } else {
            mistakes.addAll(0, reversals);
        }
        mistakes.add(new Mistake(data.rewired(false, true, 1, 1), FindingKind.SWAPPED_FLUXES, plates));
        return mistakes;
    }

    /** Whether the outside temperature is more like a room's than the inside one is. */
    private static boolean isRoomOutside(Observations data) {
        return distanceFromRoom(data.means()[OUTSIDE]) < distanceFromRoom(data.means()[INSIDE]);
    }

    /** Small for a temperature that is steady and near that of a room. */
    private static double distanceFromRoom(double[] temperatures) {
        return Math.hypot(Statistics.mean(temperatures) - ROOM_CELSIUS, 2 * Statistics.sd(temperatures));
    }

    /** Without stated ranges, which a miswired wall's readings would only fight. */
    private static LayeredFit fit(Observations data, Settings settings) {
        return LayeredFit.preliminary(
                data, settings.toBuilder().priors(Priors.NONE).build());
    }

    private static double misfit(LayeredFit fit) {
        Evaluation<WallModel> wall = fit.best().point();
        // The terms of the layers' prior come first, one for each parameter.
        double[] layers = Arrays.copyOf(wall.model().priorResiduals(wall.parameters()), wall.parameters().length);
        double[] start = wall.coefficients();
        double squares = square(MISFIT_PER_SD)
                * Math.max(0, dot(layers, layers) + dot(start, start) - layers.length - start.length);
        for (int face = 0; face < 2; face++) {
            squares += square(Statistics.robustRms(wall.residuals()[face])
                    / (Statistics.rms(fit.data().fluxes()[face]) + 1e-9));
        }
        return Math.sqrt(squares);
    }
}
