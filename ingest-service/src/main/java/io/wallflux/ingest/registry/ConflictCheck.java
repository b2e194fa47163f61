package io.wallflux.ingest.registry;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Finds whether another writer changed a wall between a writer's reading of the walls topic and its own record.
 *
 * <p>Offsets alone cannot tell: they increase, but control batches take some too, and Redpanda writes one as each
 * transaction begins. So the records in between are read. That includes those not yet committed, since they may still
 * be, and since a reader of committed records stops at the writer's own open transaction.
 */
final class ConflictCheck implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int FETCH_WAIT_MILLIS = 10; // A fetch left waiting at the topic's end delays the next check.

    private final BrokerHeartbeat heartbeat;
    private final Consumer<String, byte[]> consumer;

    ConflictCheck(KafkaContext kafka, BrokerHeartbeat heartbeat) {
        this.heartbeat = heartbeat;
        Map<String, Object> settings = kafka.consumer().get();
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS);
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /**
     * Whether any of these walls has a record that the writer had not read, before the one that it appended.
     *
     * @param read for each partition, the offset before which the writer knew every record
     * @param appended where the writer's record for each wall went
     */
    boolean anyBetween(Map<TopicPartition, Long> read, Map<String, RecordMetadata> appended) {
        Map<TopicPartition, Long> ends = ends(appended.values());
        if (!read.keySet().containsAll(ends.keySet())) {
            throw new IllegalStateException("The walls topic has gained partitions, which moves walls between them");
        }
        consumer.assign(ends.keySet());
        ends.keySet().forEach(partition -> consumer.seek(partition, Objects.requireNonNull(read.get(partition))));
        long start = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            heartbeat.checkDeadline(start);
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                RecordMetadata own = appended.get(record.key());
                if (own != null && record.partition() == own.partition() && record.offset() < own.offset()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** For each partition, the position of a consumer that has just read the last of these records. */
    static Map<TopicPartition, Long> ends(Collection<RecordMetadata> records) {
        Map<TopicPartition, Long> ends = new HashMap<>();
        records.forEach(record ->
                ends.merge(new TopicPartition(record.topic(), record.partition()), record.offset() + 1, Math::max));
        return ends;
    }

    @Override
    public void close() {
        WallsConsumer.closeAtOnce(consumer);
    }
}
