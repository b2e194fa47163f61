package io.wallflux.benchmarks.plans;

import io.wallflux.benchmarks.accuracy.Outcome;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.design.Plan;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.design.PlannedCampaigns;
import io.wallflux.thermal.design.Planner;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/**
 * One kind of campaign, with 15 K across the wall and a swing of 6 K, to be planned and then run many times. It stands
 * where a plan puts it by default: outdoors, or sheltered for the paper's method.
 */
record PlanTrial(Method method, Build build, int plates, PlanRequest.Probes probes, boolean sunSensor) {
    private static final double DIFFERENCE = 15;
    private static final double SWING = 6;
    private static final int LONGEST_HOURS = 21 * 24;

    /** The hours that the advice asked for, and those that passed until the wall converged or 21 days were up. */
    record Wait(double advised, double actual) {}

    /** What the campaigns gave: R over its truth, and the half-width of U's interval, infinite where there was none. */
    record Found(DescriptiveStatistics ratiosOfR, DescriptiveStatistics precisions) {}

    PlanTrial(Method method, Build build, int plates) {
        this(method, build, plates, PlanRequest.Probes.SURFACE, false);
    }

    Plan.Outcome planned(int days) {
        return Planner.plan(request(days, null)).options().get(0).byDuration().get(0);
    }

    /** In campaigns of the planned kind with other seeds than the plan's, each fitted to its own days alone. */
    Found run(int days, int campaigns, long firstSeed) {
        PlannedCampaigns planned = new PlannedCampaigns(request(days, null));
        Settings settings = planned.settings();
        Found found = new Found(new DescriptiveStatistics(), new DescriptiveStatistics());
        for (long seed = firstSeed; seed < firstSeed + campaigns; seed++) {
            Simulation simulation = planned.begin(build.typical(), SWING, plates, seed);
            Window window = Preparation.prepare(simulation.run(Duration.ofDays(days)), settings);
            Posterior posterior = Inference.fit(window, settings).posterior();
            Double r = posterior.r().value();
            if (r != null) {
                found.ratiosOfR.addValue(r / simulation.truth().r());
            }
            found.precisions.addValue(Outcome.halfWidth(posterior.u()));
        }
        return found;
    }

    /** Takes the advice after some hours of changeable weather; empty if it names no time to go on for. */
    Optional<Wait> followAdvice(int afterHours, double target, long seed) {
        PlannedCampaigns planned = new PlannedCampaigns(request(1, target));
        Settings settings = planned.settings();
        // A sheltered plan has regular days, on which advice would be too easy.
        Simulation simulation = settings.exposure() == Exposure.OUTDOORS
                ? planned.begin(build.typical(), SWING, plates, seed)
                : Simulation.of(build.typical())
                        .sensors(Sensors.surface(plates))
                        .noise(planned.request().noise())
                        .weather(Weather.changeable(DIFFERENCE, SWING, seed))
                        .seed(seed)
                        .begin();
        Readings readings = simulation.run(Duration.ofHours(LONGEST_HOURS));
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

    private PlanRequest request(int days, @Nullable Double target) {
        return new PlanRequest(
                build,
                null,
                DIFFERENCE,
                SWING,
                null,
                List.of(),
                List.of((double) days),
                List.of(plates),
                probes,
                null,
                null,
                method,
                target,
                null,
                null,
                null,
                null,
                sunSensor);
    }
}
