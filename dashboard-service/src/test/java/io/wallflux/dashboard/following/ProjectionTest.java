package io.wallflux.dashboard.following;

import static io.wallflux.dashboard.Samples.END;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.dashboard.Samples;
import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.WallStatus;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.series.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectionTest {
    @TempDir
    Path directory;

    private DashboardStore store;
    private Fleet fleet;
    private Retention retention;
    private Projection projection;
    private long clock;

    @BeforeEach
    void open() {
        store = new DashboardStore(directory);
        fleet = new Fleet(YearlyRates.NONE);
        FleetRowStore rows = new FleetRowStore(store, fleet);
        rows.load();
        retention = new Retention(store, Duration.ofDays(2), Duration.ofDays(5));
        projection = new Projection(store, rows, retention);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void aWallDeletedAndMadeAgainEndsTheSameHoweverTheTopicsInterleave() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            String wall = "w" + trial;
            List<Published> all = List.of(
                    published(Topic.WALLS, wall, Samples.wall(wall, "Old", null)),
                    published(Topic.POSTERIORS, wall, Samples.posterior(wall, END.plusSeconds(7200), 9)),
                    published(Topic.INFORMATION_GAIN, wall, Samples.gain(wall)),
                    published(Topic.ALERTS, wall, Samples.alert(wall, "old", "raised")),
                    published(Topic.REJECTED, wall, Samples.rejected(wall, "Old")),
                    published(Topic.ACKNOWLEDGEMENTS, wall, seen(wall, "new")),
                    published(Topic.WALLS, wall, null),
                    published(Topic.ALERTS, wall, Samples.alert(wall, "old", "cleared")),
                    published(Topic.POSTERIORS, wall, null),
                    published(Topic.INFORMATION_GAIN, wall, null),
                    published(Topic.WALLS, wall, Samples.wall(wall, "New", null)),
                    published(Topic.POSTERIORS, wall, Samples.posterior(wall, END, 1)),
                    published(Topic.ALERTS, wall, Samples.alert(wall, "new", "raised")),
                    published(Topic.ALERTS, wall, Samples.alert(wall, "newer", "raised")),
                    published(Topic.ACKNOWLEDGEMENTS, wall, seen(wall, "newer")));
            Map<Topic, Deque<Published>> byTopic = new TreeMap<>();
            all.forEach(each -> byTopic.computeIfAbsent(each.topic(), topic -> new ArrayDeque<>())
                    .add(each));
            List<Deque<Published>> queues = new ArrayList<>(byTopic.values());
            while (!queues.isEmpty()) {
                apply(queues.get(random.nextInt(queues.size())).remove());
                queues.removeIf(Deque::isEmpty);
            }

            FleetRow row = fleet.get(wall).orElseThrow();
            assertThat(row.name()).isEqualTo("New");
            assertThat(row.u().value()).isEqualTo(1);
            assertThat(row.alerts()).extracting(AlertEvent::kind).containsExactlyInAnyOrder("new", "newer");
            assertThat(row.acknowledgements()).extracting(Acknowledgement::kind).containsExactly("newer");
            assertThat(entries(KeySpace.POSTERIORS, wall)).hasSize(1);
            assertThat(entries(KeySpace.ALERTS, wall)).hasSize(2);
            assertThat(entries(KeySpace.GAINS, wall)).isEmpty();
            assertThat(entries(KeySpace.REJECTED, wall)).isEmpty();
        }
        assertThat(fleet.count(WallStatus.CONVERGED)).isEqualTo(200);
        assertThat(fleet.count(WallStatus.WAITING)).isZero();
    }

    @Test
    void aDeletionLeavesNothingAndAResultStillOnItsWayDoesNotBringTheWallBack() {
        apply(Topic.POSTERIORS, "ab", Samples.posterior("ab", END, 1));
        ObjectNode mapped = Samples.wall("a", null, null);
        mapped.withObject("/sensors/q_int").put("name", "plate");
        apply(Topic.WALLS, "a", mapped);
        apply(Topic.ACKNOWLEDGEMENTS, "a", seen("a", "sensor-stuck"));
        apply(Topic.POSTERIORS, "a", Samples.posterior("a", END, 1));
        apply(Topic.INFORMATION_GAIN, "a", Samples.gain("a"));
        apply(Topic.FITS, "a", Samples.fit(Samples.posterior("a", END, 1)));
        apply(Topic.ALERTS, "a", Samples.alert("a", "sensor-stuck", "raised"));
        apply(Topic.REJECTED, "a", Samples.rejected("a", "Bad"));
        Published late = published(Topic.POSTERIORS, "a", Samples.posterior("a", END, 2));

        apply(Topic.WALLS, "a", null);
        apply(late);

        assertThat(fleet.get("a")).isEmpty();
        assertThat(KeySpace.values())
                .filteredOn(space -> !entries(space, "a").isEmpty())
                .containsExactly(KeySpace.DELETIONS);
        assertThat(entries(KeySpace.POSTERIORS, "ab")).hasSize(1);
    }

    @Test
    void anAlertIsNamedByItsKindAndChannelAndMayComeBeforeItsWall() {
        apply(Topic.ALERTS, "a", Samples.alert("a", "sensor-stuck", "raised"));
        apply(Topic.ALERTS, "a", Samples.alert("a", "sensor-stuck", "raised").put("channel", "t_ext"));
        apply(Topic.ALERTS, "a", Samples.alert("a", "sensor-stuck", "cleared"));
        assertThat(fleet.get("a")).isEmpty();

        apply(Topic.WALLS, "a", Samples.wall("a", null, null));

        assertThat(fleet.get("a").orElseThrow().alerts())
                .extracting(AlertEvent::channel)
                .containsExactly(Channel.T_EXT);
    }

    @Test
    void oldPosteriorsThinToOneADayAndThenGo() {
        for (int hour = 0; hour <= 10 * 24; hour++) {
            apply(Topic.POSTERIORS, "a", Samples.posterior("a", END.plusSeconds(3600L * hour), 1));
        }

        List<Long> hours = entries(KeySpace.POSTERIORS, "a").stream()
                .map(entry -> (entry.position() - END.getEpochSecond()) / 3600)
                .toList();
        assertThat(hours).hasSize(49 + 3).startsWith(240L, 239L).endsWith(193L, 192L, 191L, 167L, 143L);
    }

    @Test
    void thePosteriorPublishedLastIsTheNewestAndThoseThatEndAfterItGo() {
        for (int day : new int[] {0, 1, 2, 3}) {
            apply(Topic.POSTERIORS, "a", Samples.posterior("a", END.plus(Duration.ofDays(day)), 1));
        }

        apply(Topic.POSTERIORS, "a", Samples.posterior("a", END.plus(Duration.ofHours(30)), 2));

        assertThat(fleet.get("a").orElseThrow().u().value()).isEqualTo(2);
        assertThat(entries(KeySpace.POSTERIORS, "a"))
                .extracting(entry -> (entry.position() - END.getEpochSecond()) / 3600)
                .containsExactly(30L, 24L, 0L);
    }

    @Test
    void aWrongClockYearsAheadDoesNotCostTheHistoryThatAnExclusionGoesBackTo() {
        for (int day : new int[] {0, 1, 2, 3000, 3001, 2}) {
            apply(Topic.POSTERIORS, "a", Samples.posterior("a", END.plus(Duration.ofDays(day)), 1));
        }

        assertThat(entries(KeySpace.POSTERIORS, "a"))
                .extracting(entry -> (entry.position() - END.getEpochSecond()) / 86_400)
                .containsExactly(2L, 1L, 0L);
    }

    @Test
    void alertsAndRejectionsAreBoundedAndRejectionsExpire() {
        for (int i = 0; i < 600; i++) {
            apply(Topic.ALERTS, "a", Samples.alert("a", "sensor-stuck", i % 2 == 0 ? "raised" : "cleared"));
            apply(Topic.REJECTED, "a", Samples.rejected("a", "Number " + i));
        }
        projection.endBatch();

        assertThat(entries(KeySpace.ALERTS, "a")).hasSize(500);
        assertThat(entries(KeySpace.REJECTED, "a")).hasSize(200);
        assertThat(new String(entries(KeySpace.REJECTED, "a").get(0).content(), UTF_8))
                .contains("Number 599");
        retention.expireRejected(Instant.EPOCH.plus(Duration.ofDays(29)));
        assertThat(entries(KeySpace.REJECTED, "a")).hasSize(200);
        retention.expireRejected(Instant.EPOCH.plus(Duration.ofDays(31)));
        assertThat(entries(KeySpace.REJECTED, "a")).isEmpty();
    }

    @Test
    void unreadableRecordsAreRefusedAndChangeNothing() {
        apply(Topic.POSTERIORS, "a", Samples.posterior("a", END, 1));
        FleetRow before = fleet.get("a").orElseThrow();
        String whole = Samples.posterior("a", END, 2).toString();
        List<String> texts = List.of(
                "",
                "null",
                "[]",
                "7",
                "{}",
                "\0\1\2",
                whole + "}",
                whole.substring(0, 200),
                whole.replace("\"schema\":1", "\"schema\":2"),
                whole.replace("\"wall\":\"a\"", "\"wall\":\"b\""));

        for (Topic topic : Projection.TOPICS) {
            for (String text : texts) {
                assertThatIllegalArgumentException()
                        .as(topic + ": " + text)
                        .isThrownBy(() -> apply(topic, "a", text.getBytes(UTF_8)));
            }
        }
        assertThatIllegalArgumentException().isThrownBy(() -> apply(Topic.ALERTS, null, whole.getBytes(UTF_8)));
        assertThatIllegalArgumentException().isThrownBy(() -> apply(Topic.WALLS, "a\0", null));

        assertThat(fleet.get("a")).hasValue(before);
    }

    @Test
    void rowsAndOffsetsOutliveARestartButNotTheirTopics() {
        TopicPartition partition = new TopicPartition("walls", 3);
        new StoredOffsets(store).bind(Map.of("walls", "first"));
        apply(Topic.WALLS, "a", Samples.wall("a", "North", "Block A"));
        apply(Topic.POSTERIORS, "a", Samples.posterior("a", END, 1));
        apply(Topic.ALERTS, "a", Samples.alert("a", "sensor-stuck", "raised"));
        apply(Topic.ACKNOWLEDGEMENTS, "a", seen("a", "sensor-stuck"));
        new StoredOffsets(store).save(partition, 42);
        FleetRow before = fleet.get("a").orElseThrow();

        close();
        open();

        assertThat(fleet.get("a").orElseThrow().revised(0)).isEqualTo(before.revised(0));
        assertThat(new StoredOffsets(store).bind(Map.of("walls", "first"))).isFalse();
        assertThat(new StoredOffsets(store).next(partition)).hasValue(42L);
        assertThat(new StoredOffsets(store).bind(Map.of("walls", "second"))).isTrue();
        assertThat(new StoredOffsets(store).next(partition)).isEmpty();
        assertThat(entries(KeySpace.ROWS, "a")).isEmpty();
    }

    private static Acknowledgement seen(String wall, String kind) {
        return new Acknowledgement(1, wall, END, kind, Channel.Q_INT, END, "Seen", null);
    }

    private Published published(Topic topic, String wall, Object value) {
        byte[] bytes = value == null || value instanceof byte[] ? (byte[]) value : Json.write(value);
        clock++;
        return new Published(
                topic,
                new ConsumerRecord<>(
                        topic.suffix(),
                        0,
                        clock,
                        clock,
                        TimestampType.CREATE_TIME,
                        0,
                        0,
                        wall,
                        bytes,
                        new RecordHeaders(),
                        Optional.empty()));
    }

    private void apply(Topic topic, String wall, Object value) {
        apply(published(topic, wall, value));
    }

    private void apply(Published published) {
        projection.apply(published.topic(), published.record());
    }

    private List<StoreEntry> entries(KeySpace space, String wall) {
        List<StoreEntry> entries = new ArrayList<>();
        store.scanBackwards(space, wall, null, entries::add);
        return entries;
    }

    private record Published(Topic topic, ConsumerRecord<String, byte[]> record) {}
}
