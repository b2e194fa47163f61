package io.wallflux.ingest.delivery;

import io.wallflux.events.CloudEvents;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage.Batch;
import io.wallflux.formats.file.ReadingSink;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.Refusal;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.ingest.delivery.IngestMetrics.Transport;
import io.wallflux.ingest.registry.KafkaContext;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.runtime.kafka.LazyProducer;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Writes what came by HTTP or MQTT to Kafka. Each failure is a 503 problem, after which the sender must retry. */
public final class ReadingPublisher implements AutoCloseable {
    private static final int BLOCK_MILLIS = 5000; // As long as the heartbeat waits for a silent broker.
    private static final int REQUEST_MILLIS = 10_000; // Leaves time for one retry.
    private static final int DELIVERY_MILLIS = 20_000; // As long as a request waits for Kafka.

    private final KafkaContext kafka;
    private final WallRegistry registry;
    private final WallAdmission admission;
    private final RetentionLimit retention;
    private final IngestMetrics metrics;
    private final LazyProducer producer = new LazyProducer(this::settings);

    public ReadingPublisher(
            KafkaContext kafka,
            WallRegistry registry,
            WallAdmission admission,
            RetentionLimit retention,
            IngestMetrics metrics) {
        this.retention = retention;
        this.kafka = kafka;
        this.registry = registry;
        this.admission = admission;
        this.metrics = metrics;
    }

    public boolean isAvailable() {
        return registry.isAvailable();
    }

    /** Starts a write. While Kafka is unavailable it throws at once, so that nothing piles up. */
    public PendingWrite open(Transport transport) {
        registry.checkAvailable();
        return new PendingWrite(transport, producer.get());
    }

    /** Throws the problem that would refuse every reading for this wall from a sender limited to this building. */
    public void checkWall(String id, @Nullable String building) {
        admission.check(id, building);
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }

    private Map<String, Object> settings() {
        Map<String, Object> settings = kafka.producer().get();
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, BLOCK_MILLIS);
        settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, REQUEST_MILLIS);
        settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_MILLIS);
        settings.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 1);
        return settings;
    }

    /** Records that are acknowledged to their sender together. One thread uses it. */
    public final class PendingWrite {
        private final Transport transport;
        private final Producer<String, byte[]> sender;
        private final CompletableFuture<Boolean> confirmed = new CompletableFuture<>();
        private final Map<String, Long> rejected = new HashMap<>();

        /** The records unconfirmed, and one more until the last has been sent. */
        private final AtomicInteger open = new AtomicInteger(1);

        private final RetentionLimit.Check ages = retention.newCheck();

        private long accepted;
        private long unmapped;

        private PendingWrite(Transport transport, Producer<String, byte[]> sender) {
            this.transport = transport;
            this.sender = sender;
        }

        /** Takes a file's readings for a wall, and sends them in parts if they are many. */
        public ReadingSink sinkFor(String wall, ReadingCollector collector) {
            UploadSpan span = ages.announce(wall);
            return new ReadingSink() {
                @Override
                public void announce(Channel channel, long epochMillis) {
                    span.add(channel, epochMillis);
                }

                @Override
                public void accept(Channel channel, long epochMillis, double value) {
                    collector.keep(wall, channel, epochMillis, value);
                    if (collector.isFull()) {
                        addReadings(collector);
                    }
                }
            };
        }

        /** Sends the readings collected so far. */
        private void addReadings(ReadingCollector collector) {
            String topic = kafka.topics().name(Topic.READINGS);
            for (ReadingCollector.WallReadings wallReadings : admission.admit(collector, ages::isNew)) {
                String wall = wallReadings.wall();
                Readings readings = wallReadings.withDisconnections();
                accepted += wallReadings.count();
                // MQTT has no reply in which to refuse, and must not wait.
                Optional<Instant> horizon =
                        transport == Transport.HTTP ? ages.horizon(wall, readings) : Optional.empty();
                if (horizon.isPresent()) {
                    refuseBefore(horizon.get(), wallReadings, collector);
                    readings = readings.between(horizon.get(), readings.last().plusMillis(1));
                }
                for (Batch batch : Batch.split(readings)) {
                    send(new ProducerRecord<>(topic, wall, batch.encode()));
                }
            }
        }

        private void refuseBefore(
                Instant horizon, ReadingCollector.WallReadings wallReadings, ReadingCollector collector) {
            Readings all = wallReadings.readings();
            int old = all.traces().values().stream()
                    .mapToInt(trace -> trace.indexAtOrAfter(horizon.toEpochMilli()))
                    .sum();
            if (old > 0) {
                int count = old == all.count() ? wallReadings.count() : old; // Repeats count too.
                collector.refuse(
                        wallReadings.wall(), RefusalReason.TOO_OLD.key(), ages.refusal(all.first(), horizon), count);
                accepted -= count;
            }
        }

        /** Sends the remaining readings and the refusals. */
        public void add(ReadingCollector collector) {
            addReadings(collector);
            for (Refusal refusal : collector.refusals()) {
                String wall =
                        admission.shownWith(refusal.wall(), collector.origin().building());
                Rejected event = refusal.toEvent(wall, collector.origin().source(), Instant.now());
                byte[] value = Json.write(event);
                String topic = kafka.topics().name(Topic.REJECTED);
                send(new ProducerRecord<>(topic, null, event.wall(), value, CloudEvents.headers(event, value)));
                rejected.merge(refusal.reason(), refusal.count(), Long::sum);
            }
            unmapped += collector.unmapped();
        }

        /** Waits until Kafka has all of it, and returns how many readings were accepted. */
        public long confirm() {
            closeOne();
            registry.await(confirmed);
            metrics.accepted(transport, accepted, unmapped);
            rejected.forEach(metrics::rejected);
            return accepted;
        }

        private void send(ProducerRecord<String, byte[]> record) {
            open.incrementAndGet();
            var unused = sender.send(record, (written, failure) -> {
                if (failure == null) {
                    closeOne();
                } else {
                    confirmed.completeExceptionally(failure);
                }
            });
            if (confirmed.isCompletedExceptionally()) {
                registry.await(confirmed);
            }
        }

        private void closeOne() {
            if (open.decrementAndGet() == 0) {
                confirmed.complete(true);
            }
        }
    }
}
