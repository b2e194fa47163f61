package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.formats.file.Samples.Result;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.faults.Screening;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, unedited. The expected values come from splitting their lines. */
class MeasuredFilesTest {
    private static final String[] DAT = {"map air_int=T11", "map air_ext=T21", "map q_int=HF1"};
    private static final String[] KIT = {"map air_int=T1", "map air_ext=T2", "map q_int=Heat Flux"};

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(TestFiles.data(name));
    }

    @ParameterizedTest
    @CsvSource({
        "london-solid-wall.csv, 1", "kit-wall.csv, 1", "kit-window.csv, 1", "concrete-summer.dat, 5",
                "concrete-winter.dat, 5",
        "insulated-spring.dat, 5", "insulated-winter.dat, 5", "site-ivanovec.dat, 5", "site-kotoriba.dat, 5",
                "site-palovec.dat, 5"
    })
    void everyTrueReadingPassesTheReaderAndTheScreening(String name, int fluxCell) throws IOException {
        Path file = TestFiles.data("measured/" + name);
        double[] expected = Files.readAllLines(file).stream()
                .filter(line -> line.startsWith("20") && !line.matches("2021-11-05 15:(01:32|02:03).*"))
                .mapToDouble(line -> Double.parseDouble(line.split("[,;]", -1)[fluxCell]))
                .toArray();

        Readings readings = Samples.reader(name.endsWith(".dat") ? DAT : name.startsWith("kit") ? KIT : new String[0])
                .readAll(List.of(file))
                .readings();

        assertThat(readings.traces().get(Channel.Q_INT).values()).isEqualTo(expected);
        assertThat(readings.traces()).hasSize(name.startsWith("london") ? 4 : 3);
        assertThat(readings.traces().values()).allMatch(trace -> trace.size() == expected.length);
        assertThat(Screening.of(readings, Settings.DEFAULTS)).isEqualTo(new Screening(readings, List.of(), Map.of()));
        for (double resolution : new double[] {0.0625, 0.1, 0.5}) {
            assertThat(Screening.of(coarsened(readings, resolution), Settings.DEFAULTS)
                            .faults())
                    .as("to %s", resolution)
                    .isEmpty();
        }
    }

    /** What cheaper sensors would have given: every fifth reading, rounded. */
    private static Readings coarsened(Readings readings, double resolution) {
        Readings.Builder coarse = Readings.builder();
        readings.traces().forEach((channel, trace) -> {
            for (int i = 0; i < trace.size(); i += 5) {
                coarse.add(channel, trace.millis()[i], resolution * Math.rint(trace.values()[i] / resolution));
            }
        });
        return coarse.build();
    }

    @Test
    void uncertainNamesAreRefusedWithAMapThatWorks() throws IOException {
        assertThat(refusal(bytes("measured/concrete-winter.dat")))
                .hasMessageContainingAll("'HF2' (#7)", "--map air_int=T11 --map air_ext=T21 --map q_int=HF1");
        assertThat(refusal(bytes("measured/kit-wall.csv")))
                .hasMessageContaining("--map air_int=T1 --map air_ext=T2 --map 'q_int=Heat Flux'");
    }

    @Test
    void kotoribasTwoRowsFromAWrongClockAreLeftOut() throws IOException {
        Result result = read(bytes("measured/site-kotoriba.dat"), DAT);

        assertThat(result.skipped()).containsOnlyKeys("clock-jump").containsValue(6L);
        assertThat(result.assumptions()).contains("goes back by 59 min at line 67", "UTC was assumed");
    }

    @Test
    void hoboExportsAreReadInTheirHeadersZoneAndUnit() throws IOException {
        Result events = read(bytes("formats/hobo-events.csv"), "map air_int=Temp");
        Result fahrenheit = read(bytes("formats/hobo-fahrenheit.csv"), "map air_ext=4");

        assertThat(events.summary().first()).isEqualTo(Instant.parse("2016-06-21T12:50:13-04:00"));
        assertThat(events.skipped()).isEmpty();
        assertThat(fahrenheit.summary().first()).isEqualTo(Instant.parse("2010-08-18T14:00:00-07:00"));
        assertThat(fahrenheit.readings().get(0).value()).isCloseTo(20.984, within(1e-3));
        assertThat(refusal(bytes("formats/hobo-fahrenheit.csv"), "map air_ext=Temp"))
                .hasMessageContainingAll("(#3)", "(#4)");
    }

    @Test
    void campbellsSentinelsAreMissingValues() throws IOException {
        long sentinels = Files.readAllLines(TestFiles.data("formats/campbell-toa5.dat")).stream()
                .filter(line -> line.matches(".*,(-?7999|\"NAN\")"))
                .count();

        Result result = read(bytes("formats/campbell-toa5.dat"), "map air_ext=AirTC_Avg", "map q_int=NetTot_Tot");

        assertThat(result.values(Channel.AIR_EXT)).hasSize(1272);
        assertThat(result.skipped()).containsEntry("missing-value", sentinels);
    }
}
