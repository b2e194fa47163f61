package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A real broker that refuses some topic settings by a policy, as managed ones do. */
class ManagedBrokerTest {
    private static Path directory;
    private static EmbeddedBroker broker;
    private static Admin admin;

    /** Refuses segment sizes and retention without end, and under the prefix "plain" compaction. It names no setting. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            Map<String, String> settings = request.configs();
            boolean plain = request.topic().startsWith("plain.");
            if (!request.topic().startsWith("__")
                    && (settings.containsKey("segment.bytes")
                            || "-1".equals(settings.get("retention.ms"))
                            || (plain && "compact".equals(settings.get("cleanup.policy"))))) {
                throw new PolicyViolationException("Not on this plan");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() {
        directory = Program.newDirectory("managed");
        broker = EmbeddedBroker.start(
                directory.resolve("kafka"),
                FreePorts.next(),
                FreePorts.next(),
                Map.of("create.topic.policy.class.name", Policy.class.getName()));
        admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
    }

    @AfterAll
    static void stop() {
        admin.close();
        broker.close();
    }

    @Test
    void aServiceStartsWithEverySettingThatIsAllowedAndNamesTheRest() throws Exception {
        admin.createTopics(List.of(new NewTopic("wallflux.walls", 2, (short) 1)))
                .all()
                .get();
        Map<String, String> settings = Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                broker.bootstrapServers(),
                "WALLFLUX_PARTITIONS",
                "2",
                "KAFKA_STREAMS_NUM_STREAM_THREADS",
                "2");

        try (Service preprocess = new Service("preprocess", directory, settings)) {
            preprocess.awaitReady();

            await().atMost(Program.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    preprocess.api.get("/q/metrics").body().lines())
                            .anyMatch(line -> line.matches("kafka_stream_alive_stream_threads.* 2\\.0")));
            assertThat(settingsOf("wallflux.posteriors"))
                    .isEqualTo(Map.of("cleanup.policy", "compact", "min.compaction.lag.ms", "2592000000"));
            assertThat(settingsOf("wallflux.readings")).isEqualTo(Map.of("retention.ms", "604800000"));
            assertThat(settingsOf("wallflux.preprocess-service-readings-changelog"))
                    .isEqualTo(Map.of("cleanup.policy", "compact", "message.timestamp.type", "CreateTime"));
            await().atMost(Program.PATIENCE)
                    .untilAsserted(() -> assertThat(preprocess.program.toString())
                            .contains(
                                    "wallflux.posteriors was created without {segment.bytes=134217728}",
                                    "wallflux.preprocess-service-walls-changelog was created without {segment.bytes=",
                                    "wallflux.alerts was created without {retention.ms=-1}",
                                    "Not on this plan",
                                    "wallflux.alerts has retention.ms=604800000 in place of -1",
                                    "wallflux.walls has cleanup.policy=delete in place of compact"));
            assertThat(preprocess.program.toString())
                    .doesNotContain(" ERROR ", "wallflux.posteriors has", "wallflux.readings has", "replicas");
        }
    }

    /** Event Hubs takes no lz4. The broker here stores batches as they were sent, so its files show what was used. */
    @Test
    void oneSettingChoosesTheCompressionOfEveryProducer() throws Exception {
        Map<String, String> settings = Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", broker.bootstrapServers(),
                "WALLFLUX_TOPIC_PREFIX", "hubs",
                "WALLFLUX_PARTITIONS", "1",
                "KAFKA_COMPRESSION_TYPE", "none");
        try (Service ingest = new Service("ingest", directory, settings);
                Service preprocess = new Service("preprocess", directory, settings)) {
            ingest.awaitReady();
            preprocess.awaitReady();
            Traffic.post(ingest.api, "w", "{\"time\":\"2025-01-01T00:00:00Z\",\"t_int\":20}");

            for (String topic : List.of("hubs.readings", "hubs.preprocess-service-walls-changelog")) {
                assertThat(await().atMost(Program.PATIENCE).until(() -> compressions(topic), used -> !used.isEmpty()))
                        .as(topic)
                        .containsOnly(CompressionType.NONE);
            }
        }
    }

    private static List<CompressionType> compressions(String topic) throws IOException {
        byte[] segment = Files.readAllBytes(directory.resolve("kafka/" + topic + "-0/" + "0".repeat(20) + ".log"));
        List<CompressionType> used = new ArrayList<>();
        MemoryRecords.readableRecords(ByteBuffer.wrap(segment))
                .batches()
                .forEach(batch -> used.add(batch.compressionType()));
        return used;
    }

    @Test
    void aTopicThatNeedsCompactionIsNotCreatedWithoutIt() throws Exception {
        assertThatThrownBy(() -> TopicCreation.createMissing(admin, new Topics("plain"), 1, Optional.empty()))
                .hasMessageContainingAll("plain.walls", "cleanup.policy=compact", "Not on this plan");

        assertThat(admin.listTopics().names().get()).doesNotContain("plain.walls", "plain.windows", "plain.posteriors");
    }

    @Test
    void tooFewBrokersAreNotTakenForARefusedSetting() {
        assertThatThrownBy(() -> TopicCreation.createMissing(admin, new Topics("wide"), 1, Optional.of((short) 3)))
                .hasCauseInstanceOf(InvalidReplicationFactorException.class);
    }

    private static Map<String, String> settingsOf(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }
}
