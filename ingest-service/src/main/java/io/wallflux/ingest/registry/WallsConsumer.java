package io.wallflux.ingest.registry;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jboss.logging.Logger;

/** Keeps a copy of the walls topic in memory, and knows how far it has read. */
final class WallsConsumer {
    private static final Logger LOG = Logger.getLogger(WallsConsumer.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    final Map<String, Wall> walls = new ConcurrentHashMap<>();

    private final KafkaContext kafka;
    private final Mappings mappings;
    private final Counter unreadable;
    private volatile Map<TopicPartition, Long> positions = Map.of();

    WallsConsumer(KafkaContext kafka, Mappings mappings, MeterRegistry meters) {
        this.kafka = kafka;
        this.mappings = mappings;
        unreadable = meters.counter("wallflux.definitions.unreadable");
        meters.gaugeMapSize("wallflux.definitions", List.of(), walls);
    }

    /** For each partition, the offset before which every record has been applied. Empty before the topic is found. */
    Map<TopicPartition, Long> positions() {
        return positions;
    }

    /** Waits until the records before these offsets have been applied, and says whether they have. */
    synchronized boolean awaitOffsets(Map<TopicPartition, Long> offsets, Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!offsets.entrySet().stream()
                .allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    /** Follows the topic until a failure or an interruption. */
    void consume() throws InterruptedException {
        Map<String, Object> settings = kafka.consumer().get();
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
        Consumer<String, byte[]> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        try {
            List<TopicPartition> partitions = partitions(consumer);
            consumer.assign(partitions);
            positions.forEach(consumer::seek);
            while (!Thread.currentThread().isInterrupted()) {
                Map<TopicPartition, Long> reached = new HashMap<>();
                partitions.forEach(partition -> reached.put(partition, consumer.position(partition)));
                advance(reached);
                consumer.poll(POLL).forEach(this::apply);
            }
        } finally {
            closeAtOnce(consumer);
        }
    }

    /** Closes a consumer even on a thread that has been interrupted, where Kafka's own close would throw. */
    static void closeAtOnce(Consumer<?, ?> consumer) {
        boolean stopping = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private List<TopicPartition> partitions(Consumer<String, byte[]> consumer) throws InterruptedException {
        String topic = kafka.topics().name(Topic.WALLS);
        while (true) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            if (!partitions.isEmpty()) {
                return partitions;
            }
            Thread.sleep(POLL.toMillis() / 4);
        }
    }

    private synchronized void advance(Map<TopicPartition, Long> reached) {
        positions = reached;
        notifyAll();
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        try {
            if (record.key() == null) {
                throw new IllegalArgumentException("It has no key");
            }
            if (record.value() == null) {
                walls.remove(record.key());
                mappings.remove(record.key());
                return;
            }
            Wall wall = Json.read(record.value(), Wall.class);
            if (!wall.id().equals(record.key())) {
                throw new IllegalArgumentException("Its key is not its id");
            }
            mappings.put(wall);
            walls.put(wall.id(), wall);
        } catch (IllegalArgumentException e) {
            unreadable.increment();
            LOG.warnf(
                    "Passing over offset %d of %s-%d: %s",
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    String.valueOf(e.getMessage()).replaceAll("\\p{Cntrl}", " "));
        }
    }
}
