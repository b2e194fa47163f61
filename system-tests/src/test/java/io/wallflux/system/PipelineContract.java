package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.testing.Schemas;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.simulation.Build;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the packaged services do together, on a broker whose topics have one partition. */
abstract class PipelineContract {
    @TempDir
    Path files;

    abstract RunningSystem system();

    @AfterEach
    void noServiceLoggedAnError() {
        assertThat(system().errors()).isEmpty();
    }

    @Test
    void theLondonWallComesOutWithItsPublishedResistance() throws IOException {
        Path file = TestFiles.data("measured/london-solid-wall.csv");

        Program.wallflux("send", file, "--wall", "london", "--url", system().api.address())
                .succeeded();

        JsonNode posterior =
                awaitWindow(Topic.POSTERIORS, "posterior", "london", Instant.parse("2014-10-08T16:30:00Z"));
        JsonNode gain = awaitWindow(
                Topic.INFORMATION_GAIN, "information-gain", "london", Instant.parse("2014-10-08T16:30:00Z"));
        assertThat(posterior.at("/r/value").asDouble()).isCloseTo(0.426, withinPercentage(5));
        assertThat(gain.get("nats").asDouble()).isPositive();
        await().atMost(Program.PATIENCE).untilAsserted(() -> {
            assertThat(system().api.get("/api/v1/walls/london/posterior").json())
                    .isEqualTo(posterior);
            assertThat(system().api.get("/api/v1/walls/london/information-gain").json())
                    .isEqualTo(gain);
        });
    }

    @Test
    void wallsMonthsApartShuffledAndRepeatedEachAgreeWithAnalyze() throws IOException {
        List<SimulatedWall> walls = List.of(
                SimulatedWall.of("january", Build.SOLID_BRICK, "2025-01-06T00:00:00Z", Duration.ofDays(3)),
                SimulatedWall.of("april", Build.TIMBER_FRAME, "2025-04-02T07:35:00Z", Duration.ofDays(2)),
                SimulatedWall.of("november", Build.FILLED_CAVITY, "2025-11-20T16:10:00Z", Duration.ofDays(4)));
        List<String> records = new ArrayList<>();
        for (SimulatedWall wall : walls) {
            for (int row = 0; row < wall.size(); row++) {
                records.add(wall.json(row, List.of(Channel.T_INT, Channel.Q_INT)));
                records.add(wall.json(row, List.of(Channel.T_EXT, Channel.Q_EXT)));
            }
        }
        Random random = new Random(7);
        records.addAll(
                random.ints(1000, 0, records.size()).mapToObj(records::get).toList());
        Collections.shuffle(records, random);

        try (TopicWriter writer = new TopicWriter(system().kafka)) {
            writer.sensors(null, records);
        }

        for (SimulatedWall wall : walls) {
            assertAgreesWithAnalyze(wall.id(), wall.writeCsv(files));
        }
    }

    @Test
    void monthsOfReadingsShuffledSplitAndRepeatedWithCorrectionsAtAnyMomentEndAsTheOrderedRunDoes()
            throws InterruptedException {
        Api api = system().api;
        LongHistory ordered = LongHistory.of("ordered", 75);
        ordered.correct(api, 0.8);
        ordered.send(api, 0, ordered.wall().size());

        List<LongHistory> shuffled = new ArrayList<>();
        List<List<Runnable>> walls = new ArrayList<>();
        for (long seed = 1; seed <= 3; seed++) {
            Random random = new Random(seed);
            LongHistory history = ordered.as("shuffled-" + seed);
            List<Runnable> steps = new ArrayList<>();
            for (int from = 0, to; from < history.wall().size(); from = to) {
                to = Math.min(history.wall().size(), from + 1 + random.nextInt(20 * LongHistory.ROWS_PER_DAY));
                int[] rows = {from, to};
                steps.addAll(Collections.nCopies(1 + random.nextInt(2), () -> history.send(api, rows[0], rows[1])));
            }
            // Wrong corrections come at any moment, and the right one is the last of them.
            Iterator<Double> scales = List.of(0.5, 1.1, 0.8).iterator();
            steps.addAll(Collections.nCopies(3, () -> history.correct(api, scales.next())));
            Collections.shuffle(steps, random);
            shuffled.add(history);
            walls.add(steps);
        }
        // The pauses let results come out that later steps must undo.
        for (int quarter = 0; quarter < 4; quarter++) {
            Thread.sleep(quarter == 0 ? 0 : 2600);
            for (List<Runnable> steps : walls) {
                steps.subList(quarter * steps.size() / 4, (quarter + 1) * steps.size() / 4)
                        .forEach(Runnable::run);
            }
        }

        for (LongHistory history : shuffled) {
            history.assertEndsAs(ordered, system());
            Audit.assertExported(api, history.wall(), history.wall().size());
        }
    }

    @Test
    void optionsOfSendBecomeSettingsAndTheRestOfTheWallStays() {
        system().api.send("PUT", "/api/v1/walls/twin", "{\"name\":\"The twin\",\"settings\":{\"target\":0.02}}");
        Path file = TestFiles.reference("chamber-raw.csv");

        Program.wallflux("send", file, "--wall", "twin", "--url", system().api.address(), "--method", "paper")
                .succeeded();

        assertAgreesWithAnalyze("twin", file, "--method", "paper");
        JsonNode wall = system().api.get("/api/v1/walls/twin").json();
        assertThat(wall.get("name").asText()).isEqualTo("The twin");
        assertThat(wall.at("/settings/target").asDouble()).isEqualTo(0.02);
    }

    @Test
    void badRecordsAreRejectedWithTheirCauseAndTheGoodOnesBesideThemKept() throws IOException {
        SimulatedWall wall =
                SimulatedWall.of("beside-bad", Build.SOLID_BRICK, "2025-02-01T00:00:00Z", Duration.ofDays(1));
        String start = "{\"wall\":\"beside-bad\",\"time\":\"2025-02-01T03:01:00Z\",";
        Map<String, String> causes = Map.of(
                start + "\"t_int\":",
                "malformed",
                start + "\"humidity\":40}",
                "humidity",
                start + "\"q_int\":\"NaN\"}",
                "NaN",
                start + "\"t_ext\":-300}",
                "-300",
                "{\"wall\":\"beside-bad\",\"time\":\"2999-01-01T00:00:00Z\",\"t_int\":20}",
                "future");
        List<String> records = new ArrayList<>(causes.keySet());
        for (int row = 0; row < wall.size(); row++) {
            records.add(wall.json(row, wall.readings().traces().keySet()));
        }
        Collections.shuffle(records, new Random(3));

        try (TopicWriter writer = new TopicWriter(system().kafka);
                TopicReader rejected = system().read(Topic.REJECTED)) {
            writer.sensors("any key", records);

            causes.forEach((record, cause) -> {
                JsonNode event = rejected.awaitAny(
                        candidate -> candidate.path("payload").asText().equals(record));
                assertThat(event.get("reason") + " " + event.get("message")).containsIgnoringCase(cause);
                Schemas.assertFits("rejected", event);
            });
        }
        assertAgreesWithAnalyze(wall.id(), wall.writeCsv(files));
    }

    @Test
    void deletingAWallClearsItEverywhereAndItsIdStartsAfresh() throws IOException {
        SimulatedWall before =
                SimulatedWall.of("reused", Build.SOLID_BRICK, "2025-03-01T00:00:00Z", Duration.ofDays(4));
        SimulatedWall after =
                SimulatedWall.of("reused", Build.TIMBER_FRAME, "2025-03-02T00:00:00Z", Duration.ofDays(1));
        system().api.send("POST", "/api/v1/walls/reused/readings", before.json(0, before.size()));
        awaitWindow(Topic.INFORMATION_GAIN, "information-gain", "reused", before.blockEnd(before.size() - 1));
        try (TopicReader alerts = system().read(Topic.ALERTS)) {
            assertFits(
                    "alert",
                    alerts.awaitNewest(
                            "reused", alert -> alert.get("kind").asText().equals("converged")));

            assertThat(system().api.send("DELETE", "/api/v1/walls/reused", null).status())
                    .isEqualTo(204);

            alerts.awaitNewest("reused", alert -> alert.path("state").asText().equals("cleared"));
        }
        try (TopicReader gains = system().read(Topic.INFORMATION_GAIN)) {
            gains.awaitNewest("reused", JsonNode::isNull);
        }
        await().atMost(Program.PATIENCE)
                .until(() -> system().api.get("/api/v1/walls/reused/posterior").status() == 404);
        system().api.send("POST", "/api/v1/walls/reused/readings", after.json(0, after.size()));
        assertAgreesWithAnalyze("reused", after.writeCsv(files));
    }

    /** The average method's sums tell that every reading has arrived, so no passing posterior is taken for the last. */
    private void assertAgreesWithAnalyze(String wall, Path file, String... options) {
        List<Object> arguments = new ArrayList<>(List.of("analyze", file, "--json"));
        arguments.addAll(List.of(options));
        JsonNode expected = Api.parse(
                        Program.wallflux(arguments.toArray()).succeeded().out())
                .get("posterior");
        try (TopicReader posteriors = system().read(Topic.POSTERIORS)) {
            JsonNode actual = TopicReader.json(posteriors.awaitNewest(
                    wall,
                    posterior -> posterior.path("window").equals(expected.get("window"))
                            && posterior.at("/iso9869/r").equals(expected.at("/iso9869/r"))));

            assertThat(actual.get("method")).isEqualTo(expected.get("method"));
            for (String quantity : List.of("/r", "/u", "/c")) {
                assertThat(actual.at(quantity + "/value").asDouble())
                        .as(wall + quantity)
                        .isCloseTo(
                                expected.at(quantity + "/value").asDouble(),
                                within(expected.at(quantity + "/sd").asDouble() / 10));
            }
            assertThat(actual.at("/r/value").isNumber()).isTrue();
        }
    }

    private JsonNode awaitWindow(Topic topic, String schema, String wall, Instant end) throws IOException {
        try (TopicReader reader = system().read(topic)) {
            var record = reader.awaitNewest(
                    wall, event -> event.at("/window/end").asText().equals(end.toString()));
            assertFits(schema, record);
            return TopicReader.json(record);
        }
    }

    private static void assertFits(String schema, ConsumerRecord<String, byte[]> record) throws IOException {
        Schemas.assertFits(schema, TopicReader.json(record));
        JsonNode asyncApi = new YAMLMapper()
                .readTree(Schemas.directory().resolve("asyncapi.yaml").toFile());
        assertThat(asyncApi.get("channels").valueStream()).anySatisfy(channel -> {
            assertThat(channel.get("address").asText()).isEqualTo(record.topic());
            assertThat(channel.at("/messages/" + schema + "/payload/$ref").asText())
                    .isEqualTo("./" + schema + ".json");
        });
        ObjectNode headers = Json.MAPPER.createObjectNode();
        record.headers()
                .forEach(header -> headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8)));
        Schemas.assertFits(asyncApi.at("/components/schemas/cloudEvents"), headers);
    }
}
