package io.wallflux.thermal.design;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Information.Lesson;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Truth;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compares campaigns by simulation. Each is replicated a few times and analysed as a real one would be, and
 * the plan gives the median over the replicates' first days. The same request always gives the same plan.
 */
public final class Planner {
    private static final int BLOCKS_PER_HOUR = 12;

    /**
     * The usual campaign of three days gets a fit of its own for U's interval. The whole campaign's fit knows the wall
     * and its surroundings better, and outdoors it would make that interval a fifth too narrow.
     */
    private static final int EARLY_HOURS = 72;

    private static final Lesson NOTHING = new Lesson(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final PlanRequest request;
    private final PlannedCampaigns campaigns;
    private final Settings settings;
    private final double longestDays;
    private final List<Layer> wall;

    private Planner(PlanRequest request) {
        this.request = request;
        campaigns = new PlannedCampaigns(request);
        settings = campaigns.settings();
        double r = request.wall().stream().mapToDouble(Layer::r).sum();
        double c = request.wall().stream().mapToDouble(Layer::c).sum();
        wall = request.method() == Method.PAPER ? List.of(new Layer(r, c)) : request.wall();
        longestDays = request.days().get(request.days().size() - 1);
    }

    public static Plan plan(PlanRequest request) {
        return new Planner(request).plan();
    }

    private Plan plan() {
        List<Plan.Option> options = new ArrayList<>();
        for (double swing : request.allSwings()) {
            for (int plates : request.plates()) {
                options.add(option(swing, plates));
            }
        }
        // Outdoors, U holds the campaign's mean surface resistances.
        Simulation expected = campaigns.begin(wall, request.expectedSwing(), 1, 0);
        expected.run(Duration.ofDays(PlanRequest.MIN_SIMULATED_DAYS));
        Truth truth = expected.truth();
        return new Plan(
                request.method(), request.target(), truth, request.expectedSwing(), List.copyOf(options), notes());
    }

    private Plan.Option option(double swing, int plates) {
        List<Information> replicates = new ArrayList<>();
        for (int seed = 0; seed < replicateCount(); seed++) {
            replicates.add(replicate(campaigns.begin(wall, swing, plates, seed)));
        }
        Information typical = (from, to) -> {
            List<Lesson> lessons =
                    replicates.stream().map(each -> each.over(from, to)).toList();
            // Chance only ever adds to a replicate's model error. That widens the interval which will be reported, but
            // not the scatter of R, for which the second lowest is taken. `bench plans` checks that choice.
            return new Lesson(
                    median(lessons, Lesson::nats),
                    sorted(lessons, Lesson::relativeSdOfR)[1],
                    median(lessons, Lesson::relativeSdOfU));
        };
        List<Plan.Outcome> outcomes = new ArrayList<>();
        for (double days : request.days()) {
            Lesson lesson = typical.over(0, (int) Math.round(days * 24 * BLOCKS_PER_HOUR));
            outcomes.add(new Plan.Outcome(
                    days,
                    lesson.nats(),
                    Assessment.precision(lesson.relativeSdOfR()) == null ? null : lesson.relativeSdOfR(),
                    Assessment.precision(lesson.relativeSdOfU())));
        }
        return new Plan.Option(swing, plates, hoursToTarget(typical), List.copyOf(outcomes));
    }

    /** What the beginnings of one simulated campaign teach. */
    private Information replicate(Simulation simulation) {
        long hours = (long) Math.ceil(24 * Math.max(PlanRequest.MIN_SIMULATED_DAYS, longestDays));
        Readings readings = simulation.run(Duration.ofHours(hours));
        Information whole = fitted(readings);
        Information early =
                fitted(readings.between(readings.first(), readings.first().plus(Duration.ofHours(EARLY_HOURS))));
        return (from, to) -> {
            Lesson lesson = whole.over(from, to);
            return to > EARLY_HOURS * BLOCKS_PER_HOUR
                    ? lesson
                    : new Lesson(
                            lesson.nats(),
                            lesson.relativeSdOfR(),
                            early.over(from, to).relativeSdOfU());
        };
    }

    private Information fitted(Readings readings) {
        Window window = Preparation.prepare(readings, settings);
        Fit fit = Inference.fit(window, settings);
        return fit.parameters().length == 0 || fit.posterior().u().value() == null
                ? (from, to) -> NOTHING
                : Inference.estimator(request.method()).information(window, settings, fit);
    }

    /** The paper's method has only white noise to estimate, so its replicates differ less, and they cost more. */
    private int replicateCount() {
        return request.method() == Method.PAPER ? 3 : 5;
    }

    /** By bisection, since the interval narrows as the campaign goes on within either fit. */
    private @Nullable Double hoursToTarget(Information typical) {
        int enough = (int) (longestDays * 24);
        if (enough > EARLY_HOURS && reachesTarget(typical, EARLY_HOURS)) {
            enough = EARLY_HOURS;
        }
        int tooFew = (int) Forecast.MIN_HOURS;
        if (enough < tooFew || !reachesTarget(typical, enough)) {
            return null;
        }
        if (reachesTarget(typical, tooFew)) {
            return Forecast.MIN_HOURS;
        }
        while (enough - tooFew > 1) {
            int hours = (tooFew + enough) / 2;
            if (reachesTarget(typical, hours)) {
                enough = hours;
            } else {
                tooFew = hours;
            }
        }
        return (double) enough;
    }

    private boolean reachesTarget(Information typical, int hours) {
        return Z95 * typical.over(0, hours * BLOCKS_PER_HOUR).relativeSdOfU() <= request.target();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(String.format(
                Locale.ROOT,
                "The campaigns are simulated, in 5-minute blocks with flux noise of %.2g W/m² (white) and %.2g W/m²"
                        + " (correlated over an hour), and temperature noise of %.2g K.",
                request.noise().flux(),
                request.noise().correlatedFlux(),
                request.noise().temperature()));
        notes.add(exposureNote());
        notes.add("The precision is for sensors that read true: calibration adds to it, however long the campaign."
                + " Rain and moisture are left out. Allow a real wall three days or more.");
        PlanSeries series = request.series();
        if (series != null && series.days() < longestDays) {
            notes.add(String.format(
                    Locale.ROOT, "The given weather lasts %.1f days; longer campaigns repeat it.", series.days()));
        }
        if (!wall.equals(request.wall())) {
            notes.add("The paper's method knows no layers, so the plan is for one slab with the wall's R and C."
                    + slabWarning());
        }
        return List.copyOf(notes);
    }

    private String exposureNote() {
        Site site = request.site();
        PlanSeries series = request.series();
        if (site == null) {
            return series != null && series.surface()
                    ? "The given surface temperatures already hold whatever sun, sky and wind the wall had."
                    : "The wall is sheltered from sun, sky and wind, as in a chamber. Outdoors this is the best case.";
        }
        return String.format(
                Locale.ROOT,
                "The wall stands outdoors at %.1f° %s with an azimuth of %.0f°, in the sun, sky and wind of a simulated %s."
                        + " Its analysis knows the site and the azimuth, and has %s sun sensor. Each figure is the middle"
                        + " one of %d spells of weather, so a single campaign may do better or worse.",
                Math.abs(site.latitude()),
                site.latitude() < 0 ? "south" : "north",
                request.azimuth(),
                Month.of(Objects.requireNonNull(request.month())).getDisplayName(TextStyle.FULL, Locale.ENGLISH),
                Boolean.TRUE.equals(request.sunSensor()) ? "a" : "no",
                replicateCount());
    }

    /** What one slab makes of the wall as it is built, in the expected weather. */
    private String slabWarning() {
        int plates = request.plates().get(0);
        Simulation simulation = campaigns.begin(request.wall(), request.expectedSwing(), plates, 0);
        Window window = Preparation.prepare(simulation.run(Duration.ofDays(3)), settings);
        Posterior posterior = Inference.fit(window, settings).posterior();
        Double u = posterior.u().value();
        boolean accurate = u != null && Math.abs(u / simulation.truth().u() - 1) <= request.target();
        boolean poorFit = posterior.warnings().stream().anyMatch(warning -> warning.is(WarningCode.POOR_FIT));
        return accurate && !poorFit
                ? ""
                : " Beware: one slab does not fit this wall as it is built, so use the field method.";
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return sorted(items, value)[items.size() / 2];
    }

    private static <T> double[] sorted(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).sorted().toArray();
    }
}
