package io.wallflux.system;

import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * All that a stopped system with one partition has in Kafka: the committed records of its topics and changelogs, and
 * how far each group has read. To stay small, it keeps of the binary topics' records that have been read only the last
 * of each key, as compaction or retention would.
 */
record TopicSnapshot(Map<String, Log> topics) {
    /**
     * One topic.
     *
     * @param read for each group, how many of the records it has read
     */
    record Log(List<Stored> records, Map<String, Integer> read) {}

    record Stored(byte[] key, byte[] value, Map<String, byte[]> headers) {}

    static TopicSnapshot take(String kafka) throws ExecutionException, InterruptedException {
        Map<String, Log> topics = new TreeMap<>();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            Map<String, Map<String, Long>> offsets = new HashMap<>();
            for (var group : admin.listGroups().all().get()) {
                admin.listConsumerGroupOffsets(group.groupId())
                        .partitionsToOffsetAndMetadata()
                        .get()
                        .forEach((partition, offset) -> offsets.computeIfAbsent(
                                        partition.topic(), topic -> new TreeMap<>())
                                .put(group.groupId(), offset.offset()));
            }
            for (String topic : admin.listTopics().names().get()) {
                topics.put(topic, log(topic, readAll(kafka, topic), offsets.getOrDefault(topic, Map.of())));
            }
        }
        return new TopicSnapshot(topics);
    }

    /** Writes it to an empty broker. The records get the present time, so that retention leaves them alone. */
    void restore(String kafka) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka));
                var producer = new KafkaProducer<>(
                        // On a topic this new, a refused first batch could be overtaken by the next.
                        Map.<String, Object>of("bootstrap.servers", kafka, "max.in.flight.requests.per.connection", 1),
                        new ByteArraySerializer(),
                        new ByteArraySerializer())) {
            TopicCreation.createMissing(admin, Topics.DEFAULT, 1, Optional.empty());
            admin.createTopics(topics.keySet().stream()
                            .filter(topic -> topic.endsWith("-changelog"))
                            .map(topic ->
                                    new NewTopic(topic, 1, (short) 1).configs(Map.of("cleanup.policy", "compact")))
                            .toList())
                    .all()
                    .get();
            for (var topic : topics.entrySet()) {
                List<Future<RecordMetadata>> sent = new ArrayList<>();
                for (Stored stored : topic.getValue().records()) {
                    var record = new ProducerRecord<>(topic.getKey(), stored.key(), stored.value());
                    stored.headers().forEach(record.headers()::add);
                    sent.add(producer.send(record));
                }
                for (Future<RecordMetadata> acknowledgement : sent) {
                    acknowledgement.get();
                }
                for (var group : topic.getValue().read().entrySet()) {
                    var offsets =
                            Map.of(new TopicPartition(topic.getKey(), 0), new OffsetAndMetadata(group.getValue()));
                    admin.alterConsumerGroupOffsets(group.getKey(), offsets)
                            .all()
                            .get();
                }
            }
        }
    }

    private static Log log(String topic, List<ConsumerRecord<byte[], byte[]>> all, Map<String, Long> offsets) {
        List<ConsumerRecord<byte[], byte[]>> kept = new ArrayList<>(all);
        if (topic.matches(".*(-changelog|\\.readings|\\.windows|\\.fits)")) {
            long readByAll = offsets.values().stream().min(Long::compare).orElse(Long.MAX_VALUE);
            Map<ByteBuffer, Long> last = new HashMap<>();
            all.stream()
                    .filter(record -> record.offset() < readByAll)
                    .forEach(record -> last.put(ByteBuffer.wrap(record.key()), record.offset()));
            kept.removeIf(record -> record.offset() < last.getOrDefault(ByteBuffer.wrap(record.key()), 0L));
        }
        Map<String, Integer> read = new TreeMap<>();
        offsets.forEach((group, offset) -> read.put(group, (int)
                kept.stream().filter(record -> record.offset() < offset).count()));
        return new Log(kept.stream().map(TopicSnapshot::stored).toList(), read);
    }

    private static Stored stored(ConsumerRecord<byte[], byte[]> record) {
        Map<String, byte[]> headers = new TreeMap<>();
        record.headers().forEach(header -> headers.put(header.key(), header.value()));
        return new Stored(record.key(), record.value(), headers);
    }

    private static List<ConsumerRecord<byte[], byte[]>> readAll(String kafka, String topic) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", kafka, "isolation.level", "read_committed", "auto.offset.reset", "earliest");
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            TopicPartition partition = new TopicPartition(topic, 0);
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).get(partition);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            while (consumer.position(partition) < end) {
                consumer.poll(Duration.ofMillis(200)).forEach(records::add);
            }
            return records;
        }
    }
}
