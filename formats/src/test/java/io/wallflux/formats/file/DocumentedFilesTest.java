package io.wallflux.formats.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.summary.SkipReason;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds docs/files.md to the reader. */
class DocumentedFilesTest {
    private static final Pattern EXAMPLE =
            Pattern.compile("(?s)```csv\n(.*?)```\\s+```sh\n./wallflux analyze (\\S+)(.*?)\n```");

    private static String page() throws IOException {
        return Files.readString(TestFiles.root().resolve("docs/files.md"));
    }

    @TestFactory
    Stream<DynamicTest> everyExampleHoldsTheSameReadings() throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(page()).results().toList();
        assertThat(examples)
                .hasSize((int) page().lines().filter("```csv"::equals).count())
                .isNotEmpty();
        return examples.stream().map(example -> DynamicTest.dynamicTest(example.group(2), () -> run(example)));
    }

    private static void run(MatchResult example) throws IOException {
        byte[] file = example.group(2).endsWith(".xlsx")
                ? new Workbooks().sheet("North", example.group(1)).bytes()
                : example.group(1).getBytes(UTF_8);
        String[] options = Stream.of(example.group(3).replace("'", "").split(" --", -1))
                .skip(1)
                .toArray(String[]::new);

        Samples.Result result = Samples.read(file, options);

        List<Channel> channels = List.of(Channel.T_INT, Channel.T_EXT, Channel.Q_INT);
        double[] values = {20, 5, 31.5, 20.5, 4.5, 32};
        assertThat(result.readings()).hasSize(values.length);
        for (int i = 0; i < values.length; i++) {
            Samples.Reading reading = result.readings().get(i);
            assertThat(reading.channel()).isEqualTo(channels.get(i % 3));
            assertThat(Instant.ofEpochMilli(reading.millis()))
                    .isEqualTo(i < 3 ? "2026-01-13T09:30:00Z" : "2026-01-13T09:40:00Z");
            assertThat(reading.value()).isCloseTo(values[i], within(2e-4));
        }
        assertThat(result.summary().rejected()).isZero();
    }

    @Test
    void everyWeatherExampleHoldsWhatThePageSays() throws IOException {
        String section =
                page().substring(page().indexOf("## Weather downloads"), page().indexOf("## What is detected"));
        List<Samples.Result> results = Pattern.compile("(?s)```text\n(.*?)```")
                .matcher(section)
                .results()
                .map(example -> Samples.read(example.group(1)))
                .toList();

        assertThat(results)
                .filteredOn(result -> !result.values(Channel.AIR_EXT).isEmpty())
                .hasSize(4)
                .allSatisfy(result -> {
                    assertThat(result.values(Channel.AIR_EXT)).startsWith(5.0);
                    assertThat(result.times(Channel.AIR_EXT)).startsWith(Instant.parse("2026-01-13T12:00:00Z"));
                });
        assertThat(results)
                .filteredOn(result -> !result.values(Channel.SUN).isEmpty())
                .hasSize(4)
                .allSatisfy(result -> assertThat(result.values(Channel.SUN)).startsWith(100.0));
    }

    @Test
    void theListedNamesMeanTheirChannels() throws IOException {
        String section = page().substring(page().indexOf("## Column names"), page().indexOf("## Zones and clocks"));
        List<MatchResult> rows = Pattern.compile("(?m)^\\| `?(\\w+)`? \\| `(.*)` \\|$")
                .matcher(section)
                .results()
                .toList();
        assertThat(rows).hasSize(Channel.values().length + 1);
        for (MatchResult row : rows) {
            for (String name : row.group(2).split("`, `", -1)) {
                String file = "time," + name + "\n2026-01-13T09:30:00Z,42\n";
                if (row.group(1).equals("none")) {
                    assertThat(Samples.refusal(file)).as(name).hasMessageContaining("--map");
                } else {
                    assertThat(Samples.read(file).readings().get(0).channel().key())
                            .as(name)
                            .isEqualTo(row.group(1));
                }
            }
        }
    }

    @Test
    void everyOptionAndReasonIsListed() throws IOException {
        assertThat(page())
                .contains(Stream.of(ReadOption.values())
                        .map(option -> "`--" + option.key() + " ")
                        .toList())
                .contains(Stream.of(SkipReason.values())
                        .map(reason -> "`" + reason.code() + "`")
                        .toList());
    }
}
