package io.wallflux.benchmarks.monitoring;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.Alert.Kind;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** {@code ./wallflux bench monitoring [CHANGED_WALLS [WALL_YEARS [FIRST_SEED]]]}. */
public final class MonitoringStudy {
    private static final Instant JANUARY = Instant.parse("2026-01-05T00:00:00Z");
    private static final Duration DEADLINE = Duration.ofDays(5);
    private static final int[] LONG_RUN_DAYS = {4, 7, 28, 365};

    private MonitoringStudy() {}

    /** A wall that lost a fifth of its resistance at a time, and the first alert that followed within five days. */
    record Loss(
            String build,
            String sensors,
            Instant time,
            @Nullable Alert alert) {}

    /**
     * What steady walls did in a year.
     *
     * @param longRuns by the days watched, the long-run U of each wall that had one, as a fraction of the truth
     */
    record Years(Map<Kind, Integer> raised, Map<Integer, List<RelativeU>> longRuns) {}

    record RelativeU(double value, double low, double high) {}

    public static void main(String[] args) {
        int walls = args.length > 0 ? Integer.parseInt(args[0]) : 480;
        int years = args.length > 1 ? Integer.parseInt(args[1]) : 48;
        long seed = args.length > 2 ? Long.parseLong(args[2]) : 1_200_000;
        for (int steadyDays : new int[] {5, 14}) {
            printLine(
                    "%nSimulated walls that lose a fifth of their resistance after %d to %d winter days",
                    steadyDays, steadyDays + 1);
            report(losses(walls, steadyDays, seed));
        }
        printLine("%n%d simulated steady walls, a year each", years);
        report(years(years, seed, true));
    }

    /** Every layer loses a fifth of its resistance, at any hour of the day after some steady days. */
    static List<Loss> losses(int walls, int steadyDays, long firstSeed) {
        List<Loss> losses = new ArrayList<>();
        for (long seed = firstSeed; seed < firstSeed + walls; seed++) {
            WatchedWall wall = new WatchedWall(seed, Weather.winter(seed), JANUARY, false);
            wall.watch(Duration.ofDays(steadyDays).plusHours(new SplittableRandom(-seed).nextInt(24)));
            Instant time = wall.simulation.time();
            wall.simulation.change(wall.simulation.layers().stream()
                    .map(layer -> new Layer(0.8 * layer.r(), layer.c()))
                    .toList());
            wall.watch(DEADLINE);
            Alert alert = wall.raised(Kind.RESISTANCE_CHANGED).stream()
                    .filter(each -> each.time().isAfter(time) && each.change() != null && each.change() < 0)
                    .findFirst()
                    .orElse(null);
            losses.add(new Loss(wall.build.key(), wall.sensors, time, alert));
        }
        return losses;
    }

    /** Each wall is watched from January to January. */
    static Years years(int walls, long firstSeed, boolean fitted) {
        Years years = new Years(new EnumMap<>(Kind.class), new TreeMap<>());
        for (long seed = firstSeed; seed < firstSeed + walls; seed++) {
            WatchedWall wall = new WatchedWall(seed, Weather.year(seed), JANUARY, fitted);
            for (int days : LONG_RUN_DAYS) {
                wall.watch(Duration.between(wall.simulation.time(), JANUARY.plus(Duration.ofDays(days))));
                LongRun longRun = wall.longRun();
                if (longRun != null) {
                    years.longRuns()
                            .computeIfAbsent(days, unused -> new ArrayList<>())
                            .add(over(longRun.u(), wall.simulation.truth().u()));
                }
            }
            for (Kind kind : Kind.values()) {
                years.raised().merge(kind, wall.raised(kind).size(), Integer::sum);
            }
        }
        return years;
    }

    private static RelativeU over(Estimate u, double truth) {
        return new RelativeU(
                Objects.requireNonNull(u.value()) / truth,
                Objects.requireNonNull(u.low()) / truth,
                Objects.requireNonNull(u.high()) / truth);
    }

    private static void report(List<Loss> losses) {
        Map<String, List<Loss>> groups = new TreeMap<>();
        for (Loss loss : losses) {
            for (String group : List.of("all", loss.build(), "with " + loss.sensors())) {
                groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(loss);
            }
        }
        printLine(
                "| Walls | Flagged within 5 days | Median delay | Size, 10th to 90th percentile | Median error of the date |");
        printLine("|---|---|---|---|---|");
        groups.forEach((name, group) -> {
            DescriptiveStatistics delay = new DescriptiveStatistics();
            DescriptiveStatistics size = new DescriptiveStatistics();
            DescriptiveStatistics date = new DescriptiveStatistics();
            for (Loss loss : group) {
                Alert alert = loss.alert();
                if (alert != null) {
                    delay.addValue(
                            (double) Duration.between(loss.time(), alert.time()).toHours());
                    size.addValue(100 * Objects.requireNonNull(alert.change()));
                    date.addValue((double) Duration.between(loss.time(), Objects.requireNonNull(alert.since()))
                            .abs()
                            .toHours());
                }
            }
            printLine(
                    "| %s | %d of %d | %.0f h | %.0f to %.0f %% | %.0f h |",
                    name,
                    delay.getN(),
                    group.size(),
                    delay.getPercentile(50),
                    size.getPercentile(10),
                    size.getPercentile(90),
                    date.getPercentile(50));
        });
    }

    private static void report(Years years) {
        years.raised().forEach((kind, count) -> printLine("%s was raised %d times", kind.key(), count));
        printLine(
                "| Days watched | Walls with a long-run U | Median error | Largest error | Median half-width | Interval holds the truth |");
        printLine("|---|---|---|---|---|---|");
        years.longRuns().forEach((days, estimates) -> {
            DescriptiveStatistics error = new DescriptiveStatistics();
            DescriptiveStatistics width = new DescriptiveStatistics();
            int held = 0;
            for (RelativeU u : estimates) {
                error.addValue(100 * Math.abs(u.value() - 1));
                width.addValue(50 * (u.high() - u.low()));
                held += u.low() <= 1 && u.high() >= 1 ? 1 : 0;
            }
            printLine(
                    "| %d | %d | %.1f %% | %.1f %% | %.1f %% | %d |",
                    days, estimates.size(), error.getPercentile(50), error.getMax(), width.getPercentile(50), held);
        });
    }
}
