package io.wallflux.notify.delivery;

import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Makes consumers that read all partitions of one topic. They join no group, so no rebalance holds them up after a crash,
 * and a receiver may take longer than {@code max.poll.interval.ms}.
 *
 * @param settings gives a new map of a consumer's settings
 */
public record KafkaSource(Topics topics, Supplier<Map<String, Object>> settings) {
    /** A consumer at the start of a topic. With a group, it can also store offsets under that name. */
    Consumer<String, byte[]> open(Topic topic, @Nullable String group) {
        Map<String, Object> all = settings.get();
        all.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20);
        // A request for the topic's end waits behind a fetch on the same connection.
        all.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 200);
        if (group != null) {
            all.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        }
        String name = topics.name(topic);
        Consumer<String, byte[]> consumer =
                new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer());
        try {
            consumer.assign(consumer.partitionsFor(name).stream()
                    .map(partition -> new TopicPartition(name, partition.partition()))
                    .toList());
            if (consumer.assignment().isEmpty()) {
                throw new KafkaException("The topic " + name + " does not exist yet");
            }
            return consumer;
        } catch (RuntimeException e) {
            close(consumer);
            throw e;
        }
    }

    /** Also on a thread that has been interrupted, which Kafka's client would refuse. */
    static void close(Consumer<?, ?> consumer) {
        boolean interrupted = Thread.interrupted();
        try {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Hands over each record from the consumer's position up to these offsets, and leaves it there. */
    static void readUntil(
            Consumer<String, byte[]> consumer,
            Map<TopicPartition, Long> ends,
            java.util.function.Consumer<ConsumerRecord<String, byte[]>> handler) {
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            var records = consumer.poll(Duration.ofMillis(100));
            ends.forEach((partition, end) -> {
                records.records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(handler);
                if (consumer.position(partition) > end) {
                    consumer.seek(partition, end);
                }
            });
        }
    }
}
