package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Topic;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Months of a simulated wall at 30 minutes. Its plate read a quarter too high for the first third, which a correction
 * puts right, and it got wet twelve days before the end.
 */
record LongHistory(SimulatedWall wall, Instant recalibrated, Instant wet) {
    static final int ROWS_PER_DAY = 48;

    static LongHistory of(String id, int days) {
        Instant start = Instant.parse("2024-10-01T00:00:00Z");
        Simulation simulation = Simulation.of(Build.FILLED_CAVITY.varied(13))
                .seed(13)
                .sensors(Sensors.surface(1))
                .start(start)
                .interval(Duration.ofMinutes(30))
                .begin();
        Readings high = simulation.run(Duration.ofDays(days / 3));
        double[] flux = high.traces().get(Channel.Q_INT).values();
        Arrays.setAll(flux, i -> 1.25 * flux[i]);
        Instant recalibrated = simulation.time();
        Readings dry = simulation.until(start.plus(Duration.ofDays(days - 12)));
        Instant wet = simulation.time();
        simulation.change(simulation.layers().stream()
                .map(layer -> new Layer(0.75 * layer.r(), layer.c()))
                .toList());
        return new LongHistory(
                new SimulatedWall(id, Traces.joined(List.of(high, dry, simulation.run(Duration.ofDays(12))))),
                recalibrated,
                wet);
    }

    LongHistory as(String id) {
        return new LongHistory(new SimulatedWall(id, wall.readings()), recalibrated, wet);
    }

    /** Sends these rows until they are acknowledged. */
    void send(Api api, int from, int to) {
        confirmed(api, "POST", "/readings", wall.json(from, to));
    }

    /** Defines the wall with a correction of the first third by this factor, of which 0.8 is right. */
    void correct(Api api, double scale) {
        confirmed(api, "PUT", "", """
                {"design_u": 0.3, "settings": {"corrections": [{"channel": "q_int", "to": "%s", "scale": %s}]}}
                """.formatted(recalibrated.minusSeconds(1), scale));
    }

    /** The posterior of the last window, once it rests on the whole history, rightly corrected. */
    JsonNode awaitWhole(TopicReader posteriors) {
        return TopicReader.json(posteriors.awaitNewest(
                wall.id(),
                posterior -> posterior
                                .at("/window/end")
                                .asText()
                                .equals(wall.blockEnd(wall.size() - 1).toString())
                        && posterior.get("changes").size() == 1
                        && posterior
                                .at("/changes/0/before/since")
                                .asText()
                                .equals(wall.time(0).toString())));
    }

    /** Asserts that this wall comes to the posterior and the open alerts of one that got the same readings in order. */
    void assertEndsAs(LongHistory ordered, RunningSystem system) {
        try (TopicReader posteriors = system.read(Topic.POSTERIORS);
                TopicReader alerts = system.read(Topic.ALERTS)) {
            ObjectNode expected = ((ObjectNode) ordered.awaitWhole(posteriors)).put("wall", wall.id());
            posteriors.awaitNewest(wall.id(), expected::equals);
            assertThat(Instant.parse(expected.at("/long_run/since").asText()))
                    .isCloseTo(wet, within(1, ChronoUnit.DAYS));
            assertThat(openAlerts(alerts))
                    .isEqualTo(ordered.openAlerts(alerts))
                    .contains("resistance-changed", "worse-than-design");
        }
    }

    private Set<String> openAlerts(TopicReader alerts) {
        Set<String> open = new TreeSet<>();
        alerts.all().stream()
                .filter(record -> wall.id().equals(record.key()))
                .map(TopicReader::json)
                .forEach(alert -> {
                    String name = alert.get("kind").asText()
                            + (alert.hasNonNull("channel")
                                    ? " " + alert.get("channel").asText()
                                    : "");
                    assertThat(alert.get("state").asText().equals("raised") ? open.add(name) : open.remove(name))
                            .as("%s comes in turn", alert)
                            .isTrue();
                });
        return open;
    }

    private void confirmed(Api api, String method, String path, String body) {
        await().atMost(Program.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> {
                    Api.Reply reply = api.send(method, "/api/v1/walls/" + wall.id() + path, body);
                    assertThat(reply.status()).as("%s", reply).isIn(0, 200, 201, 202, 503);
                    return reply.status() / 100 == 2;
                });
    }
}
