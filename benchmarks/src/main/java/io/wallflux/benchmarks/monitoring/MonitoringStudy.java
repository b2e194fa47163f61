package io.wallflux.benchmarks.monitoring;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.accuracy.KnownInputs;
import io.wallflux.benchmarks.accuracy.MeasuredWall;
import io.wallflux.benchmarks.accuracy.OutdoorCampaigns;
import io.wallflux.benchmarks.monitoring.MonitoredYears.Loss;
import io.wallflux.benchmarks.monitoring.MonitoredYears.RelativeU;
import io.wallflux.benchmarks.monitoring.MonitoredYears.Subject;
import io.wallflux.benchmarks.monitoring.MonitoredYears.Year;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.series.Readings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * The tables of docs/monitoring.md. Arguments: {@code [DATA [WALLS [SEED [LOOK_HOURS]]]]}, where DATA has the directories
 * {@code weather} and {@code measured}. Without the first the built-in years stand in.
 */
public final class MonitoringStudy {
    private static final List<KnownInputs> INPUTS = List.of(KnownInputs.SUN, KnownInputs.NOTHING, KnownInputs.SURFACE);

    private MonitoringStudy() {}

    public static void main(String[] args) throws IOException {
        Path data = Path.of(args.length > 0 ? args[0] : "../shared/data");
        int walls = args.length > 1 ? Integer.parseInt(args[1]) : 72;
        long seed = args.length > 2 ? Long.parseLong(args[2]) : 14_000_000;
        int lookHours = args.length > 3 ? Integer.parseInt(args[3]) : Hours.WEEK;
        if (lookHours <= 0 || lookHours % Hours.CHECK != 0) {
            throw new IllegalArgumentException("The hours between looks must be a multiple of " + Hours.CHECK);
        }
        boolean recorded = Files.isDirectory(data.resolve("weather"));
        printLine(
                "%d simulated walls for each table, in %s weather, seed %d",
                walls, recorded ? "recorded" : "built-in", seed);
        MonitoredYears study = new MonitoredYears(
                recorded ? OutdoorCampaigns.recorded(data.resolve("weather")) : OutdoorCampaigns.builtIn(),
                INPUTS,
                seed,
                lookHours);
        List<Year> years = each(walls, study::steady);
        printSteady(years);
        printMonthEnds(years);
        printLosses(each(walls, study::losing));
        printMeasured(data.resolve("measured"));
    }

    /** The {@code resistance-changed} alerts that a measured wall raises when it is watched live. */
    static int changesIn(MeasuredWall wall) {
        Readings readings = wall.readings();
        return new WatchedWall(readings, wall.settings(), null, Hours.CHECK)
                .until(readings.last())
                .raised(Alert.Kind.RESISTANCE_CHANGED)
                .size();
    }

    private static <T> List<T> each(int walls, IntFunction<List<T>> run) {
        return IntStream.range(0, walls)
                .parallel()
                .mapToObj(run)
                .flatMap(List::stream)
                .toList();
    }

    private static void printSteady(List<Year> years) {
        printLine(
                "%n| Steady for a year | Wall-years | False changes | False worse-than-design | Month ends: median error | Interval holds |");
        printLine("|---|--:|--:|--:|--:|--:|");
        groups(years, Year::subject).forEach((name, group) -> {
            List<@Nullable RelativeU> all = new ArrayList<>();
            group.forEach(year -> all.addAll(year.monthEnds()));
            printLine(
                    "| %s | %d | %d | %d | %.1f %% | %.0f %% |",
                    name,
                    group.size(),
                    group.stream().mapToInt(Year::falseChanges).sum(),
                    group.stream().mapToInt(Year::falseWorse).sum(),
                    medianError(all),
                    held(all));
        });
    }

    /** A wall with no estimate counts as wholly wrong, and as not held. */
    private static void printMonthEnds(List<Year> years) {
        printLine(
                "%n| Months from the end of December | Known | Median error | Median half-width | Interval holds | No value |");
        printLine("|--:|---|--:|--:|--:|--:|");
        int months =
                years.stream().mapToInt(year -> year.monthEnds().size()).min().orElse(0);
        for (KnownInputs known : INPUTS) {
            for (int month = 0; month < months; month++) {
                List<@Nullable RelativeU> estimates = new ArrayList<>();
                for (Year year : years) {
                    if (year.subject().known() == known) {
                        estimates.add(year.monthEnds().get(month));
                    }
                }
                printLine(
                        "| %d | %s | %.1f %% | %.1f %% | %.0f %% | %d |",
                        month,
                        known.title(),
                        medianError(estimates),
                        median(estimates, u -> 50 * (u.high() - u.low())),
                        held(estimates),
                        estimates.stream().filter(Objects::isNull).count());
            }
        }
    }

    private static void printLosses(List<Loss> losses) {
        printLine(
                "%n| Losing a fifth | Walls | Flagged within 5 days | Within 10 | Median delay | Size, 10th to 90th percentile | Median error of the date |");
        printLine("|---|--:|--:|--:|--:|--:|--:|");
        groups(losses, Loss::subject).forEach((name, group) -> {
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
                    "| %s | %d | %d | %d | %.0f h | %.0f to %.0f %% | %.0f h |",
                    name,
                    group.size(),
                    group.stream()
                            .filter(loss -> loss.flaggedWithin(MonitoredYears.SURFACE_DEADLINE))
                            .count(),
                    delay.getN(),
                    delay.getPercentile(50),
                    size.getPercentile(10),
                    size.getPercentile(90),
                    date.getPercentile(50));
        });
    }

    private static void printMeasured(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            printLine("%nThe measured walls are skipped: there is no %s", directory);
            return;
        }
        printLine("%n| Measured | Days | Changes raised with all probes | With air probes |");
        printLine("|---|--:|--:|--:|");
        for (String file : MeasuredWall.TWIN_WALLS) {
            MeasuredWall wall = MeasuredWall.read(directory.resolve(file));
            long days = Duration.between(
                            wall.readings().first(), wall.readings().last())
                    .toDays();
            printLine("| `%s` | %d | %d | %d |", file, days, changesIn(wall), changesIn(wall.withoutSurfaceProbes()));
        }
    }

    /** By what is known; and of the walls with air probes, by build, orientation and climate. */
    private static <T> Map<String, List<T>> groups(List<T> results, Function<T, Subject> subject) {
        Map<String, List<T>> groups = new LinkedHashMap<>();
        results.forEach(
                result -> groups.computeIfAbsent(subject.apply(result).known().title(), unused -> new ArrayList<>())
                        .add(result));
        for (Function<Subject, String> key :
                List.<Function<Subject, String>>of(Subject::build, Subject::orientation, Subject::climate)) {
            results.stream()
                    .filter(result -> subject.apply(result).known() != KnownInputs.SURFACE)
                    .forEach(result -> groups.computeIfAbsent(
                                    "air probes, " + key.apply(subject.apply(result)), unused -> new ArrayList<>())
                            .add(result));
        }
        return groups;
    }

    private static double medianError(List<@Nullable RelativeU> estimates) {
        return median(estimates, u -> 100 * Math.abs(u.value() - 1));
    }

    private static double median(List<@Nullable RelativeU> estimates, ToDoubleFunction<RelativeU> percent) {
        return new Median()
                .evaluate(estimates.stream()
                        .mapToDouble(u -> u == null ? 100 : percent.applyAsDouble(u))
                        .toArray());
    }

    private static double held(List<@Nullable RelativeU> estimates) {
        return 100.0
                * estimates.stream()
                        .filter(u -> u != null && u.low() <= 1 && u.high() >= 1)
                        .count()
                / estimates.size();
    }
}
