package io.wallflux.ingest.delivery;

import io.wallflux.events.CloudEvents;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage.Batch;
import io.wallflux.formats.payload.Intake;
import io.wallflux.formats.payload.Refusal;
import io.wallflux.ingest.delivery.Tally.Transport;
import io.wallflux.ingest.registry.Cluster;
import io.wallflux.ingest.registry.Registry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Takes what came by HTTP or MQTT to Kafka. Each failure is a 503 problem, after which the sender must try again. */
public final class Dispatch implements AutoCloseable {
    private static final int BLOCK_MILLIS = 5000;
    private static final int REQUEST_MILLIS = 10_000;
    private static final int DELIVERY_MILLIS = 20_000;

    private final Cluster cluster;
    private final Registry registry;
    private final Admission admission;
    private final Tally tally;
    private @Nullable Producer<String, byte[]> producer;

    public Dispatch(Cluster cluster, Registry registry, Admission admission, Tally tally) {
        this.cluster = cluster;
        this.registry = registry;
        this.admission = admission;
        this.tally = tally;
    }

    public boolean isAvailable() {
        return registry.isAvailable();
    }

    /** Starts a consignment; while Kafka is away it throws at once, so that nothing piles up. */
    public Consignment open(Transport transport) {
        registry.checkAvailable();
        return new Consignment(transport, producer());
    }

    /** Throws the problem that would refuse every reading for this wall from a sender limited to this building. */
    public void checkWall(String id, @Nullable String building) {
        admission.check(id, building);
    }

    @Override
    public synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ofSeconds(1));
        }
    }

    private synchronized Producer<String, byte[]> producer() {
        if (producer == null) {
            Map<String, Object> settings = cluster.producer().get();
            settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, BLOCK_MILLIS);
            settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, REQUEST_MILLIS);
            settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_MILLIS);
            settings.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 1);
            producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        }
        return producer;
    }

    /** Records that are acknowledged to their sender together. One thread uses it. */
    public final class Consignment {
        private final Transport transport;
        private final Producer<String, byte[]> sender;
        private final CompletableFuture<Boolean> confirmed = new CompletableFuture<>();
        private final Map<String, Long> rejected = new HashMap<>();

        /** The records unconfirmed, and one more until the last has been sent. */
        private final AtomicInteger open = new AtomicInteger(1);

        private long accepted;
        private long unmapped;

        private Consignment(Transport transport, Producer<String, byte[]> sender) {
            this.transport = transport;
            this.sender = sender;
        }

        /** Sends the readings that an intake holds so far. */
        public void addReadings(Intake intake) {
            String topic = cluster.topics().name(Topic.READINGS);
            for (Intake.Share share : admission.admit(intake)) {
                for (Batch batch : Batch.split(share.readings())) {
                    send(new ProducerRecord<>(topic, share.wall(), batch.encode()));
                }
                accepted += share.count();
            }
        }

        /** Sends the rest of a complete intake: readings and refusals. */
        public void add(Intake intake) {
            addReadings(intake);
            for (Refusal refusal : intake.refusals()) {
                String wall =
                        admission.shownWith(refusal.wall(), intake.origin().building());
                Rejected event = refusal.toEvent(wall, intake.origin().source(), Instant.now());
                byte[] value = Json.write(event);
                String topic = cluster.topics().name(Topic.REJECTED);
                send(new ProducerRecord<>(topic, null, event.wall(), value, CloudEvents.headers(event, value)));
                rejected.merge(refusal.reason(), refusal.count(), Long::sum);
            }
            unmapped += intake.unmapped();
        }

        /** Waits until Kafka has all of it, and returns how many readings were accepted. */
        public long confirm() {
            closeOne();
            registry.await(confirmed);
            tally.passed(transport, accepted, unmapped);
            rejected.forEach(tally::rejected);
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
