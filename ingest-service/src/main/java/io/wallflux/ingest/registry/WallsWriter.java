package io.wallflux.ingest.registry;

import io.wallflux.events.CloudEvents;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.wall.Sensor;
import io.wallflux.events.wall.Wall;
import io.wallflux.events.wall.WallSettings;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.thermal.series.Channel;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes changes to the walls topic and down the readings topic, both or neither.
 *
 * <p>Kafka has no conditional write, but a transaction can serve as one. The writer reads the topic to its end, decides,
 * and sends. If the {@link ConflictCheck} finds that nobody wrote to the same walls in between, it commits; otherwise it
 * aborts and decides again. So a wall's creation never replaces a definition, and the two topics show a wall's changes
 * in the same order, however many instances there are.
 */
final class WallsWriter {
    private static final int MAX_WAITING = 100_000; // As many walls as one payload may create.
    private static final int MAX_BATCH = 2000; // A judgement: commits well within the timeout.
    private static final int TRANSACTION_MILLIS = 10_000; // How long a crashed writer can block readers.
    private static final int MAX_BACKOFF_MILLIS = 200; // Random, so that colliding writers separate.

    private final KafkaContext kafka;
    private final WallsConsumer wallsConsumer;
    private final BrokerHeartbeat heartbeat;
    private final BlockingQueue<WallChange> waiting = new LinkedBlockingQueue<>(MAX_WAITING);

    /** The current batch, one change to a wall. After a failure they are retried, unless cancelled. */
    private final Map<String, WallChange> batch = new LinkedHashMap<>();

    WallsWriter(KafkaContext kafka, WallsConsumer wallsConsumer, BrokerHeartbeat heartbeat) {
        this.kafka = kafka;
        this.wallsConsumer = wallsConsumer;
        this.heartbeat = heartbeat;
    }

    /** Queues a change, if there is room. */
    boolean offer(WallChange change) {
        return waiting.offer(change);
    }

    /** Writes until a failure or an interruption. A new producer then aborts whatever this one left open. */
    void write() throws InterruptedException {
        Map<String, Object> settings = kafka.producer().get();
        String id = kafka.topics().prefix() + ".ingest-service-walls-" + kafka.instance();
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id);
        settings.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_MILLIS);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, TRANSACTION_MILLIS);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        settings.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 20);
        Producer<String, byte[]> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        try (ConflictCheck conflicts = new ConflictCheck(kafka, heartbeat)) {
            producer.initTransactions();
            while (!Thread.currentThread().isInterrupted()) {
                fill();
                if (!heartbeat.isAlive() || !tryBatch(producer, conflicts)) {
                    Thread.sleep(ThreadLocalRandom.current().nextInt(MAX_BACKOFF_MILLIS));
                }
            }
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    private void fill() throws InterruptedException {
        if (batch.isEmpty()) {
            WallChange first = waiting.take();
            batch.put(first.id(), first);
        }
        for (WallChange next = waiting.peek(); next != null && batch.size() < MAX_BATCH; next = waiting.peek()) {
            if (batch.putIfAbsent(next.id(), next) != null) {
                return;
            }
            waiting.remove();
        }
    }

    private boolean tryBatch(Producer<String, byte[]> producer, ConflictCheck conflicts) {
        heartbeat.catchUp();
        // Read the offsets before the walls, so that the walls are at least as new.
        Map<TopicPartition, Long> read = wallsConsumer.positions();
        Map<WallChange, Boolean> existed = new LinkedHashMap<>();
        Map<String, Wall> before = new HashMap<>();
        for (WallChange change : batch.values()) {
            boolean exists = before.computeIfAbsent(change.id(), wallsConsumer.walls::get) != null;
            if (!change.existed().isCancelled() && change.hasEffect(exists)) {
                existed.put(change, exists);
            } else {
                change.existed().complete(exists);
            }
        }
        batch.values().removeIf(change -> !existed.containsKey(change));
        if (existed.isEmpty()) {
            return true;
        }
        producer.beginTransaction();
        Map<String, RecordMetadata> appended = append(producer);
        if (conflicts.anyBetween(read, appended)) {
            producer.abortTransaction();
            return false;
        }
        batch.values().stream().filter(change -> !change.onlyIfNew()).forEach(change -> {
            for (ReadingsMessage message : downstream(before.get(change.id()), change.wall())) {
                var unused = producer.send(
                        new ProducerRecord<>(kafka.topics().name(Topic.READINGS), change.id(), message.encode()));
            }
        });
        producer.commitTransaction();
        batch.clear();
        try {
            heartbeat.awaitOffsets(ConflictCheck.ends(appended.values()));
            existed.forEach((change, exists) -> change.existed().complete(exists));
        } catch (RuntimeException e) {
            existed.keySet().forEach(change -> change.existed().completeExceptionally(e));
            throw e;
        }
        return true;
    }

    /** Sends the batch, and returns where each wall's record went. */
    private Map<String, RecordMetadata> append(Producer<String, byte[]> producer) {
        Map<String, Future<RecordMetadata>> sent = new LinkedHashMap<>();
        batch.forEach((id, change) -> sent.put(id, producer.send(definition(change))));
        Map<String, RecordMetadata> appended = new HashMap<>();
        sent.forEach((id, future) -> appended.put(id, heartbeat.await(future)));
        return appended;
    }

    private ProducerRecord<String, byte[]> definition(WallChange change) {
        String topic = kafka.topics().name(Topic.WALLS);
        if (change.wall() == null) {
            return new ProducerRecord<>(topic, change.id(), null);
        }
        byte[] value = Json.write(change.wall());
        return new ProducerRecord<>(
                topic,
                null,
                change.id(),
                value,
                CloudEvents.headers("wall", "ingest", change.id(), Instant.now(), value));
    }

    private static List<ReadingsMessage> downstream(@Nullable Wall before, @Nullable Wall wall) {
        if (wall == null) {
            return List.of(new ReadingsMessage.Deleted());
        }
        List<Channel> conversions = new ArrayList<>();
        List<Channel> sensors = new ArrayList<>();
        Map<Channel, Sensor> mapped = before == null ? Map.of() : new TreeMap<>(before.sensors());
        mapped.forEach((channel, old) -> {
            Sensor sensor = wall.sensors().get(channel);
            if (sensor == null || !sensor.identity().equals(old.identity())) {
                sensors.add(channel);
            } else if (!Mappings.convertAlike(channel, old, sensor)) {
                conversions.add(channel);
            }
        });
        ReadingsMessage defined = new ReadingsMessage.Defined(streamSettings(wall));
        return conversions.isEmpty() && sensors.isEmpty()
                ? List.of(defined)
                : List.of(new ReadingsMessage.Remapped(conversions, sensors), defined);
    }

    private static StreamSettings streamSettings(Wall wall) {
        WallSettings settings = wall.settings();
        return new StreamSettings(settings.toSettings(), settings.windowLength(), settings.emitEvery(), wall.designU());
    }
}
