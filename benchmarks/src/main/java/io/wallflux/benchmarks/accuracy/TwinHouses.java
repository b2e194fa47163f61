package io.wallflux.benchmarks.accuracy;

import io.wallflux.thermal.posterior.Posterior;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The Twin Houses' disjoint spans against their whole records, as a table. */
final class TwinHouses {
    /**
     * One span.
     *
     * @param held whether its total interval holds the whole record's U
     * @param error the size of the log of its U over that; infinite where it has no value
     */
    record Comparison(boolean held, double error) {}

    private TwinHouses() {}

    static List<Comparison> compare(MeasuredWall wall, Posterior whole, int days) {
        double u = Objects.requireNonNull(whole.u().value());
        return wall.spans(Duration.ofDays(days), Duration.ofDays(days)).stream()
                .map(Posterior::u)
                .map(span -> new Comparison(
                        span.totalLow() != null
                                && span.totalHigh() != null
                                && span.totalLow() <= u
                                && u <= span.totalHigh(),
                        span.value() == null ? Double.POSITIVE_INFINITY : Math.abs(Math.log(span.value() / u))))
                .toList();
    }

    static void print(Path directory) throws IOException {
        System.out.println("\n| File | Probes | U | ± % | 3 days: held | Error, % | 7 days: held | Error, % |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|");
        for (boolean air : new boolean[] {false, true}) {
            String probes = air ? "air" : "all";
            List<Comparison> threeDays = new ArrayList<>();
            List<Comparison> weeks = new ArrayList<>();
            for (String file : Stream.concat(MeasuredWall.TWIN_WALLS.stream(), Stream.of(MeasuredWall.TWIN_WINDOW))
                    .toList()) {
                MeasuredWall read = MeasuredWall.read(directory.resolve(file));
                MeasuredWall wall = air ? read.withoutSurfaceProbes() : read;
                Posterior whole = wall.whole();
                List<Comparison> three = compare(wall, whole, 3);
                List<Comparison> seven = compare(wall, whole, 7);
                System.out.printf(
                        Locale.ROOT,
                        "| `%s` | %s | %.3f | %.1f | %s | %s |%n",
                        file,
                        probes,
                        whole.u().value(),
                        100 * Outcome.halfWidth(whole.u()),
                        cells(three),
                        cells(seven));
                if (MeasuredWall.TWIN_WALLS.contains(file)) {
                    threeDays.addAll(three);
                    weeks.addAll(seven);
                }
            }
            System.out.printf("| Both walls | %s | | | %s | %s |%n", probes, cells(threeDays), cells(weeks));
        }
    }

    private static String cells(List<Comparison> spans) {
        double median = new Median()
                .evaluate(spans.stream().mapToDouble(Comparison::error).toArray());
        return spans.stream().filter(Comparison::held).count() + " of " + spans.size() + " | "
                + SimulatedStudy.percent(1, median);
    }
}
