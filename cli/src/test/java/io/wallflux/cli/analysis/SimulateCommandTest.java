package io.wallflux.cli.analysis;

import static io.wallflux.cli.analysis.Run.wallflux;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path directory;

    @Test
    void writesThreeDaysWithoutArgumentsAndSaysThatTheyAreSimulated() {
        Run run = wallflux("simulate");

        assertThat(run.text().lines()).hasSize(1 + 3 * 288).first().isEqualTo("time,t_int,t_ext,q_int,q_ext");
        assertThat(run.err()).contains("simulated", "W/m²K").doesNotContain("future");
        assertThat(wallflux("simulate").text()).isEqualTo(run.out());
        assertThat(wallflux("simulate --seed 2").text()).isNotEqualTo(run.out());
    }

    /** 20 K over 0.13 + 1.83 + 0.04 m²K/W drives 10 W/m². */
    @Test
    void givesTheSteadyFluxOfTheLayersInOneFileHoweverLong() {
        Run run = wallflux(
                "simulate --build 0.33:100000,1.5:3000 --mean-difference 20 --swing 0 --heating steady --probes air --plates 1",
                "--flux-noise 0 --correlated-noise 0 --temperature-noise 0 --days 1 --interval 4s --start 2020-02-29T01:00:00+01:00");

        List<String> lines = run.text().lines().toList();
        assertThat(lines).hasSize(1 + 21_600).startsWith("time,air_int,air_ext,q_int", "2020-02-29T00:00:00Z,20,0,10");
        assertThat(lines.stream()
                        .skip(1)
                        .map(line -> line.substring(line.indexOf(',')))
                        .distinct())
                .containsExactly(",20,0,10");
        assertThat(run.err()).contains("U 0.5000 W/m²K, R 1.830 m²K/W and C 103000 J/m²K");
    }

    @Test
    void writesWhatAnalyzeReadsAndReplaysAFilesWeather() throws IOException {
        Path first = directory.resolve("first.csv");
        Path second = directory.resolve("second.csv");
        assertThat(wallflux("simulate --start 2021-03-01 -o", first).text()).isEmpty();
        wallflux("simulate --build 0.6:250000 --weather-file", first, "-o", second)
                .text();

        JsonNode posterior = wallflux("analyze --json", second).json().get("posterior");

        assertThat(posterior.at("/r/value").asDouble()).isCloseTo(0.6, withinPercentage(3));
        assertThat(posterior.at("/window/start").asText()).isEqualTo("2021-03-01T00:00:00Z");
        wallflux("simulate --weather-file", first, "-o", first).assertRefused("overwrite");
    }

    /** The row is that of release 0.1.0. */
    @Test
    void withNoOptionForTheOutdoorsItWritesWhatItAlwaysHas() {
        assertThat(wallflux("simulate --build filled-cavity --probes air --seed 4")
                        .text()
                        .lines())
                .last()
                .isEqualTo("2025-01-15T23:55:00Z,19.1979,4.0065,3.4876,32.8828");
    }

    @Test
    void outdoorsASouthWallIsSunnierThanANorthOneAndAStationKeepsItsRate() {
        String flags =
                "simulate --days 20 --site 40,-4 --probes air --plates 1 --weather-channels sun_on_wall --weather-interval 1h";
        Run south = wallflux(flags, "--azimuth 180");

        assertThat(south.text().lines())
                .hasSize(1 + 20 * 288)
                .first()
                .isEqualTo("time,air_int,air_ext,q_int,sun_on_wall");
        assertThat(south.err()).contains("simulated", "--site=40.0,-4.0 --azimuth 180.0");
        assertThat(lastColumn(south).count()).isEqualTo(20 * 24);
        assertThat(lastColumn(south).sum())
                .isGreaterThan(2 * lastColumn(wallflux(flags, "--azimuth 0")).sum());
    }

    @Test
    void everyRowHasEveryColumnHoweverSlowTheStation() {
        Run run = wallflux("simulate --days 0.15 --interval 1s --weather-channels wind,sun --weather-interval 1d");

        assertThat(run.text().lines().map(line -> line.split(",", -1).length).distinct())
                .containsExactly(7);
    }

    @Test
    void sensorErrorsShiftAProbeByAConstant() {
        String flags =
                "simulate --swing 0 --heating steady --probes air --temperature-noise 0 --days 1 --sensor-errors";

        assertThat(wallflux(flags)
                        .text()
                        .lines()
                        .skip(1)
                        .map(line -> Double.valueOf(line.split(",", -1)[1]))
                        .distinct())
                .singleElement()
                .satisfies(room -> assertThat(room).isBetween(19.8, 20.2).isNotEqualTo(20));
    }

    @Test
    void anEpwFileGivesTheSiteAndTheWeather() {
        Run run =
                wallflux("simulate --weather-channels sky --weather-file", TestFiles.data("weather/chicago-tmy3.epw"));

        assertThat(run.err()).contains("--site=41.98,-87.92");
        assertThat(lastColumn(run).average().orElseThrow()).isBetween(180.0, 320.0);
    }

    private static DoubleStream lastColumn(Run run) {
        return run.text()
                .lines()
                .skip(1)
                .filter(line -> !line.endsWith(","))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)));
    }

    @ParameterizedTest
    @CsvSource({
        "--build brick, solid-brick",
        "--build 0.3:320, not kJ",
        "--build 1e-9:1e30, in all",
        "--days 0, --days",
        "--interval 5, --interval",
        "--plates 3, one flux plate or two",
        "--start yesterday, --start",
        "--weather summer --swing 3, cannot go with",
        "--site 52, --site",
        "--azimuth 400, azimuth",
        "--azimuth 90 --swing 3, cannot go with",
        "--azimuth 90 --exposure sheltered, cannot go with",
        "--weather-channels q_int, sun_on_wall",
        "--weather-channels sun --weather-interval 1m, no shorter",
        "--weather-file none.epw, no readable file",
        "--zone UTC, --weather-file"
    })
    void refusesABadFlagWithItsCause(String flags, String cause) {
        wallflux("simulate", flags).assertRefused(cause);
    }
}
