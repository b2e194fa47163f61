package io.wallflux.benchmarks.estates;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.benchmarks.estates.EstateOutcome.Comparison;
import io.wallflux.benchmarks.estates.EstateOutcome.Figure;
import io.wallflux.benchmarks.estates.SimulatedEstate.ProbeMix;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** {@code ./wallflux bench estates [ESTATES [SEED]]}: the table of docs/estates.md. */
public final class EstateStudy {
    /** Nine for each of three kinds of probes, three of knowledge of the sun, and three sites. */
    private static final int ESTATES = 243;

    private static final long SEED = 16_000_000;

    private EstateStudy() {}

    public static void main(String[] args) {
        if (args.length > 2 || !Arrays.stream(args).allMatch(arg -> arg.matches("[1-9]\\d{0,8}"))) {
            System.err.println("Usage: ./wallflux bench estates [ESTATES [SEED]], both whole numbers above 0");
            System.exit(2);
        }
        long seed = args.length > 1 ? Long.parseLong(args[1]) : SEED;
        List<EstateOutcome> all = IntStream.range(0, args.length > 0 ? Integer.parseInt(args[0]) : ESTATES)
                .parallel()
                .mapToObj(index -> EstateOutcome.of(seed, index))
                .toList();
        printLine(
                "| Figure | Interval holds | Truth below it | Truth above it | No value | Median error | Median half-width"
                        + " | Holds with air probes | With surface probes | With both |");
        printLine("|---" + "|--:".repeat(9) + "|");
        for (Figure figure : Figure.values()) {
            printRow(figure.title, figure, all);
            if (figure == Figure.TYPICAL) {
                printRow("The same, of two or three walls", figure, where(all, each -> each.groupSize() <= 3));
            }
        }
        printRow("The same, declared", Figure.SAVING, where(all, EstateOutcome::declared));
        printRow("The same, detected", Figure.SAVING, where(all, each -> !each.declared()));
        List<EstateOutcome> large = where(all, each -> each.groupSize() >= 5);
        printLine(
                "%nA wall was named in %d of %d sound groups.",
                where(all, EstateOutcome::namedWrongly).size(), all.size());
        printLine(
                "One with its U doubled was named in %d of %d groups of five or more.",
                where(large, EstateOutcome::namedRightly).size(), large.size());
    }

    private static void printRow(String title, Figure figure, List<EstateOutcome> outcomes) {
        List<Comparison> all = comparisons(figure, outcomes);
        printLine(
                "| %s | %d of %d (%s) | %d | %d | %d | %.1f %% | %.1f %% | %s |",
                title,
                where(all, Comparison::holds).size(),
                all.size(),
                holding(all),
                where(all, each -> each.truth() < each.low()).size(),
                where(all, each -> each.truth() > each.high()).size(),
                outcomes.size() - all.size(),
                medianPercent(all, each -> Math.abs(each.value() - each.truth())),
                medianPercent(all, each -> (each.high() - each.low()) / 2),
                Arrays.stream(ProbeMix.values())
                        .map(mix -> holding(comparisons(figure, where(outcomes, each -> each.probes() == mix))))
                        .collect(Collectors.joining(" | ")));
    }

    private static List<Comparison> comparisons(Figure figure, List<EstateOutcome> outcomes) {
        return outcomes.stream()
                .flatMap(each -> Stream.ofNullable(each.figures().get(figure)))
                .toList();
    }

    private static String holding(List<Comparison> all) {
        return all.isEmpty()
                ? "none"
                : String.format(
                        Locale.ROOT,
                        "%.1f %%",
                        100.0 * where(all, Comparison::holds).size() / all.size());
    }

    private static double medianPercent(List<Comparison> all, ToDoubleFunction<Comparison> size) {
        return new Median()
                .evaluate(all.stream()
                        .mapToDouble(each -> 100 * size.applyAsDouble(each) / each.truth())
                        .toArray());
    }

    private static <T> List<T> where(List<T> all, Predicate<T> condition) {
        return all.stream().filter(condition).toList();
    }
}
