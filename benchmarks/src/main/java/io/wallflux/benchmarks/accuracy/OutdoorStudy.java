package io.wallflux.benchmarks.accuracy;

import static io.wallflux.benchmarks.accuracy.SimulatedStudy.percent;

import io.wallflux.benchmarks.accuracy.OutdoorCampaigns.Season;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.simulation.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * {@code ./wallflux bench outdoors [WEATHER_DIRECTORY] [CAMPAIGNS [SEED [TABLE]]]}: the field method on simulated
 * campaigns outdoors, by what is known of the weather. TABLE picks tables and rows, as in {@code winter}, {@code
 * winter,week:sun} or {@code roofs:site,nothing}.
 */
public final class OutdoorStudy {
    /** Five for each of six builds, four orientations and three climates. */
    private static final int CAMPAIGNS = 360;

    private static final long SEED = 12_000_000;

    private OutdoorStudy() {}

    private enum StudyTable {
        WINTER("Walls, 3 days in November to March", Season.WINTER, 3),
        WEEK("Walls, 7 days in November to March", Season.WINTER, 7),
        SUMMER("Walls, 3 days in June to August", Season.SUMMER, 3),
        ROOFS("Roofs, 3 days in November to March", Season.WINTER, 3),
        WINDOWS("Windows, 3 days in November to March", Season.WINTER, 3);

        private final String title;
        private final Season season;
        private final int days;

        StudyTable(String title, Season season, int days) {
            this.title = title;
            this.season = season;
            this.days = days;
        }

        List<Build> builds() {
            return this == ROOFS ? OutdoorCampaigns.ROOFS : this == WINDOWS ? OutdoorCampaigns.WINDOWS : Build.LAYERED;
        }
    }

    public static void main(String[] args) throws IOException {
        try {
            run(new ArrayList<>(Arrays.asList(args)));
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.err.println("Usage: ./wallflux bench outdoors [WEATHER_DIRECTORY] [CAMPAIGNS [SEED [TABLE[:ROW]]]]");
            System.exit(2);
        }
    }

    private static void run(List<String> args) throws IOException {
        OutdoorCampaigns campaigns = OutdoorCampaigns.builtIn();
        if (!args.isEmpty() && !args.get(0).matches("\\d+")) {
            Path directory = Path.of(args.remove(0));
            if (!Files.isDirectory(directory)) {
                throw new IllegalArgumentException(directory + " is not a directory");
            }
            campaigns = OutdoorCampaigns.recorded(directory);
        }
        int count = args.isEmpty() ? CAMPAIGNS : Integer.parseInt(args.get(0));
        if (count < 1) {
            throw new IllegalArgumentException("There must be at least one campaign");
        }
        long seed = args.size() > 1 ? Long.parseLong(args.get(1)) : SEED;
        String[] choice = (args.size() > 2 ? args.get(2) : "").split(":", 2);
        List<KnownInputs> rows = chosen(KnownInputs.values(), choice.length > 1 ? choice[1] : "");
        for (StudyTable table : chosen(StudyTable.values(), choice[0])) {
            print(table, rows, simulate(campaigns, table, rows, count, seed));
        }
    }

    private static <E extends Enum<E>> List<E> chosen(E[] all, String names) {
        List<String> known = Arrays.stream(all)
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        List<E> chosen = new ArrayList<>();
        for (String name : names.isEmpty() ? known : List.of(names.split(",", -1))) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException("'" + name + "' is not one of " + String.join(", ", known));
            }
            chosen.add(all[known.indexOf(name)]);
        }
        return chosen;
    }

    private static List<Analysed> simulate(
            OutdoorCampaigns campaigns, StudyTable table, List<KnownInputs> rows, int count, long seed) {
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(i -> {
                    OutdoorCampaign campaign = campaigns.campaign(table.builds(), table.season, table.days, seed, i);
                    return new Analysed(
                            campaign.build().key(),
                            campaign.orientation(),
                            rows.stream()
                                    .map(known -> Outcome.of(campaign, known))
                                    .toList());
                })
                .toList();
    }

    private static void print(StudyTable table, List<KnownInputs> rows, List<Analysed> campaigns) {
        System.out.println("\n" + table.title + ": " + campaigns.size() + " simulated campaigns, in %\n");
        header(List.of(
                "Known",
                "Median error in U",
                "ISO average",
                "Interval holds",
                "Median half-width",
                "No value",
                "Converged",
                "Of those, over 5 % off",
                "Worst build holds",
                "Worst orientation holds"));
        Map<String, List<Analysed>> builds = grouped(campaigns, Analysed::build);
        Map<String, List<Analysed>> orientations = grouped(campaigns, Analysed::orientation);
        for (int row = 0; row < rows.size(); row++) {
            Score score = score(campaigns, row);
            line(List.of(
                    rows.get(row).title(),
                    percent(2, score.median(Outcome::error)),
                    percent(1, score.median(Outcome::averageError)),
                    percent(1, score.share(Outcome::held)),
                    percent(1, score.median(Outcome::halfWidth)),
                    percent(1, score.share(outcome -> Double.isInfinite(outcome.error()))),
                    percent(0, score.share(Status.CONVERGED)),
                    percent(1, score.falselyConverged()),
                    worst(builds, row),
                    worst(orientations, row)));
        }
        Map<String, List<Analysed>> groups = new LinkedHashMap<>(builds);
        groups.putAll(orientations);
        printBreakdown(rows, groups);
    }

    private static void printBreakdown(List<KnownInputs> rows, Map<String, List<Analysed>> groups) {
        List<String> titles = new ArrayList<>(List.of("Median error / interval holds / half-width"));
        rows.forEach(known -> titles.add(known.title()));
        System.out.println();
        header(titles);
        groups.forEach((name, group) -> {
            List<String> cells = new ArrayList<>(List.of(name));
            for (int row = 0; row < rows.size(); row++) {
                Score score = score(group, row);
                cells.add(percent(1, score.median(Outcome::error)) + " / " + percent(0, score.share(Outcome::held))
                        + " / " + percent(1, score.median(Outcome::halfWidth)));
            }
            line(cells);
        });
    }

    private static Map<String, List<Analysed>> grouped(List<Analysed> campaigns, Function<Analysed, String> name) {
        Map<String, List<Analysed>> groups = new LinkedHashMap<>();
        campaigns.forEach(campaign -> groups.computeIfAbsent(name.apply(campaign), key -> new ArrayList<>())
                .add(campaign));
        return groups;
    }

    private static String worst(Map<String, List<Analysed>> groups, int row) {
        Map<String, Double> held = new LinkedHashMap<>();
        groups.forEach((name, group) -> held.put(name, score(group, row).share(Outcome::held)));
        Map.Entry<String, Double> worst = Collections.min(held.entrySet(), Map.Entry.comparingByValue());
        return percent(0, worst.getValue()) + " (" + worst.getKey() + ")";
    }

    private static Score score(List<Analysed> campaigns, int row) {
        return new Score(
                campaigns.stream().map(campaign -> campaign.outcomes.get(row)).toList());
    }

    private static void header(List<String> titles) {
        line(titles);
        System.out.println("|---" + "|--:".repeat(titles.size() - 1) + "|");
    }

    private static void line(List<String> cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    /** A campaign's outcome in each row. */
    private record Analysed(String build, String orientation, List<Outcome> outcomes) {}
}
