package io.wallflux.dashboard.following;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Reads every partition of the dashboard's topics, in no group, on from where the store left off. */
final class PartitionReader {
    private static final Logger LOG = Logger.getLogger(PartitionReader.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int LOGGED_FAULTS = 20;

    private final Consumer<String, byte[]> consumer;
    private final Projection projection;
    private final StoredOffsets offsets;
    private final MeterRegistry meters;
    private final Map<String, Topic> topics = new HashMap<>();
    private final Map<TopicPartition, Long> backlog;
    private long faults;

    PartitionReader(
            Consumer<String, byte[]> consumer,
            Topics names,
            Projection projection,
            StoredOffsets offsets,
            MeterRegistry meters) {
        this.consumer = consumer;
        this.projection = projection;
        this.offsets = offsets;
        this.meters = meters;
        Projection.TOPICS.forEach(topic -> topics.put(names.name(topic), topic));
        assign();
        backlog = new HashMap<>(consumer.endOffsets(consumer.assignment()));
    }

    /** Takes up the partitions that are new. */
    void assign() {
        Set<TopicPartition> known = Set.copyOf(consumer.assignment());
        Set<TopicPartition> all = new HashSet<>(known);
        for (String topic : topics.keySet()) {
            consumer.partitionsFor(topic).forEach(info -> all.add(new TopicPartition(topic, info.partition())));
        }
        if (!all.equals(known)) {
            consumer.assign(all);
            all.removeAll(known);
            all.forEach(partition -> offsets.next(partition).ifPresent(next -> consumer.seek(partition, next)));
        }
    }

    /** Applies one batch, and returns whether all that the topics held at the start has been read. */
    boolean advance() {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        records.forEach(this::apply);
        projection.endBatch();
        records.nextOffsets().forEach((partition, next) -> offsets.save(partition, next.offset()));
        backlog.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
        return backlog.isEmpty();
    }

    /** How many offsets lie between what has been read and the topics' ends, as of the last fetch. */
    long lag() {
        return consumer.assignment().stream()
                .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
                .sum();
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        Topic topic = Objects.requireNonNull(topics.get(record.topic()));
        try {
            projection.apply(topic, record);
        } catch (IllegalArgumentException e) {
            meters.counter("wallflux.dashboard.unreadable", "topic", topic.suffix())
                    .increment();
            if (++faults <= LOGGED_FAULTS || Long.bitCount(faults) == 1) {
                LOG.warnf(
                        "Skipped offset %d of %s-%d (%d so far): %s",
                        record.offset(), record.topic(), record.partition(), faults, e.getMessage());
            }
        }
    }
}
