package io.wallflux.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.testing.Schemas;
import io.wallflux.thermal.faults.ErrorValues;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** What a plain consumer of committed records finds on the topics. */
record TopicReader(String bootstrap, String prefix) {
    static ConditionFactory eventually() {
        return Awaitility.await()
                .atMost(Duration.ofSeconds(90))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100));
    }

    /** Every record that the topic holds now. */
    List<ConsumerRecord<String, byte[]>> records(String suffix) {
        String topic = prefix + "." + suffix;
        KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", bootstrap, "isolation.level", "read_committed", "fetch.max.wait.ms", 5),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        try {
            List<TopicPartition> partitions = List.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1));
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(50)).forEach(records::add);
            }
            return records;
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    List<ReadingsMessage> messages(String wall) {
        return records("readings").stream()
                .filter(record -> wall.equals(record.key()))
                .map(record -> ReadingsMessage.decode(record.value()))
                .toList();
    }

    /** A wall's accepted readings, repeats included, each as {@code TIME CHANNEL=VALUE} to 12 digits. */
    List<String> readings(String wall) {
        List<String> lines = new ArrayList<>();
        for (ReadingsMessage message : messages(wall)) {
            if (message instanceof ReadingsMessage.Batch batch) {
                batch.readings().traces().forEach((channel, trace) -> {
                    for (int i = 0; i < trace.size(); i++) {
                        if (ErrorValues.isDisconnected(channel, trace.values()[i])) {
                            continue;
                        }
                        BigDecimal value = new BigDecimal(trace.values()[i], new MathContext(12)).stripTrailingZeros();
                        lines.add(Instant.ofEpochMilli(trace.millis()[i]) + " " + channel.key() + "="
                                + value.toPlainString());
                    }
                });
            }
        }
        return lines;
    }

    /** As {@link #readings}, without their times. */
    List<String> values(String wall) {
        return readings(wall).stream()
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .toList();
    }

    void awaitReadings(String wall, String... expected) {
        eventually().untilAsserted(() -> assertThat(readings(wall)).containsExactlyInAnyOrder(expected));
    }

    /** The rejections for a wall, or for none, each held to the topic's schema. */
    List<Rejected> rejected(String wall) {
        return records("rejected").stream()
                .filter(record -> Objects.equals(wall, record.key()))
                .map(record -> {
                    Schemas.assertFits("rejected", Json.read(record.value(), JsonNode.class));
                    return Json.read(record.value(), Rejected.class);
                })
                .toList();
    }
}
