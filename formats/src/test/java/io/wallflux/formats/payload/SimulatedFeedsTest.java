package io.wallflux.formats.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.window.Preparation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** From spoilt inputs to a U. They come from a simulated wall whose true U is 1.805 W/m²K. */
class SimulatedFeedsTest {
    private static final double TRUE_U = 1.805;
    private static final Instant NOW = Instant.parse("2026-02-01T00:00:00Z");
    private static final String RADIO = "'name':'radio/events','field':'temperature_C','time':'time','zone':'UTC'";

    @Test
    void twoRadiosAreRefusedAndTheChosenOneGivesTheTrueU() throws IOException {
        assertThat(radio(RADIO).refusals()).singleElement().satisfies(refusal -> {
            assertThat(refusal.reason()).isEqualTo("several-devices");
            assertThat(refusal.count()).isEqualTo(2 * 432 - 3);
        });

        ReadingCollector chosen = radio(RADIO + ",'where':{'id':11}");
        Readings outside = chosen.take().get(0).readings();

        assertThat(chosen.refusals()).isEmpty();
        assertThat(outside.traces().get(Channel.AIR_EXT).size()).isEqualTo(432);
        Posterior posterior = fit(Traces.joined(List.of(outside, read(Map.of(), "two-radios-wall.csv"))));
        assertThat(posterior.u().value()).isCloseTo(TRUE_U, withinPercentage(3));
    }

    @Test
    void wrappedFrostIsLeftOutAndTheRestGivesTheTrueU() throws IOException {
        Posterior posterior = fit(read(Map.of(), "frost-wraps-to-65.csv"));

        assertThat(posterior.faults().stream().mapToInt(Fault::readings).sum()).isEqualTo(539);
        assertThat(posterior.warnings()).extracting("code").contains("wrapped-temperature");
        assertThat(posterior.u().value()).isCloseTo(TRUE_U, withinPercentage(3));
    }

    @Test
    void aStationsWinterInFahrenheitIsKnownByItsValues() throws IOException {
        Posterior posterior = fit(read(
                Map.of("map", List.of("air_ext=tmpf"), "unit", List.of("air_ext=C")),
                "two-radios-wall.csv",
                "asos.csv"));

        assertThat(posterior.u().low()).isNull();
        assertThat(posterior.reason()).contains("air_ext seems to be in Fahrenheit", "--unit air_ext=F");
    }

    private static ReadingCollector radio(String sensor) throws IOException {
        SamplePayloads wall = new SamplePayloads().map("w", "'air_ext':{" + sensor + "}");
        PayloadReader reader = new PayloadReader(wall.mappings, wall.unmapped);
        ReadingCollector collector = new ReadingCollector(
                new Origin("mqtt", Traffic.UNFILTERED, NOW.toEpochMilli(), null, null), NOW.toEpochMilli());
        for (String line : Files.readAllLines(file("two-radios.jsonl"))) {
            reader.message("radio/events", null, line.getBytes(UTF_8), collector);
        }
        return collector;
    }

    private static Readings read(Map<String, List<String>> options, String... names) throws IOException {
        return new LoggerReader(ReadOptions.parse(options), NOW)
                .readAll(Stream.of(names).map(SimulatedFeedsTest::file).toList())
                .readings();
    }

    private static Path file(String name) {
        return TestFiles.root().resolve("formats/src/test/resources/feeds").resolve(name);
    }

    private static Posterior fit(Readings readings) {
        Settings settings =
                Settings.builder().site(new Site(52.3, 4.8)).azimuth(0.0).build();
        return Inference.fit(Preparation.prepare(readings, settings), settings).posterior();
    }
}
