package io.wallflux.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    private static final TopicPartition PARTITION = new TopicPartition("kept", 0);

    /** A copy of a running node's files is what a kill leaves. A start that waited for its session would give up first. */
    @Test
    void aKilledNodeStartsWithoutItsOldSessionAndKeepsItsRecords(@TempDir Path running, @TempDir Path killed)
            throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(running);
                Admin admin = Admin.create(client(broker));
                var producer = new KafkaProducer<>(client(broker), new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(PARTITION.topic(), 1, (short) 1)))
                    .all()
                    .get();
            producer.send(new ProducerRecord<>(PARTITION.topic(), "value")).get();
            copy(running, killed);
        }

        Map<String, String> longSession = Map.of("broker.session.timeout.ms", "3600000");
        try (EmbeddedBroker broker = EmbeddedBroker.start(killed, FreePorts.next(), FreePorts.next(), longSession);
                Admin admin = Admin.create(client(broker))) {
            assertThat(admin.listOffsets(Map.of(PARTITION, OffsetSpec.latest()))
                            .partitionResult(PARTITION)
                            .get()
                            .offset())
                    .isOne();
        }
    }

    private static Map<String, Object> client(EmbeddedBroker broker) {
        return Map.of("bootstrap.servers", broker.bootstrapServers());
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.skip(1)
                    .filter(each -> !each.toString().endsWith(".tmp"))
                    .toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
