package io.wallflux.formats.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files in the layouts of real loggers and weather services. All hold the same wall. */
class LayoutCasesTest {
    private static final Path CASES = TestFiles.root().resolve("formats/src/test/resources/cases");

    @ParameterizedTest
    @CsvFileSource(resources = "/cases/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void eachSetGivesItsReadings(String arguments, long count, Instant first, Instant last, double outside)
            throws IOException {
        Input input = Samples.readAll(CASES, arguments);

        assertThat(input.summary().readings()).isEqualTo(count);
        Map<Channel, Trace> traces = input.readings().traces();
        Map<Trace, Double> firstValues = Map.of(
                traces.getOrDefault(Channel.T_INT, traces.get(Channel.AIR_INT)), 18.2,
                traces.getOrDefault(Channel.T_EXT, traces.get(Channel.AIR_EXT)), outside,
                traces.get(Channel.Q_INT), 21.4);
        firstValues.forEach((trace, value) -> {
            assertThat(trace.values()[0]).isCloseTo(value, within(1e-9));
            assertThat(trace.millis()).startsWith(first.toEpochMilli()).endsWith(last.toEpochMilli());
        });
        assertThat(input.summary().asOneFile().rejected()).isZero();
        assertThat(input.summary().assumptions()).noneMatch(sentence -> sentence.contains("shifted"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "elapsed-seconds.csv | --start 2026-01-12T09:30",
                "no-year-eplus.csv --map t_int=2 | --start 2026-01-01",
                "pair-same-in.csv pair-same-out.csv --map air_int=Value --map air_ext=Value | name it with --file",
                "pair-flux.csv --file pair-same-in.csv --map t_int=Wert | pair-same-in.csv: There is no column 'Wert'",
                "pair-flux.csv split-ymdh.csv --map time=Zeit | There is no column 'Zeit' for --map time"
            })
    void whatIsLeftOpenNamesItsOption(String arguments, String advice) {
        assertThatThrownBy(() -> Samples.readAll(CASES, arguments)).hasMessageContaining(advice);
    }

    @Test
    void oneFileMayBeNamedTwice() throws IOException {
        Input input = Samples.readAll(
                CASES,
                "--scale t_int=2 --file number-map-out.csv --map t_ext=3 --file number-map-out.csv --map t_int=2 --offset t_int=1");

        assertThat(input.readings().traces().get(Channel.T_EXT).values()).startsWith(4.6);
        assertThat(input.readings().traces().get(Channel.T_INT).values()).startsWith(12.2);
    }

    @ParameterizedTest
    @CsvSource({
        "zone-weather-gmt.csv --zone America/New_York, 2026-01-13T21:00:00Z",
        "--file zone-weather-gmt.csv --zone America/New_York, 2026-01-14T02:00:00Z",
        "zone-weather-header-utc.csv --zone America/New_York, 2026-01-14T02:00:00Z",
        "elapsed-seconds.csv --start 2026-01-13T22:00Z --zone Asia/Tokyo, 2026-01-13T22:00:00Z"
    })
    void aZoneOverrulesAFileOnlyWhereItIsMeantForIt(String arguments, Instant first) throws IOException {
        assertThat(Samples.readAll(CASES, arguments).summary().first()).isEqualTo(first);
    }
}
