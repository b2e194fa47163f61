package io.wallflux.thermal.design;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Information.Lesson;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Truth;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compares campaigns by rehearsing them. Each is simulated a few times with noise and analysed as a real one would be;
 * the plan gives the median of what the rehearsals' first days teach. The same request always gives the same plan.
 */
public final class Planner {
    private static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    private static final int REHEARSALS = 3;
    private static final int BLOCKS_PER_HOUR = 12;
    private static final double SHORTEST_REHEARSAL_DAYS = 3;
    private static final Lesson NOTHING = new Lesson(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final PlanRequest request;
    private final Settings settings;
    private final double longestDays;
    private double worstBias;

    private Planner(PlanRequest request) {
        this.request = request;
        settings = Settings.builder()
                .method(request.method())
                .target(request.target())
                .build();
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
        Truth wall = campaign(request.expectedSwing(), 1).begin().truth();
        return new Plan(
                request.method(), request.target(), wall, request.expectedSwing(), List.copyOf(options), notes());
    }

    private Plan.Option option(double swing, int plates) {
        List<Information> rehearsals = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (int seed = 0; seed < REHEARSALS; seed++) {
            Simulation simulation = campaign(swing, plates).seed(seed).begin();
            long hours = (long) Math.ceil(24 * Math.max(SHORTEST_REHEARSAL_DAYS, longestDays));
            Readings readings = simulation.run(Duration.ofHours(hours));
            Window window = Preparation.prepare(readings, settings);
            Fit fit = Inference.fit(window, settings);
            Double u = fit.posterior().u().value();
            if (fit.parameters().length == 0 || u == null) {
                rehearsals.add((from, to) -> NOTHING);
            } else {
                rehearsals.add(Inference.estimator(request.method()).information(window, settings, fit));
                errors.add(u / simulation.truth().u() - 1);
            }
        }
        Information typical = (from, to) -> {
            List<Lesson> lessons =
                    rehearsals.stream().map(each -> each.over(from, to)).toList();
            return new Lesson(
                    median(lessons, Lesson::nats),
                    median(lessons, Lesson::relativeSdOfR),
                    median(lessons, Lesson::relativeSdOfU));
        };
        if (!errors.isEmpty()) {
            double bias = Math.abs(median(errors, Double::doubleValue));
            if (bias > 3 * typical.over(0, blocks(longestDays)).relativeSdOfU()) {
                worstBias = Math.max(worstBias, bias);
            }
        }
        List<Plan.Outcome> outcomes = new ArrayList<>();
        for (double days : request.days()) {
            Lesson lesson = typical.over(0, blocks(days));
            outcomes.add(new Plan.Outcome(
                    days,
                    lesson.nats(),
                    Assessment.precision(lesson.relativeSdOfR()) == null ? null : lesson.relativeSdOfR(),
                    Assessment.precision(lesson.relativeSdOfU())));
        }
        return new Plan.Option(swing, plates, hoursToTarget(typical), List.copyOf(outcomes));
    }

    private Simulation.Builder campaign(double swing, int plates) {
        Simulation.Builder campaign = Simulation.of(request.wall())
                .start(START)
                .noise(request.noise())
                .sensors(request.probes() == PlanRequest.Probes.AIR ? Sensors.air(plates) : Sensors.surface(plates));
        PlanSeries series = request.series();
        if (series == null) {
            return campaign.weather(
                    Weather.regular(Objects.requireNonNull(request.meanDifference()), swing, request.heating()));
        }
        double scale = series.swing() == 0 ? 1 : swing / series.swing();
        campaign.weather(series.weather(START.toEpochMilli(), scale, Weather.regular(0, 0, request.heating())));
        return series.surface() ? campaign.surfaceResistances(0, 0) : campaign;
    }

    /** By bisection, since the interval narrows as the campaign goes on. */
    private @Nullable Double hoursToTarget(Information typical) {
        int enough = (int) (longestDays * 24);
        if (!reachesTarget(typical, enough)) {
            return null;
        }
        for (int tooFew = 0; enough - tooFew > 1; ) {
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
        return Adviser.Z95 * typical.over(0, hours * BLOCKS_PER_HOUR).relativeSdOfU() <= request.target();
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
        notes.add("The precision is for sensors that read true: calibration adds to it, however long the campaign."
                + " Sun, wind and moisture are left out, so a real wall may need longer.");
        PlanSeries series = request.series();
        if (series != null && series.days() < longestDays) {
            notes.add(String.format(
                    Locale.ROOT, "The given weather lasts %.1f days; longer campaigns repeat it.", series.days()));
        }
        if (worstBias > 0.02) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Beware: the simulated campaigns missed this wall's U by up to %.0f %%, which is more than their"
                            + " intervals allow.%s",
                    100 * worstBias,
                    request.method() == Method.PAPER ? " One slab does not describe it; use the field method." : ""));
        }
        return List.copyOf(notes);
    }

    private static int blocks(double days) {
        return (int) Math.round(days * 24 * BLOCKS_PER_HOUR);
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).sorted().toArray()[items.size() / 2];
    }
}
