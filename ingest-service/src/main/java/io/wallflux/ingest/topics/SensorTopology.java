package io.wallflux.ingest.topics;

import io.wallflux.events.CloudEvents;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.ReadingsMessage.Batch;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.Refusal;
import io.wallflux.ingest.delivery.IngestMetrics;
import io.wallflux.ingest.delivery.WallAdmission;
import io.wallflux.ingest.mqtt.SessionOwnership;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.runtime.topology.CommitTimer;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** From the sensors topic, and any further ones, to readings and rejections. It keeps no state of its own. */
public final class SensorTopology {
    private static final String SOURCE = "sensors";
    private static final String CHECK = "check";
    private static final byte[] NOTHING = {};

    /** Kafka Streams would stop at a record with no timestamp. */
    private static final TimestampExtractor STAMPED_OR_NOW =
            (record, partitionTime) -> record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp();

    private final Topics topics;
    private final String sensors;
    private final WallRegistry registry;
    private final WallAdmission admission;
    private final PayloadReader payloads;
    private final IngestMetrics metrics;
    private final SessionOwnership ownership;

    /** A topology that also gives the MQTT session to the instance that is assigned partition 0. */
    public SensorTopology(
            Topics topics,
            WallRegistry registry,
            WallAdmission admission,
            PayloadReader payloads,
            IngestMetrics metrics,
            SessionOwnership ownership) {
        this.topics = topics;
        this.sensors = topics.name(Topic.SENSORS);
        this.registry = registry;
        this.admission = admission;
        this.payloads = payloads;
        this.metrics = metrics;
        this.ownership = ownership;
    }

    /** Builds it. Further topics are subscribed to by pattern, so that one that is missing holds up no other. */
    public Topology build(Set<String> further) {
        for (Topic own : Topic.values()) {
            if (own != Topic.SENSORS && further.contains(topics.name(own))) {
                throw new IllegalArgumentException("Readings cannot be taken from Wallflux's own " + topics.name(own));
            }
        }
        Topology topology = new Topology();
        ByteArrayDeserializer bytes = new ByteArrayDeserializer();
        if (further.isEmpty()) {
            topology.addSource(AutoOffsetReset.earliest(), SOURCE, STAMPED_OR_NOW, bytes, bytes, sensors);
        } else {
            Pattern names = Pattern.compile(
                    Stream.concat(Stream.of(sensors), further.stream().sorted())
                            .map(Pattern::quote)
                            .collect(Collectors.joining("|")));
            topology.addSource(AutoOffsetReset.earliest(), SOURCE, STAMPED_OR_NOW, bytes, bytes, names);
        }
        topology.addProcessor(CHECK, PayloadProcessor::new, SOURCE);
        for (Topic sink : new Topic[] {Topic.READINGS, Topic.REJECTED}) {
            topology.addSink(
                    sink.suffix(), topics.name(sink), new StringSerializer(), new ByteArraySerializer(), CHECK);
        }
        return topology;
    }

    private final class PayloadProcessor implements Processor<byte[], byte[], String, byte[]> {
        private final String readings = Topic.READINGS.suffix();
        private @Nullable ProcessorContext<String, byte[]> context;
        private boolean ownsSession;

        @Override
        public void init(ProcessorContext<String, byte[]> taskContext) {
            // Before the mappings are loaded, a mapped sensor's records would be taken for unmapped.
            while (!registry.isLoaded() && !registry.isClosed()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
            context = taskContext;
            CommitTimer.schedule(taskContext);
            if (!ownsSession && taskContext.taskId().partition() == 0) {
                ownsSession = true;
                ownership.acquire();
            }
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            if (!registry.isLoaded()) {
                throw new IllegalStateException("The service stopped before it had read the walls' definitions");
            }
            route(record, Objects.requireNonNull(context));
            CommitTimer.noteWork();
        }

        private void route(Record<byte[], byte[]> record, ProcessorContext<String, byte[]> out) {
            String topic = out.recordMetadata().map(RecordMetadata::topic).orElse(sensors);
            boolean dedicated = topic.equals(sensors);
            if (record.value() == null && !dedicated) {
                return;
            }
            long now = out.currentSystemTimeMs();
            // The record's timestamp serves as the time of arrival, so that a backlog keeps its times.
            Origin origin =
                    new Origin(topic, dedicated ? Traffic.DEDICATED : Traffic.SHARED, record.timestamp(), null, null);
            ReadingCollector collector = new ReadingCollector(origin, now);
            payloads.message(topic, record.key(), Objects.requireNonNullElse(record.value(), NOTHING), collector);
            long accepted = 0;
            for (ReadingCollector.WallReadings wallReadings : collector.take()) {
                if (admission.admitWithoutWaiting(collector, wallReadings)) {
                    for (Batch batch : Batch.split(wallReadings.withDisconnections())) {
                        out.forward(new Record<>(wallReadings.wall(), batch.encode(), now), readings);
                    }
                    accepted += wallReadings.count();
                }
            }
            metrics.accepted(IngestMetrics.Transport.KAFKA, accepted, collector.unmapped());
            for (Refusal refusal : collector.refusals()) {
                Rejected event = refusal.toEvent(refusal.wall(), topic, Instant.ofEpochMilli(now));
                byte[] value = Json.write(event);
                out.forward(
                        new Record<String, byte[]>(event.wall(), value, now, CloudEvents.headers(event, value)),
                        Topic.REJECTED.suffix());
                metrics.rejected(refusal.reason(), refusal.count());
            }
        }

        @Override
        public void close() {
            if (ownsSession) {
                ownsSession = false;
                ownership.release();
            }
        }
    }
}
