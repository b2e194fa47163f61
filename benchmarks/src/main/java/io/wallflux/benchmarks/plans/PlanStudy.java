package io.wallflux.benchmarks.plans;

import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Build;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** {@code ./wallflux bench plans [CAMPAIGNS [FIRST_SEED [DAYS]]]}: sets plans and advice against what then happens. */
public final class PlanStudy {
    private PlanStudy() {}

    public static void main(String[] args) {
        int campaigns = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 2_400_000;
        int days = args.length > 2 ? Integer.parseInt(args[2]) : 3;
        print("The standard deviation of R after %d days, over %d simulated campaigns a row", days, campaigns);
        print("| Method | Build | Plates | Planned | Found | Planned / found |");
        print("|---|---|---|---|---|---|");
        for (Method method : Method.values()) {
            for (PlanTrial trial : trials(method)) {
                double planned = trial.plannedSd(days);
                double found = trial.scatter(days, campaigns, seed).getStandardDeviation();
                print(
                        "| %s | %s | %d | %.3f %% | %.3f %% | %.2f |",
                        name(method), trial.build().key(), trial.plates(), 100 * planned, 100 * found, planned / found);
            }
        }
        print("%nThe hours advised over the hours that it then took to converge");
        print("| Method | Target | Advice after | Campaigns | Median ratio | Median factor either way |");
        print("|---|---|---|---|---|---|");
        report(Method.FIELD, 0.05, 12, campaigns, seed);
        report(Method.FIELD, 0.05, 18, campaigns, seed);
        report(Method.FIELD, 0.05, 24, campaigns, seed);
        report(Method.FIELD, 0.02, 24, campaigns, seed);
        report(Method.FIELD, 0.02, 48, campaigns, seed);
        report(Method.PAPER, 0.05, 12, campaigns, seed);
        report(Method.PAPER, 0.001, 24, campaigns, seed);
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
        print(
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

    private static String name(Method method) {
        return method.name().toLowerCase(Locale.ROOT);
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
