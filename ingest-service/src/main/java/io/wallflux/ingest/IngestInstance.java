package io.wallflux.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.UnmappedSensors;
import io.wallflux.ingest.delivery.IngestMetrics;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.ingest.delivery.RetentionLimit;
import io.wallflux.ingest.delivery.WallAdmission;
import io.wallflux.ingest.mqtt.MqttSource;
import io.wallflux.ingest.registry.KafkaContext;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.ingest.topics.SensorTopology;
import java.util.Set;
import org.apache.kafka.streams.Topology;

/** Wires up one instance's components. Nothing connects before {@link #start}. */
final class IngestInstance implements AutoCloseable {
    final WallRegistry registry;
    final UnmappedSensors unmapped;
    final PayloadReader payloads;
    final ReadingPublisher publisher;
    final Topology topology;
    final MqttSource mqtt;

    IngestInstance(
            KafkaContext kafka, IngestOptions options, RetentionLimit retention, Vertx vertx, MeterRegistry meters) {
        Mappings mappings = new Mappings();
        IngestMetrics metrics = new IngestMetrics(meters);
        registry = new WallRegistry(kafka, mappings, meters);
        unmapped = new UnmappedSensors(mappings);
        payloads = new PayloadReader(mappings, unmapped);
        WallAdmission admission = new WallAdmission(registry, options.createWalls() ? options.mostWalls() : 0);
        publisher = new ReadingPublisher(kafka, registry, admission, retention, metrics);
        mqtt = new MqttSource(options.mqtt(), vertx, payloads, publisher, meters);
        topology = new SensorTopology(kafka.topics(), registry, admission, payloads, metrics, mqtt.ownership())
                .build(options.topics().orElse(Set.of()));
    }

    void start() {
        registry.start();
        mqtt.start();
    }

    @Override
    public void close() {
        mqtt.close();
        publisher.close();
        registry.close();
    }
}
