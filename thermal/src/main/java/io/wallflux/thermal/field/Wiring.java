package io.wallflux.thermal.field;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds sensors that are mounted or mapped the wrong way round. The direction of the flux alone does not tell, since
 * heat may flow either way and a heavy wall runs against the temperatures for days. So when no wall explains the
 * readings, each possible mistake is undone in turn, and one is named if a wall then explains them far better.
 */
public final class Wiring {
    static final String REVERSED_PLATE = "reversed-plate";
    static final String SWAPPED_SIDES = "swapped-sides";

    /** The share of a flux left unexplained at which mistakes are looked for. */
    private static final double SUSPECT = 0.15;

    /** With a larger misfit than this, undoing a mistake has explained nothing. */
    private static final double EXPLAINED = 0.5;

    /** A misfit that sun or a slow probe does not cause. */
    private static final double GLARING = 0.35;

    /** By what factor undoing a mistake must shrink a glaring misfit, and any other. */
    private static final double CONVINCING = 2;

    private static final double OVERWHELMING = 5;

    /** The misfit that one standard deviation's departure from the prior is worth. */
    private static final double STRAIN = 0.03;

    /** Mistakes that fit within this factor of each other cannot be told apart by the fit, as on a light wall. */
    private static final double ALIKE = 1.3;

    private static final double FEWEST_HOURS = 6;

    private record Mistake(Observations undone, Warning warning) {}

    private Wiring() {}

    /** The warning {@code reversed-plate} or {@code swapped-sides} if one applies. It costs a few layered fits. */
    public static List<Warning> check(Window window, Settings settings) {
        Observations data = Observations.of(window, settings);
        return data == null
                ? List.of()
                : check(Search.rough(data, unprejudiced(settings)).best().wall(), settings);
    }

    static List<Warning> check(Wall fitted, Settings settings) {
        Observations data = fitted.data();
        double asIs = misfit(fitted);
        if (data.hours() < FEWEST_HOURS || asIs < SUSPECT) {
            return List.of();
        }
        List<Mistake> mistakes = mistakes(data);
        double[] left = new double[mistakes.size()];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < left.length; i++) {
            left[i] = misfit(Search.rough(mistakes.get(i).undone(), unprejudiced(settings))
                    .best()
                    .wall());
            least = Math.min(least, left[i]);
        }
        boolean glaring = asIs > GLARING && data.dailyDifference() >= Diagnosis.SMALL_DIFFERENCE;
        if (!(least < EXPLAINED && least * (glaring ? CONVINCING : OVERWHELMING) < asIs)) {
            return List.of();
        }
        int likeliest = 0;
        while (left[likeliest] > ALIKE * least) {
            likeliest++;
        }
        return List.of(mistakes.get(likeliest).warning());
    }

    /** The likelier ones first. */
    private static List<Mistake> mistakes(Observations data) {
        List<Mistake> plates = new ArrayList<>();
        boolean both = data.has(INSIDE) && data.has(OUTSIDE);
        if (data.has(OUTSIDE)) {
            plates.add(new Mistake(data.rewired(false, false, 1, -1), reversed("q_ext has", Channel.Q_EXT)));
        }
        if (data.has(INSIDE)) {
            plates.add(new Mistake(data.rewired(false, false, -1, 1), reversed("q_int has", Channel.Q_INT)));
        }
        if (both) {
            plates.add(new Mistake(
                    data.rewired(false, false, -1, -1),
                    reversed("q_int and q_ext both have", Channel.Q_INT, Channel.Q_EXT)));
        }
        List<Mistake> mistakes = new ArrayList<>();
        mistakes.add(new Mistake(
                data.rewired(true, false, 1, 1),
                new Warning(
                        SWAPPED_SIDES,
                        "The inside and outside temperatures seem to be swapped: a wall explains the readings far"
                                + " better the other way round. Exchange the two temperature channels.")));
        if (indoorness(data, OUTSIDE) > indoorness(data, INSIDE)) {
            mistakes.add(new Mistake(
                    data.rewired(true, true, 1, 1),
                    new Warning(
                            SWAPPED_SIDES,
                            "Inside and outside seem to be swapped, for the temperatures and the flux alike. Exchange"
                                    + " the channels of the two sides.")));
            mistakes.addAll(plates);
        } else {
            mistakes.addAll(0, plates);
        }
        mistakes.add(new Mistake(
                data.rewired(false, true, 1, 1),
                new Warning(
                        SWAPPED_SIDES,
                        "The flux follows the temperature of the opposite face: a wall explains the readings far better"
                                + " with q_int and q_ext exchanged.")));
        return mistakes;
    }

    private static Warning reversed(String subject, Channel... plates) {
        return new Warning(
                REVERSED_PLATE,
                subject + " the wrong sign: a wall explains the readings far better with it reversed. Flux is positive"
                        + " from inside to outside on both faces. Turn the plate over, or reverse the channel's sign.",
                List.of(plates));
    }

    /** Larger for a temperature that is steady and near that of a room. */
    private static double indoorness(Observations data, int side) {
        return -Math.hypot(Series.mean(data.means()[side]) - 21, 2 * Series.sd(data.means()[side]));
    }

    private static Settings unprejudiced(Settings settings) {
        return settings.toBuilder().priors(Priors.NONE).build();
    }

    /** An absurd wall or initial state can mimic almost any flux for a day or two, so that counts as misfit too. */
    private static double misfit(Wall wall) {
        double[] point = wall.point();
        double[] terms = wall.layout().priorTerms(point, false);
        int size = wall.layout().size();
        double squares = Series.dot(terms, terms, 0, size) + Series.dot(point, point, size, point.length);
        double strain = STRAIN * Math.sqrt(Math.max(0, squares - point.length));
        return Math.hypot(strain, Math.hypot(misfit(wall, INSIDE), misfit(wall, OUTSIDE)));
    }

    /** The residuals of one face as a share of its flux; zero if it has no plate. */
    private static double misfit(Wall wall, int face) {
        return Series.robustRms(wall.residuals()[face])
                / (Series.rms(wall.data().fluxes()[face]) + 1e-9);
    }
}
