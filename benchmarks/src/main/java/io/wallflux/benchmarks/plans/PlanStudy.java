package io.wallflux.benchmarks.plans;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.thermal.design.Plan;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Build;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** {@code ./wallflux bench plans [CAMPAIGNS [FIRST_SEED [DAYS]]]}: sets plans and advice against what then happens. */
public final class PlanStudy {
    private PlanStudy() {}

    public static void main(String[] args) {
        int campaigns = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 2_400_000;
        int days = args.length > 2 ? Integer.parseInt(args[2]) : 3;
        printLine("Plans for %d days, and what %d simulated campaigns a row gave, in %%", days, campaigns);
        printLine(
                "| Method | Build | Sensors | Half-width of U: planned | Found: median | Quartiles | Scatter of R: planned | Found |");
        printLine("|---|---|---|--:|--:|--:|--:|--:|");
        List<PlanTrial> trials = new ArrayList<>(trials(Method.FIELD));
        for (Build build : Build.LAYERED) {
            trials.add(new PlanTrial(Method.FIELD, build, 1, PlanRequest.Probes.AIR, false));
            trials.add(new PlanTrial(Method.FIELD, build, 1, PlanRequest.Probes.AIR, true));
        }
        trials.addAll(trials(Method.PAPER));
        trials.parallelStream().map(trial -> row(trial, days, campaigns, seed)).forEachOrdered(System.out::println);
        printLine("%nThe hours advised over the hours that it then took to converge");
        printLine("| Method | Target | Advice after | Campaigns | Median ratio | Median factor either way |");
        printLine("|---|---|---|---|---|---|");
        report(Method.FIELD, 0.05, 12, campaigns, seed);
        report(Method.FIELD, 0.05, 18, campaigns, seed);
        report(Method.FIELD, 0.05, 24, campaigns, seed);
        report(Method.FIELD, 0.02, 24, campaigns, seed);
        report(Method.FIELD, 0.02, 48, campaigns, seed);
        report(Method.PAPER, 0.05, 12, campaigns, seed);
        report(Method.PAPER, 0.001, 24, campaigns, seed);
    }

    private static String row(PlanTrial trial, int days, int campaigns, long seed) {
        Plan.Outcome planned = trial.planned(days);
        PlanTrial.Found found = trial.run(days, campaigns, seed);
        double[] precisions = found.precisions().getSortedValues();
        return String.format(
                Locale.ROOT,
                "| %s | %s | %s, %d%s | %s | %s | %s to %s | %s | %s |",
                name(trial.method()),
                trial.build().key(),
                name(trial.probes()),
                trial.plates(),
                trial.sunSensor() ? ", sun" : "",
                percent(planned.precision()),
                percent(precisions[campaigns / 2]),
                percent(precisions[campaigns / 4]),
                percent(precisions[3 * campaigns / 4]),
                percent(planned.sdOfR()),
                percent(found.ratiosOfR().getStandardDeviation()));
    }

    private static String percent(@Nullable Double fraction) {
        return fraction == null || !Double.isFinite(fraction)
                ? "none"
                : String.format(Locale.ROOT, "%.2f", 100 * fraction);
    }

    /** Advised over actual hours, in the first campaigns whose advice names a time, of up to ten times as many. */
    static DescriptiveStatistics ratios(Method method, double target, int afterHours, int campaigns, long firstSeed) {
        List<PlanTrial> trials = trials(method);
        DescriptiveStatistics ratios = new DescriptiveStatistics();
        for (int i = 0; ratios.getN() < campaigns && i < 10 * campaigns; i++) {
            trials.get(i % trials.size())
                    .followAdvice(afterHours, target, firstSeed + i)
                    .ifPresent(wait -> ratios.addValue(wait.advised() / wait.actual()));
        }
        return ratios;
    }

    private static void report(Method method, double target, int afterHours, int campaigns, long seed) {
        DescriptiveStatistics ratios = ratios(method, target, afterHours, campaigns, seed);
        DescriptiveStatistics factors = new DescriptiveStatistics();
        for (double ratio : ratios.getValues()) {
            factors.addValue(Math.max(ratio, 1 / ratio));
        }
        printLine(
                "| %s | ±%s %% | %d h | %d | %.2f | %.2f |",
                name(method),
                100 * target,
                afterHours,
                ratios.getN(),
                ratios.getPercentile(50),
                factors.getPercentile(50));
    }

    /** Each method on the walls that it is meant for. */
    private static List<PlanTrial> trials(Method method) {
        List<PlanTrial> trials = new ArrayList<>();
        for (Build build : method == Method.PAPER ? List.of(Build.SLAB) : Build.LAYERED) {
            trials.add(new PlanTrial(method, build, 1));
            trials.add(new PlanTrial(method, build, 2));
        }
        return trials;
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
