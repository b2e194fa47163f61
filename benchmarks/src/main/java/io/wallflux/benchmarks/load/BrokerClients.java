package io.wallflux.benchmarks.load;

import io.wallflux.events.Topic;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A run's clients of its broker. */
final class BrokerClients implements AutoCloseable {
    /** A transaction's marker takes an offset that no consumer need commit. */
    private static final int MARKERS = 1;

    final String servers;

    private final int partitions;
    private final Admin admin;

    /** Waits for the broker, and creates the topics. */
    BrokerClients(String servers, int partitions) throws ExecutionException, InterruptedException {
        this.servers = servers;
        this.partitions = partitions;
        admin = Admin.create(Map.of("bootstrap.servers", servers, "default.api.timeout.ms", 120_000));
        TopicCreation.createMissing(admin, Topics.DEFAULT, partitions, Optional.empty());
    }

    static String group(String service) {
        return Topics.DEFAULT.prefix() + "." + service + "-service";
    }

    static ProducerRecord<String, byte[]> record(Topic topic, String wall, byte[] value) {
        return new ProducerRecord<>(Topics.DEFAULT.name(topic), wall, value);
    }

    KafkaProducer<String, byte[]> producer(Map<String, Object> further) {
        Map<String, Object> settings = new HashMap<>(further);
        settings.putAll(
                Map.of("bootstrap.servers", servers, "batch.size", 65_536, "linger.ms", 20, "compression.type", "lz4"));
        return new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    /** Reads what is committed to a topic from now on. */
    KafkaConsumer<String, byte[]> tail(Topic topic) {
        KafkaConsumer<String, byte[]> consumer = new KafkaConsumer<>(
                Map.<String, Object>of("bootstrap.servers", servers, "isolation.level", "read_committed"),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(partitionsOf(topic));
        consumer.seekToEnd(consumer.assignment());
        consumer.assignment().forEach(consumer::position);
        return consumer;
    }

    /** Writes records in one transaction, so that they all appear as this returns and writing them is not timed. */
    void writeInOneTransaction(int count, IntFunction<ProducerRecord<String, byte[]>> records) {
        try (KafkaProducer<String, byte[]> producer =
                producer(Map.of("transactional.id", "load", "transaction.timeout.ms", 600_000))) {
            producer.initTransactions();
            producer.beginTransaction();
            for (int i = 0; i < count; i++) {
                var unused = producer.send(records.apply(i));
            }
            producer.commitTransaction();
        }
    }

    /** The records of a topic that a group has not committed. */
    long lag(String group, Topic topic) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitionsOf(topic).forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        long lag = 0;
        for (var end : admin.listOffsets(latest).all().get().entrySet()) {
            OffsetAndMetadata position = committed.get(end.getKey());
            lag += Math.max(0, end.getValue().offset() - (position == null ? 0 : position.offset()) - MARKERS);
        }
        return lag;
    }

    /** How many partitions each member of a group has. */
    List<Integer> partitionsPerMember(String group) throws ExecutionException, InterruptedException {
        return admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                .flatMap(description -> description.members().stream())
                .map(member -> member.assignment().topicPartitions().size())
                .toList();
    }

    /** The bytes on disk of each topic of the system, changelogs included. */
    Map<String, Long> bytes() throws ExecutionException, InterruptedException {
        Map<String, Long> bytes = new TreeMap<>();
        admin.describeLogDirs(List.of(1)).allDescriptions().get().values().stream()
                .flatMap(directories -> directories.values().stream())
                .forEach(directory -> directory
                        .replicaInfos()
                        .forEach((partition, replica) -> bytes.merge(partition.topic(), replica.size(), Long::sum)));
        bytes.keySet().removeIf(topic -> !topic.startsWith(Topics.DEFAULT.prefix()));
        return bytes;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private List<TopicPartition> partitionsOf(Topic topic) {
        return IntStream.range(0, partitions)
                .mapToObj(partition -> new TopicPartition(Topics.DEFAULT.name(topic), partition))
                .toList();
    }
}
