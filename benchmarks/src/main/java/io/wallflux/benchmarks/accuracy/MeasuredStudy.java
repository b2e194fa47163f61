package io.wallflux.benchmarks.accuracy;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code ./wallflux bench measured DIRECTORY}: the field method on the measured walls, as tables. */
public final class MeasuredStudy {
    private MeasuredStudy() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 1 || !Files.isDirectory(Path.of(args[0]))) {
            System.err.println(
                    "Give the directory that holds " + String.join(", ", MeasuredWall.FILES) + " and twin-*.csv");
            System.exit(2);
        }
        System.out.println("| File | Status | R | 1/U | U, ± % | C, kJ/m²K | ISO average 1/U | Warnings |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|---|");
        List<String> spanRows = new ArrayList<>();
        for (String name : MeasuredWall.FILES) {
            MeasuredWall wall = MeasuredWall.read(Path.of(args[0], name));
            Posterior whole = wall.whole();
            row(
                    "`" + name + "`",
                    whole.status().name().toLowerCase(Locale.ROOT),
                    number(whole.r().value(), 1),
                    number(whole.u().value(), -1),
                    SimulatedStudy.percent(1, Outcome.halfWidth(whole.u())),
                    capacity(whole.c()),
                    number(whole.iso9869().u(), -1),
                    whole.warnings().stream().map(Warning::code).collect(Collectors.joining(", ")));
            Double u = whole.u().value();
            if (u != null
                    && !wall.spans(Duration.ofDays(3), Duration.ofDays(365)).isEmpty()) {
                spanRows.add(String.join(
                        " | ",
                        "`" + name + "`",
                        held(wall, u, 72, 72),
                        held(wall, u, 72, 6),
                        held(wall, u, 48, 48),
                        held(wall, u, 24, 24)));
            }
        }
        System.out.println("\n| File | 3 days, disjoint | 3 days, every 6 h | 2 days, disjoint | 1 day, disjoint |");
        System.out.println("|---|--:|--:|--:|--:|");
        spanRows.forEach(MeasuredStudy::row);
        TwinHouses.print(Path.of(args[0]));
    }

    private static String held(MeasuredWall wall, double u, int hours, int strideHours) {
        List<Posterior> spans = wall.spans(Duration.ofHours(hours), Duration.ofHours(strideHours));
        return spans.stream().filter(span -> Outcome.holds(span.u(), u)).count() + " of " + spans.size();
    }

    private static String capacity(Estimate c) {
        if (c.value() != null) {
            return String.format(Locale.ROOT, "%.0f", c.value() / 1000);
        }
        return c.low() == null ? "none" : String.format(Locale.ROOT, "over %.1f", c.low() / 1000);
    }

    private static String number(@Nullable Double value, int power) {
        return value == null ? "none" : String.format(Locale.ROOT, "%.3f", Math.pow(value, power));
    }

    private static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
