package io.wallflux.cli.analysis;

import static io.wallflux.cli.analysis.Run.wallflux;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    @TempDir
    Path directory;

    private Path request(String json) throws IOException {
        return Files.writeString(directory.resolve("request.json"), json);
    }

    @Test
    void takesTheSameRequestFromFlagsAndFromJson() throws IOException {
        JsonNode reply = wallflux(
                        "plan --json --build 0.31:320000 --mean-difference 10 --swing 2 --swings 12 --days 1,3 --plates 2 --target 2% --site 45,7 --month 3 --azimuth 90 --sun-sensor")
                .json();
        Path request = request("""
                {"layers": [{"r": 0.31, "c": 320000}], "mean_difference": 10, "swing": 2, "swings": [12],
                 "days": [1, 3], "plates": [2], "target": 0.02,
                 "site": {"latitude": 45, "longitude": 7}, "month": 3, "azimuth": 90, "sun_sensor": true}""");

        assertThat(wallflux("plan --json --request", request).json()).isEqualTo(reply);
        assertThat(reply.get("schema").asInt()).isEqualTo(1);
        assertThat(reply.at("/options/1/by_duration/1/nats").asDouble())
                .isGreaterThan(reply.at("/options/0/by_duration/1/nats").asDouble())
                .isGreaterThan(reply.at("/options/1/by_duration/0/nats").asDouble());
    }

    @Test
    void printsATableForEachNumberOfPlatesInAFilesWeather() {
        String text = wallflux(
                        "plan --build slab --days 1,2 --swings 8 --weather-file",
                        TestFiles.reference("chamber-raw.csv"))
                .text();

        assertThat(text)
                .contains("R 0.311 m²K/W, C 320 kJ/m²K", "As given", "One flux plate", "Two flux plates", "simulated")
                .containsPattern("Swing +[\\d.]+ K \\(expected\\) +8 K")
                .containsPattern("2 days +±[\\d.]+ % +[\\d.]+ nats +±");
    }

    @Test
    void refusesWhatIsTooLargeContradictoryOrMisspelt() throws IOException {
        wallflux("plan --request", request("{\"build\": \"slab\", \"dayz\": [3]}"))
                .assertRefused("dayz");
        wallflux("plan --days 30 --swings 1,2,3,4,5,7,8,9").assertRefused("limit");
        wallflux("plan --swing 3 --weather-file", TestFiles.reference("chamber-raw.csv"))
                .assertRefused("not both");
        wallflux("plan --days 3 --request", request("{\"build\": \"slab\"}")).assertRefused("--days");
    }
}
