package io.wallflux.runtime.history;

import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.WallExtent;
import io.wallflux.runtime.http.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads one wall's history a page at a time, on one thread. Its methods throw a 503 if no answer comes in time. */
public final class HistoryReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final String wall;
    private final Topics topics;
    private final Producer<String, byte[]> producer;
    private final Consumer<String, byte[]> consumer;
    private final Duration timeout;

    HistoryReader(
            String wall,
            Topics topics,
            Producer<String, byte[]> producer,
            Consumer<String, byte[]> consumer,
            Duration timeout) {
        this.wall = wall;
        this.topics = topics;
        this.producer = producer;
        this.consumer = consumer;
        this.timeout = timeout;
    }

    public WallExtent extent() {
        return page(Instant.EPOCH, Instant.EPOCH, false).extent();
    }

    /** The start of a span, which runs up to but not including {@code to}. Go on from {@link HistoryPage#next}. */
    public HistoryPage page(Instant from, Instant to, boolean hourly) {
        ReadingsMessage.Query query =
                new ReadingsMessage.Query(UUID.randomUUID().toString(), from, to, hourly);
        try {
            seekToEnd();
            var unused = producer.send(new ProducerRecord<>(topics.name(Topic.READINGS), wall, query.encode()));
            return answerTo(query);
        } catch (KafkaException e) {
            throw Problem.unavailable(
                    "Kafka did not give the wall's history: " + e.getClass().getSimpleName());
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void seekToEnd() {
        String topic = topics.name(Topic.HISTORY);
        if (consumer.assignment().isEmpty()) {
            consumer.assign(consumer.partitionsFor(topic, timeout).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            if (consumer.assignment().isEmpty()) {
                throw Problem.unavailable("The topic " + topic + " does not exist yet.");
            }
            consumer.seekToEnd(List.of());
            // Seeking is lazy, and the end must be found before the answer can be written.
            consumer.assignment().forEach(partition -> consumer.position(partition, timeout));
        }
    }

    private HistoryPage answerTo(ReadingsMessage.Query query) {
        Instant deadline = Instant.now().plus(timeout);
        while (Instant.now().isBefore(deadline)) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                HistoryPage page = wall.equals(record.key()) ? HistoryPage.decode(record.value()) : null;
                if (page != null && page.query().equals(query.id())) {
                    return page;
                }
            }
        }
        throw Problem.unavailable(
                "preprocess-service did not give the wall's history in time. It may be away, or catching up.");
    }
}
