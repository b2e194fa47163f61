package io.wallflux.benchmarks.plans;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.design.Plan;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.design.Planner;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** One kind of campaign, with 15 K across the wall and a swing of 6 K, to be planned and then run many times. */
record PlanTrial(Method method, Build build, int plates) {
    private static final double DIFFERENCE = 15;
    private static final double SWING = 6;
    private static final int LONGEST_HOURS = 21 * 24;

    /** The hours that the advice asked for, and those that passed until the wall converged or 21 days were up. */
    record Wait(double advised, double actual) {}

    /** The plan's standard deviation of R, as a fraction. */
    double plannedSd(int days) {
        Plan plan = Planner.plan(new PlanRequest(
                build,
                null,
                DIFFERENCE,
                SWING,
                null,
                List.of(),
                List.of((double) days),
                List.of(plates),
                null,
                null,
                noise(),
                method,
                null));
        return Objects.requireNonNullElse(
                plan.options().get(0).byDuration().get(0).sdOfR(), Double.NaN);
    }

    /** R over its truth, in campaigns with the planned weather that differ in their noise. */
    DescriptiveStatistics scatter(int days, int campaigns, long firstSeed) {
        Settings settings = Settings.builder().method(method).build();
        DescriptiveStatistics ratios = new DescriptiveStatistics();
        for (long seed = firstSeed; seed < firstSeed + campaigns; seed++) {
            Simulation simulation = campaign(seed)
                    .weather(Weather.regular(DIFFERENCE, SWING, Heating.TIMER))
                    .begin();
            Window window = Preparation.prepare(simulation.run(Duration.ofDays(days)), settings);
            Double r = Inference.fit(window, settings).posterior().r().value();
            if (r != null) {
                ratios.addValue(r / simulation.truth().r());
            }
        }
        return ratios;
    }

    /** Takes the advice after some hours of changeable weather; empty if it names no time to go on for. */
    Optional<Wait> followAdvice(int afterHours, double target, long seed) {
        Settings settings = Settings.builder().method(method).target(target).build();
        Readings readings = campaign(seed)
                .weather(Weather.changeable(DIFFERENCE, SWING, seed))
                .begin()
                .run(Duration.ofHours(LONGEST_HOURS));
        Window window = firstHours(readings, afterHours, settings);
        Fit fit = Inference.fit(window, settings);
        Double advised = Assessment.of(window, settings, fit).advice().hoursRemaining();
        if (advised == null || advised == 0) {
            return Optional.empty();
        }
        // It refits after each further fifth of the time waited, and dates convergence between the last two fits.
        int last = 0;
        int waited = 2;
        while (afterHours + waited < LONGEST_HOURS && !hasConverged(readings, afterHours + waited, settings)) {
            last = waited;
            waited += Math.max(2, waited / 5);
        }
        return Optional.of(new Wait(advised, (last + waited) / 2.0));
    }

    private static boolean hasConverged(Readings readings, int hours, Settings settings) {
        Fit fit = Inference.fit(firstHours(readings, hours, settings), settings);
        return fit.posterior().status() == Status.CONVERGED;
    }

    private static Window firstHours(Readings readings, int hours, Settings settings) {
        return Preparation.prepare(
                readings.between(readings.first(), readings.first().plus(Duration.ofHours(hours))), settings);
    }

    private Simulation.Builder campaign(long seed) {
        return Simulation.of(build.typical())
                .sensors(Sensors.surface(plates))
                .noise(noise())
                .seed(seed);
    }

    private Noise noise() {
        return method == Method.PAPER ? Noise.CHAMBER : Noise.USUAL;
    }
}
