package io.wallflux.design.estate;

import static io.wallflux.events.AlertEvent.State.CLEARED;
import static io.wallflux.events.AlertEvent.State.RAISED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.estate.BuildingEvent;
import io.wallflux.testing.Schemas;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EstateTopologyTest {
    private Instant now = Instant.parse("2026-01-20T00:00:00Z");
    private final TopologyTestDriver driver = new TopologyTestDriver(
            EstateTopology.addTo(new Topology(), Topics.DEFAULT, new SimpleMeterRegistry()), now);

    @AfterEach
    void close() {
        assertThat(output(Topic.REJECTED)).isEmpty();
        driver.close();
    }

    @Test
    void aBuildingIsTheSumOfItsWallsWhicheverOfAreaAndPosteriorCameFirst() throws IOException {
        send(Topic.WALLS, "a", EstateSamples.inBuilding("a", "Hôtel de ville", 10));
        send(Topic.POSTERIORS, "a", EstateSamples.posterior("a", 2));
        send(Topic.POSTERIORS, "b", EstateSamples.posterior("b", 0.5));
        send(Topic.WALLS, "b", EstateSamples.inBuilding("b", "Hôtel de ville", 40));
        send(Topic.WALLS, "c", EstateSamples.inBuilding("c", "Hôtel de ville", 7));
        assertThat(output(Topic.BUILDINGS)).isEmpty();
        pass(3);

        List<TestRecord<String, byte[]>> records = output(Topic.BUILDINGS);
        assertThat(records).map(TestRecord::key).containsExactly("Hôtel de ville");
        Schemas.assertFits("building", Json.MAPPER.readTree(records.get(0).value()));
        assertThat(records.get(0).headers().lastHeader("ce_type").value())
                .asString()
                .isEqualTo("io.wallflux.building");
        BuildingEvent building = Json.read(records.get(0).value(), BuildingEvent.class);
        assertThat(building.heatLoss().value()).isEqualTo(40);
        // Two equal terms halve the noise's variance, and leave the gain's whole.
        assertThat(building.heatLoss().totalHigh())
                .isCloseTo(40 * Math.exp(1.96 * Math.sqrt(0.03 * 0.03 / 2 + 0.04 * 0.04)), within(1e-3));
        assertThat(building)
                .extracting("measuredWalls", "measuredArea", "unmeasuredWalls", "unmeasuredArea")
                .containsExactly(2, 50.0, 1, 7.0);

        send(Topic.POSTERIORS, "a", EstateSamples.posterior("a", 2));
        pass(60);
        assertThat(output(Topic.BUILDINGS)).isEmpty();
    }

    @Test
    void aWallThatMovesOrIsDeletedLeavesItsBuildingAndNoStateBehind() {
        for (String id : List.of("a", "b")) {
            send(Topic.WALLS, id, EstateSamples.inBuilding(id, "Hall", 10));
            send(Topic.POSTERIORS, id, EstateSamples.posterior(id, 1));
        }
        assertThat(heatLosses()).containsExactly(tuple("Hall", 20.0));

        send(Topic.WALLS, "a", EstateSamples.inBuilding("a", "Hall 2", 30));
        assertThat(heatLosses()).containsExactlyInAnyOrder(tuple("Hall", 10.0), tuple("Hall 2", 30.0));

        send(Topic.WALLS, "a", null);
        send(Topic.WALLS, "b", EstateSamples.wall("b", "{'building': 'Hall'}"));
        assertThat(heatLosses()).containsExactlyInAnyOrder(tuple("Hall", "gone"), tuple("Hall 2", "gone"));

        send(Topic.POSTERIORS, "a", null);
        send(Topic.POSTERIORS, "b", null);
        assertThat(stored(EstateTopology.WALLS)).isEmpty();
        assertThat(stored(EstateTopology.MEMBERS)).isEmpty();
    }

    @Test
    void aWallWithNoAreaReachesNoBuilding() {
        send(Topic.WALLS, "a", EstateSamples.wall("a", "{'building': 'Hall'}"));
        send(Topic.POSTERIORS, "a", EstateSamples.posterior("a", 1));

        assertThat(heatLosses()).isEmpty();
        assertThat(output(Topic.ESTATE_MEMBERS)).isEmpty();
    }

    @Test
    void aBuildingThatNeverStopsChangingIsPublishedEveryFewSeconds() {
        send(Topic.WALLS, "a", EstateSamples.inBuilding("a", "Hall", 10));
        for (int second = 1; second <= 8; second++) {
            send(Topic.POSTERIORS, "a", EstateSamples.posterior("a", second));
            pass(1);
        }

        assertThat(heatLosses()).containsExactly(tuple("Hall", 20.0), tuple("Hall", 50.0), tuple("Hall", 80.0));
    }

    @Test
    void aSensorIsSuspectedOnceForEachWallThatChangedAndClearedOnce() throws IOException {
        watch("a", "b", "c", "d", "e");
        change(0.2, 0, "a");
        change(null, 3, "b");
        assertThat(suspects()).isEmpty();

        change(0.3, 1, "c");
        pass(3);
        List<TestRecord<String, byte[]>> records = output(Topic.ALERTS);
        assertThat(records).map(TestRecord::key).containsExactly("a", "b", "c");
        Schemas.assertFits("alert", Json.MAPPER.readTree(records.get(0).value()));
        AlertEvent alert = Json.read(records.get(0).value(), AlertEvent.class);
        assertThat(alert.channel()).isEqualTo(Channel.AIR_EXT);
        assertThat(alert.message()).contains("rose around 2026-01-10", "3 of the 5", "roof, field temp");

        change(0.2, 2, "d");
        assertThat(suspects()).containsExactly("d RAISED");
        send(Topic.ALERTS, "a", EstateSamples.changed("a", CLEARED, 0.2, 0));
        assertThat(suspects()).containsExactly("a CLEARED");
        send(Topic.WALLS, "b", null);
        assertThat(suspects()).containsExactly("b CLEARED", "c CLEARED", "d CLEARED");
        assertThat(suspects()).isEmpty();
    }

    @Test
    void changesMustGoTheSameWayWithinFourDaysOnOneSensor() {
        watch("a", "b", "c", "d");
        send(Topic.WALLS, "other", EstateSamples.onSensor("other", "roof", "second"));
        change(-0.2, 0, "a", "b", "other");
        change(0.2, 0, "c");
        change(-0.2, 4, "d");

        assertThat(suspects()).isEmpty();
    }

    @Test
    void onlyWallsThatCouldHaveShownItCountAgainstIt() {
        watch("a", "b", "c", "d", "e", "f", "g");
        send(Topic.WALLS, "no-data", EstateSamples.onSensor("no-data", "roof", "temp"));
        change(-0.2, 0, "a", "b", "c");
        assertThat(suspects()).isEmpty();

        send(Topic.POSTERIORS, "g", EstateSamples.posterior("g", 1, EstateSamples.CHANGE.plusSeconds(3600)));
        assertThat(suspects()).containsExactly("a RAISED", "b RAISED", "c RAISED");
    }

    @Test
    void aChangeDoesNotFollowItsWallToAnotherSensor() {
        watch("a", "b", "c");
        change(-0.2, 0, "a", "b", "c");
        assertThat(suspects()).hasSize(3);

        for (String id : List.of("a", "b", "c")) {
            send(Topic.WALLS, id, EstateSamples.onSensor(id, "replacement", "temp"));
        }
        assertThat(suspects()).containsExactly("a CLEARED", "b CLEARED", "c CLEARED");
    }

    @Test
    void whatCannotBeReadIsRejectedAndChangesNothing() {
        send(Topic.WALLS, "a", EstateSamples.inBuilding("a", "Hall", 10));
        send(Topic.POSTERIORS, "a", EstateSamples.posterior("a", 1));
        List<Topic> inputs =
                List.of(Topic.WALLS, Topic.POSTERIORS, Topic.ALERTS, Topic.ESTATE_INPUTS, Topic.ESTATE_MEMBERS);
        inputs.forEach(topic -> send(topic, "a", new byte[] {2, '{', '}'}));

        assertThat(output(Topic.REJECTED))
                .map(record -> Json.read(record.value(), Rejected.class).reason())
                .hasSize(inputs.size())
                .containsOnly("unreadable");
        assertThat(heatLosses()).containsExactly(tuple("Hall", 10.0));
    }

    private void watch(String... ids) {
        for (String id : ids) {
            send(Topic.WALLS, id, EstateSamples.onSensor(id, "roof", "temp"));
            send(Topic.POSTERIORS, id, EstateSamples.posterior(id, 1));
        }
    }

    private void change(Double size, int daysLater, String... ids) {
        for (String id : ids) {
            send(Topic.ALERTS, id, EstateSamples.changed(id, RAISED, size, daysLater));
        }
    }

    private List<String> suspects() {
        pass(3);
        return output(Topic.ALERTS).stream()
                .map(record -> record.key() + " "
                        + Json.read(record.value(), AlertEvent.class).state())
                .toList();
    }

    private List<Tuple> heatLosses() {
        pass(10);
        return output(Topic.BUILDINGS).stream()
                .map(record -> tuple(
                        record.key(),
                        record.value() == null
                                ? "gone"
                                : Json.read(record.value(), BuildingEvent.class)
                                        .heatLoss()
                                        .value()))
                .toList();
    }

    private List<byte[]> stored(String store) {
        List<byte[]> values = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all =
                driver.<Bytes, byte[]>getKeyValueStore(store).all()) {
            all.forEachRemaining(entry -> values.add(entry.value));
        }
        return values;
    }

    private void pass(int seconds) {
        now = now.plusSeconds(seconds);
        driver.advanceWallClockTime(Duration.ofSeconds(seconds));
    }

    private void send(Topic topic, String key, byte[] value) {
        driver.createInputTopic(Topics.DEFAULT.name(topic), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, now);
    }

    private List<TestRecord<String, byte[]>> output(Topic topic) {
        return driver.createOutputTopic(
                        Topics.DEFAULT.name(topic), new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }
}
