package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.SegmentsInMemory;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Compares what was acknowledged with what came out on the topics, for a read-committed consumer. */
final class Audit {
    private Audit() {}

    /** Returns a line of counts. The traffic must have stopped. */
    static String check(RunningSystem system, Traffic traffic) {
        long readings = 0;
        try (TopicReader windows = system.read(Topic.WINDOWS);
                TopicReader posteriors = system.read(Topic.POSTERIORS);
                TopicReader gains = system.read(Topic.INFORMATION_GAIN);
                TopicReader alerts = system.read(Topic.ALERTS)) {
            for (SimulatedWall wall : traffic.walls) {
                int rows = traffic.acknowledged(wall);
                String end = wall.blockEnd(rows - 1).toString();
                gains.awaitNewest(
                        wall.id(), gain -> gain.at("/window/end").asText().equals(end));
                JsonNode last = TopicReader.json(posteriors.awaitNewest(
                        wall.id(),
                        posterior -> posterior.at("/window/end").asText().equals(end)));

                assertNoReadingLost(wall, rows, windows.all());
                assertExported(system.api, wall, rows);
                assertNoWindowTwice(of(wall, posteriors));
                assertNoWindowTwice(of(wall, gains));
                assertRaisedAndClearedInTurn(of(wall, alerts));
                assertAsUndisturbed(system, wall, rows, last, posteriors);
                await().atMost(Program.PATIENCE)
                        .untilAsserted(() -> assertThat(system.api
                                        .get("/api/v1/walls/" + wall.id() + "/posterior")
                                        .body())
                                .contains(end));
                readings += (long) rows * wall.readings().traces().size();
            }
            return readings + " readings acknowledged and none lost; "
                    + posteriors.all().size() + " posteriors, " + gains.all().size() + " gains and "
                    + alerts.all().size() + " alerts, none twice";
        }
    }

    /** The exported history must be these first rows, to the bit. */
    static void assertExported(Api api, SimulatedWall wall, int rows) {
        Api.Reply export = await().atMost(Program.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> api.get("/api/v1/walls/" + wall.id() + "/readings.csv"), reply -> reply.status() == 200);
        List<String[]> lines = export.body()
                .lines()
                .map(line -> line.replace("\"", "").split(",", -1))
                .toList();
        assertThat(lines).as("the rows of %s", wall.id()).hasSize(1 + rows);
        assertThat(lines.get(0)).hasSize(1 + wall.readings().traces().size());
        for (int row = 0; row < rows; row++) {
            String[] cells = lines.get(1 + row);
            assertThat(Instant.parse(cells[0])).isEqualTo(wall.time(row));
            for (int column = 1; column < cells.length; column++) {
                Channel channel = Channel.ofKey(lines.get(0)[column]).orElseThrow();
                assertThat(Double.parseDouble(cells[column]))
                        .isEqualTo(wall.readings().traces().get(channel).values()[row]);
            }
        }
    }

    /** A block holds one reading of each channel, so it must equal that reading, unless it was screened out as a fault. */
    private static void assertNoReadingLost(
            SimulatedWall wall, int rows, List<ConsumerRecord<String, byte[]>> windows) {
        boolean[] seen = new boolean[rows];
        SegmentsInMemory segments = new SegmentsInMemory();
        for (var record : windows) {
            if (segments.accept(record.key(), record.value()) || !record.key().equals(wall.id())) {
                continue;
            }
            Window window =
                    WindowMessage.decode(record.value(), segments.of(wall.id())).window();
            int first =
                    (int) (Duration.between(wall.time(0), window.span().start()).toMinutes() / 5);
            wall.readings().traces().forEach((channel, trace) -> {
                double[] blocks = window.blocks().get(channel);
                for (int i = 0; i < blocks.length; i++) {
                    if (blocks[i] != trace.values()[first + i]) {
                        assertThat(isScreened(window, channel, wall.time(first + i)))
                                .as("%s of %s at %s is lost", channel, wall.id(), wall.time(first + i))
                                .isTrue();
                    }
                }
            });
            Arrays.fill(seen, first, first + window.span().samples(), true);
        }
        assertThat(seen).as("the rows of %s that are in a window", wall.id()).doesNotContain(false);
    }

    private static boolean isScreened(Window window, Channel channel, Instant time) {
        return window.faults().stream()
                .anyMatch(fault -> fault.channel() == channel
                        && fault.kind() != Fault.Kind.SILENT
                        && !time.isBefore(fault.start())
                        && !time.isAfter(fault.end()));
    }

    /** Readings come in order, so no window is ever corrected. */
    private static void assertNoWindowTwice(List<ConsumerRecord<String, byte[]>> events) {
        assertThat(events.stream()
                        .map(event -> TopicReader.json(event).at("/window/end").asText())
                        .toList())
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .isSorted();
    }

    private static void assertRaisedAndClearedInTurn(List<ConsumerRecord<String, byte[]>> alerts) {
        Set<String> open = new HashSet<>();
        alerts.stream().map(TopicReader::json).forEach(alert -> {
            String name = alert.get("kind") + "/" + alert.get("channel");
            assertThat(alert.get("state").asText().equals("raised") ? open.add(name) : open.remove(name))
                    .as("%s comes in turn", alert)
                    .isTrue();
        });
    }

    /** Sends the same readings as another wall, now that nothing fails. */
    private static void assertAsUndisturbed(
            RunningSystem system, SimulatedWall wall, int rows, JsonNode disturbed, TopicReader posteriors) {
        SimulatedWall twin = new SimulatedWall(wall.id() + ".twin", wall.readings());
        int from = Math.max(0, rows - disturbed.at("/window/samples").asInt() - 288);
        await().atMost(Program.PATIENCE)
                .until(() -> system.api
                                .send("POST", "/api/v1/walls/" + twin.id() + "/readings", twin.json(from, rows))
                                .status()
                        == 202);
        JsonNode undisturbed = TopicReader.json(posteriors.awaitNewest(
                twin.id(), posterior -> posterior.get("window").equals(disturbed.get("window"))));

        assertThat(disturbed.get("status")).isEqualTo(undisturbed.get("status"));
        assertThat(disturbed.at("/iso9869/r").asDouble())
                .isPositive()
                .isCloseTo(undisturbed.at("/iso9869/r").asDouble(), within(1e-12));
        for (String quantity : List.of("r", "u", "c")) {
            assertThat(disturbed.get(quantity)).isEqualTo(undisturbed.get(quantity));
        }
    }

    private static List<ConsumerRecord<String, byte[]>> of(SimulatedWall wall, TopicReader topic) {
        return topic.all().stream()
                .filter(record -> wall.id().equals(record.key()))
                .toList();
    }
}
