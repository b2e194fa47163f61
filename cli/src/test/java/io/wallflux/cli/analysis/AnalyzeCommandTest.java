package io.wallflux.cli.analysis;

import static io.wallflux.cli.analysis.Run.wallflux;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.cli.Main;
import io.wallflux.testing.Schemas;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeCommandTest {
    private static final Path CHAMBER = TestFiles.reference("chamber-raw.csv");

    @TempDir
    Path directory;

    /** The chamber's rows from {@code from} up to {@code to}, with its time and the columns at these places. */
    private Path part(String name, int from, int to, int... columns) throws IOException {
        List<String> lines = Files.readAllLines(CHAMBER);
        return Files.write(
                directory.resolve(name),
                Stream.concat(Stream.of(lines.get(0)), lines.subList(from + 1, to + 1).stream())
                        .map(line -> line.split(",", -1))
                        .map(cells -> cells[0]
                                + Arrays.stream(columns)
                                        .mapToObj(i -> "," + cells[i])
                                        .collect(Collectors.joining()))
                        .toList());
    }

    @Test
    void aCorrectionOfTheFluxesScalesTheConductanceSinceAChange() throws IOException {
        JsonNode whole =
                Run.wallflux("analyze --json --method paper", CHAMBER).json().path("posterior");
        String change = Instant.parse(whole.at("/window/start").asText())
                .plusSeconds(86_400)
                .toString();

        JsonNode amended = Run.wallflux(
                        "analyze --json --method paper --correction q_int,scale=0.5 --correction q_ext,scale=0.5 --change "
                                + change,
                        CHAMBER)
                .json()
                .path("posterior");

        assertThat(amended.at("/window/start").asText()).isEqualTo(change);
        assertThat(amended.at("/r/value").asDouble() / whole.at("/r/value").asDouble())
                .isBetween(1.95, 2.05);
    }

    @Test
    void findsTheChambersSlabAndPrintsThePublishedEvents() throws IOException {
        Run run = wallflux("analyze --method paper --json", CHAMBER);
        JsonNode result = run.json();

        assertThat(result.at("/posterior/r/value").asDouble()).isCloseTo(0.3106, withinPercentage(0.3));
        assertThat(result.at("/posterior/c/value").asDouble()).isCloseTo(320_000, withinPercentage(2));
        assertThat(result.fieldNames()).toIterable().containsExactly("posterior", "information_gain", "input");
        Schemas.assertFits("posterior", result.get("posterior"));
        Schemas.assertFits("information-gain", result.get("information_gain"));
        assertThat(result.at("/posterior/wall").asText()).isEqualTo("chamber-raw");
        assertThat(result.at("/input/files/0/rows").asInt()).isEqualTo(6900);
        assertThat(run.out()).isASCII();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theOptionsAfterAFileAreItsOwn() throws IOException {
        Path inside = part("inside.csv", 0, 1500, 1, 3);
        Path outside = part("outside.csv", 0, 1500, 2, 4);
        JsonNode whole = wallflux("analyze --method paper --json", part("whole.csv", 0, 1500, 1, 2, 3, 4))
                .json();

        JsonNode parts = wallflux(
                        "analyze --method paper --zone UTC --file",
                        inside,
                        "--map t_int=2 --map q_int=3 --json --file",
                        outside,
                        "--map t_ext=2 --file",
                        outside,
                        "--map q_ext=3")
                .json();

        assertThat(parts.at("/posterior/r")).isEqualTo(whole.at("/posterior/r"));
        assertThat(parts.at("/posterior/wall").asText()).isEqualTo("inside");
        wallflux("analyze --file", inside, "--zone UTC --zone +01:00")
                .assertRefused("inside.csv: --zone is given twice");
        wallflux("analyze --json").assertRefused("No file was given");
    }

    @Test
    void tellsASurveyorTheLondonWallsResistanceAndWhatWasAssumed() {
        String text = wallflux("analyze", TestFiles.data("measured/london-solid-wall.csv"))
                .text();

        String resistance = text.replaceFirst("(?s).*surface to surface +(\\S+) m²K/W.*", "$1");
        assertThat(Double.parseDouble(resistance)).isCloseTo(0.426, withinPercentage(5));
        assertThat(text).contains("With calibration", "What was assumed", "UTC was assumed", "864 rows");
    }

    @Test
    void mergesFilesThatSplitTheRowsAndTheColumns() throws IOException {
        JsonNode whole = wallflux("analyze --json --wall w", part("whole.csv", 0, 3000, 1, 2, 3, 4))
                .json();
        JsonNode merged = wallflux(
                        "analyze --json --wall w",
                        part("late.csv", 1400, 3000, 1, 2),
                        part("flux.csv", 0, 3000, 3, 4),
                        part("early.csv", 0, 1500, 1, 2))
                .json();

        assertThat(merged.get("posterior")).isEqualTo(whole.get("posterior"));
        assertThat(merged.at("/input/readings").asInt()).isEqualTo(4 * 3000);
    }

    @Test
    void handsTheReadingFlagsToTheReader() throws IOException {
        JsonNode result = wallflux(
                        "analyze --json --map air_int=t_int --map t_ext=t_ext --map q_int=q_int --step 10m",
                        "--from 2026-01-13T00:00:00Z --to 2026-01-14T00:00:00Z",
                        CHAMBER)
                .json();

        assertThat(result.at("/input/files/0/channels").findValuesAsText("channel"))
                .containsExactlyInAnyOrder("air_int", "t_ext", "q_int");
        assertThat(result.at("/input/readings").asInt()).isEqualTo(3 * 1441);
        assertThat(result.at("/posterior/window/step_seconds").asInt()).isEqualTo(600);
    }

    @Test
    void givesAResultAndAReportEvenWhereTheReadingsCannotTell() throws IOException {
        Path report = directory.resolve("report.html");
        JsonNode result = wallflux("analyze --json --mcmc 1000 --report", report, part("short.csv", 0, 2, 1, 2, 3))
                .json();

        assertThat(result.at("/posterior/status").asText()).isEqualTo("unidentifiable");
        assertThat(result.at("/posterior/r/value").isNull()).isTrue();
        assertThat(result.get("mcmc").isNull()).isTrue();
        assertThat(result.at("/studies/not_run/0/study").asText()).isEqualTo("mcmc");
        assertThat(Jsoup.parse(report).select(".value").eachText()).containsOnly("unknown");
    }

    @Test
    void refusesReadingsThatMakeNoWall() throws IOException {
        wallflux("analyze --json", part("a.csv", 0, 100, 1, 2)).assertRefused("no heat flux");
        wallflux("analyze", part("b.csv", 0, 100, 1, 3, 4)).assertRefused("no outside temperature", "b.csv");
        wallflux("analyze", part("c.csv", 0, 100, 2, 3)).assertRefused("no inside temperature");
        wallflux("analyze", directory.resolve("absent.csv")).assertRefused("absent.csv");
        wallflux("analyze").assertRefused("FILE");
    }

    @ParameterizedTest
    @CsvSource({
        "--method guess, 'field, paper'",
        "--step 7m, divide a day",
        "--prior r=3:1, LOW below HIGH",
        "--prior u=1:2, 'r, c, tau0'",
        "--prior r=1:2 --prior r=1:3, twice",
        "--prior c=200:400, not kJ",
        "--flux-noise NaN, --flux-noise",
        "--target 5, percentage",
        "--build solid-brick, R:C",
        "--zone Mars, --zone",
        "--wall a/b, a/b",
        "--mcmc 5, steps",
        "--thin 5, --mcmc",
        "--study grid, --method paper",
        "--method paper --subsample 4:5, L:B",
        "--jsn, --json"
    })
    void refusesABadFlagWithItsCause(String flags, String cause) {
        wallflux("analyze", CHAMBER, flags).assertRefused(cause);
    }

    @Test
    void neverWritesTheReportOverReadings() throws IOException {
        Path readings = part("readings", 0, 100, 1, 2, 3);
        Path other = part("other.csv", 0, 100, 1, 2, 3);
        String before = Files.readString(readings);

        wallflux("analyze", readings, "--report", readings).assertRefused("overwrite");
        wallflux("analyze --report", other, readings).assertRefused("overwrite");
        wallflux("analyze", readings, "--report", directory.resolve("no/report.html"))
                .assertRefused("no directory");
        assertThat(readings).hasContent(before);
        assertThat(other).hasContent(before);
    }

    @Test
    void keepsHostileFileAndColumnNamesAsText() throws IOException {
        String name = "<img src=x onerror=alert(1)>";
        String column = "<script>alert(2)</script>";
        Path file = part(name + ".csv", 0, 600, 1, 2, 3);
        Files.writeString(file, Files.readString(file).replace("q_int", column));
        Path report = directory.resolve("report.html");

        JsonNode result = wallflux(
                        "analyze --json --map t_int=t_int --map t_ext=t_ext --map q_int=" + column,
                        file,
                        "--report",
                        report)
                .json();

        Document page = Jsoup.parse(report);
        assertThat(page.select("script, img")).isEmpty();
        assertThat(page.select("h1").text()).isEqualTo(name);
        assertThat(page.text()).contains(column).doesNotContain(directory.toString());
        assertThat(result.at("/posterior/wall").asText()).isEqualTo("img-src-x-onerror-alert-1");
    }

    @Test
    void printsTheSameInEveryLocaleAndZone() throws IOException {
        Path report = directory.resolve("report.html");
        Object[] command = {"analyze --element WINDOW --study all --report", report, part("day.csv", 0, 1500, 1, 2, 3)};
        String usual = wallflux(command).text() + Files.readString(report);
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
            for (String tag : List.of("tr-TR", "ar-EG-u-nu-arab")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(wallflux(command).text() + Files.readString(report)).isEqualTo(usual);
            }
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void analysesAYearOfMinutesInASmallHeapWithoutKafkaOrAUnicodeLocale() throws Exception {
        Path year = directory.resolve("year.csv");
        wallflux("simulate --days 365 --interval 1m --weather year --start 2024-01-01 --build 0.4:300000 -o", year)
                .text();
        Path output = directory.resolve("output");
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "analyze",
                        year.toString(),
                        "--report",
                        directory.resolve("year.html").toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        java.environment().put("LC_ALL", "C");
        Process process = java.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        Map<Boolean, List<String>> lines = Files.readAllLines(output).stream()
                .collect(Collectors.partitioningBy(line -> line.contains("[class,load")));
        String text = String.join("\n", lines.get(false));
        assertThat(process.exitValue()).as(text).isZero();
        assertThat(text).contains("525,600 rows").containsPattern("surface to surface +0\\.(39|40)\\d* m²K/W");
        assertThat(lines.get(true)).isNotEmpty().noneMatch(line -> line.matches(".*\\] (org\\.apache\\.)?kafka\\..*"));
    }
}
