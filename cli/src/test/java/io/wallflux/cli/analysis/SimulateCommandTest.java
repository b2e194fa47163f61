package io.wallflux.cli.analysis;

import static io.wallflux.cli.analysis.Run.wallflux;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
        "--zone UTC, --weather-file"
    })
    void refusesABadFlagWithItsCause(String flags, String cause) {
        wallflux("simulate", flags).assertRefused(cause);
    }
}
