package io.wallflux.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.formats.payload.Payloads;
import io.wallflux.formats.payload.UnmappedSensors;
import io.wallflux.ingest.delivery.Admission;
import io.wallflux.ingest.delivery.Dispatch;
import io.wallflux.ingest.delivery.Tally;
import io.wallflux.ingest.mqtt.MqttSource;
import io.wallflux.ingest.registry.Cluster;
import io.wallflux.ingest.registry.Registry;
import io.wallflux.ingest.topics.SensorTopology;
import java.util.Set;
import org.apache.kafka.streams.Topology;

/** One instance's parts, joined. Nothing connects before {@link #start}. */
final class Ingest implements AutoCloseable {
    final Registry registry;
    final UnmappedSensors unmapped;
    final Payloads payloads;
    final Dispatch dispatch;
    final Topology topology;

    private final MqttSource mqtt;

    Ingest(Cluster cluster, IngestOptions options, Vertx vertx, MeterRegistry meters) {
        Mappings mappings = new Mappings();
        Tally tally = new Tally(meters);
        registry = new Registry(cluster, mappings, meters);
        unmapped = new UnmappedSensors(mappings);
        payloads = new Payloads(mappings, unmapped);
        Admission admission = new Admission(registry, options.createWalls() ? options.mostWalls() : 0);
        dispatch = new Dispatch(cluster, registry, admission, tally);
        mqtt = new MqttSource(options.mqtt(), vertx, payloads, dispatch, meters);
        topology = new SensorTopology(cluster.topics(), registry, admission, payloads, tally, mqtt.turn())
                .build(options.topics().orElse(Set.of()));
    }

    void start() {
        registry.start();
        mqtt.start();
    }

    @Override
    public void close() {
        mqtt.close();
        dispatch.close();
        registry.close();
    }
}
