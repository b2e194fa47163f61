package io.wallflux.benchmarks.accuracy;

import io.wallflux.benchmarks.accuracy.Conditions.Variant;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.simulation.Build;
import java.util.List;
import java.util.Locale;

/** {@code ./wallflux bench accuracy [CAMPAIGNS [SEED]]}: the field method on simulated campaigns, as tables. */
public final class SimulatedStudy {
    private static final int CAMPAIGNS = 600;
    private static final long SEED = 7_000_000;

    private SimulatedStudy() {}

    /** The campaigns are for each set of conditions, and are rounded up to a multiple of twelve. */
    public static void main(String[] args) {
        int cells = 2 * Build.LAYERED.size();
        int each = Math.max(1, ((args.length > 0 ? Integer.parseInt(args[0]) : CAMPAIGNS) + cells - 1) / cells);
        long seed = args.length > 1 ? Long.parseLong(args[1]) : SEED;
        Score usual = new Score(Conditions.USUAL.run(each, seed));

        header("Build, plates");
        for (Build build : Build.LAYERED) {
            byPlates(build.key(), usual.where(outcome -> outcome.build() == build));
        }
        row("all", usual);

        header("Sensors, plates");
        byPlates("surface probes", usual);
        for (Variant variant :
                List.of(Variant.AIR_PROBES, Variant.HOURLY_READINGS, Variant.NOISY_SENSORS, Variant.UNUSUAL_WALLS)) {
            byPlates(name(variant), new Score(new Conditions(3, variant, Exposure.OUTDOORS).run(each, seed)));
        }
        for (Variant variant : List.of(Variant.WINTER, Variant.AIR_PROBES)) {
            byPlates(
                    "sheltered, " + (variant == Variant.WINTER ? "surface probes" : name(variant)),
                    new Score(new Conditions(3, variant, Exposure.SHELTERED).run(each, seed)));
        }

        header("Season, days");
        for (Variant season : List.of(Variant.WINTER, Variant.SUMMER)) {
            for (int days : new int[] {1, 2, 3, 7}) {
                Conditions conditions = new Conditions(days, season, Exposure.OUTDOORS);
                row(
                        name(season) + ", " + days,
                        conditions.equals(Conditions.USUAL) ? usual : new Score(conditions.run(each, seed)));
            }
        }
    }

    private static String name(Variant variant) {
        return variant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static void byPlates(String name, Score score) {
        row(name + ", 1", score.where(outcome -> outcome.plates() == 1));
        row(name + ", 2", score.where(outcome -> outcome.plates() == 2));
    }

    private static void header(String subject) {
        System.out.println("\n| " + subject + " | Campaigns | Error | 90th percentile | ISO error | Held | Half-width"
                + " | Converged | Of those, off | Unidentifiable | C given | C held |");
        System.out.println("|---" + "|--:".repeat(11) + "|");
    }

    private static void row(String name, Score score) {
        System.out.println("| "
                + String.join(
                        " | ",
                        name,
                        Integer.toString(score.outcomes().size()),
                        percent(2, score.median(Outcome::error)),
                        percent(1, score.quantile(0.9, Outcome::error)),
                        percent(1, score.median(Outcome::averageError)),
                        percent(1, score.share(Outcome::held)),
                        percent(1, score.median(Outcome::halfWidth)),
                        percent(0, score.share(Status.CONVERGED)),
                        percent(1, score.falselyConverged()),
                        percent(0, score.share(Status.UNIDENTIFIABLE)),
                        percent(0, score.share(Outcome::capacityKnown)),
                        percent(0, score.share(Outcome::capacityHeld)))
                + " |");
    }

    static String percent(int decimals, double fraction) {
        return Double.isFinite(fraction) ? String.format(Locale.ROOT, "%." + decimals + "f", 100 * fraction) : "none";
    }
}
