package io.wallflux.ingest.topics;

import io.wallflux.events.CloudEvents;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.ReadingsMessage.Batch;
import io.wallflux.formats.payload.Intake;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.payload.Payloads;
import io.wallflux.formats.payload.Refusal;
import io.wallflux.ingest.delivery.Admission;
import io.wallflux.ingest.delivery.Tally;
import io.wallflux.ingest.mqtt.Turn;
import io.wallflux.ingest.registry.Registry;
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
    private final Registry registry;
    private final Admission admission;
    private final Payloads payloads;
    private final Tally tally;
    private final Turn turn;

    /** A topology that also hands the turn at MQTT to whichever instance has the first partition. */
    public SensorTopology(
            Topics topics, Registry registry, Admission admission, Payloads payloads, Tally tally, Turn turn) {
        this.topics = topics;
        this.sensors = topics.name(Topic.SENSORS);
        this.registry = registry;
        this.admission = admission;
        this.payloads = payloads;
        this.tally = tally;
        this.turn = turn;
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
        topology.addProcessor(CHECK, Check::new, SOURCE);
        for (Topic sink : new Topic[] {Topic.READINGS, Topic.REJECTED}) {
            topology.addSink(
                    sink.suffix(), topics.name(sink), new StringSerializer(), new ByteArraySerializer(), CHECK);
        }
        return topology;
    }

    private final class Check implements Processor<byte[], byte[], String, byte[]> {
        private final String readings = Topic.READINGS.suffix();
        private @Nullable ProcessorContext<String, byte[]> context;
        private boolean hasTurn;

        @Override
        public void init(ProcessorContext<String, byte[]> taskContext) {
            // Before the mappings are loaded, a mapped sensor's records would be taken for unmapped.
            while (!registry.isLoaded() && !registry.isClosed()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
            context = taskContext;
            if (!hasTurn && taskContext.taskId().partition() == 0) {
                hasTurn = true;
                turn.take();
            }
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            if (!registry.isLoaded()) {
                throw new IllegalStateException("The service stopped before it had read the walls' definitions");
            }
            ProcessorContext<String, byte[]> out = Objects.requireNonNull(context);
            String topic = out.recordMetadata().map(RecordMetadata::topic).orElse(sensors);
            boolean dedicated = topic.equals(sensors);
            if (record.value() == null && !dedicated) {
                return;
            }
            long now = out.currentSystemTimeMs();
            // The record's timestamp serves as the time of arrival, so that a backlog keeps its times.
            Origin origin =
                    new Origin(topic, dedicated ? Traffic.DEDICATED : Traffic.SHARED, record.timestamp(), null, null);
            Intake intake = new Intake(origin, now);
            payloads.message(topic, record.key(), Objects.requireNonNullElse(record.value(), NOTHING), intake);
            long accepted = 0;
            for (Intake.Share share : intake.take()) {
                if (admission.admitAtOnce(intake, share)) {
                    for (Batch batch : Batch.split(share.readings())) {
                        out.forward(new Record<>(share.wall(), batch.encode(), now), readings);
                    }
                    accepted += share.count();
                }
            }
            tally.passed(Tally.Transport.KAFKA, accepted, intake.unmapped());
            for (Refusal refusal : intake.refusals()) {
                Rejected event = refusal.toEvent(refusal.wall(), topic, Instant.ofEpochMilli(now));
                byte[] value = Json.write(event);
                out.forward(
                        new Record<String, byte[]>(event.wall(), value, now, CloudEvents.headers(event, value)),
                        Topic.REJECTED.suffix());
                tally.rejected(refusal.reason(), refusal.count());
            }
        }

        @Override
        public void close() {
            if (hasTurn) {
                hasTurn = false;
                turn.giveUp();
            }
        }
    }
}
