package io.wallflux.system;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A plain read-committed consumer, such as a user would write, which keeps all that it has read. */
final class TopicReader implements AutoCloseable {
    private final KafkaConsumer<String, byte[]> consumer;
    private final List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();

    TopicReader(Map<String, Object> connection, Topic topic) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.put("isolation.level", "read_committed");
        settings.put("auto.offset.reset", "earliest");
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(Topics.DEFAULT.name(topic)).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
    }

    static JsonNode json(ConsumerRecord<String, byte[]> record) {
        return Api.parse(record.value() == null ? "null" : new String(record.value(), StandardCharsets.UTF_8));
    }

    /** Every record committed so far. */
    List<ConsumerRecord<String, byte[]>> all() {
        Instant deadline = Instant.now().plus(Program.PATIENCE);
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            pollUntil(deadline, "the end of the topic");
        }
        return List.copyOf(records);
    }

    /** The newest event of a wall, once it meets a condition. */
    ConsumerRecord<String, byte[]> awaitNewest(String wall, Predicate<JsonNode> condition) {
        Instant deadline = Instant.now().plus(Program.PATIENCE);
        while (true) {
            var newest =
                    all().stream().filter(record -> wall.equals(record.key())).reduce((older, newer) -> newer);
            if (newest.isPresent() && condition.test(json(newest.get()))) {
                return newest.get();
            }
            pollUntil(
                    deadline,
                    wall + ", whose newest event is "
                            + newest.map(TopicReader::json).orElse(null));
        }
    }

    /** Any event that meets a condition. */
    JsonNode awaitAny(Predicate<JsonNode> condition) {
        Instant deadline = Instant.now().plus(Program.PATIENCE);
        for (int next = 0; ; next++) {
            while (next == records.size()) {
                pollUntil(deadline, "an event unlike the " + next + " so far");
            }
            if (condition.test(json(records.get(next)))) {
                return json(records.get(next));
            }
        }
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void pollUntil(Instant deadline, String awaited) {
        if (Instant.now().isAfter(deadline)) {
            throw new AssertionError("Gave up waiting on " + consumer.assignment() + " for " + awaited);
        }
        consumer.poll(Duration.ofMillis(200)).forEach(records::add);
    }
}
