package io.wallflux.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.wallflux.events.Topics;
import io.wallflux.formats.payload.Payloads;
import io.wallflux.formats.payload.UnmappedSensors;
import io.wallflux.ingest.delivery.Dispatch;
import io.wallflux.ingest.registry.Cluster;
import io.wallflux.ingest.registry.Registry;
import io.wallflux.runtime.ServiceOptions;
import io.wallflux.runtime.kafka.KafkaClients;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.apache.kafka.streams.Topology;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Runs {@link Ingest} in Quarkus. The service is not ready before it has read the walls' definitions. */
@Readiness
@Singleton
final class Beans implements HealthCheck {
    private final Ingest ingest;

    Beans(
            KafkaClients clients,
            Topics topics,
            ServiceOptions service,
            IngestOptions options,
            Vertx vertx,
            MeterRegistry meters) {
        String instance = service.instance().orElseGet(() -> UUID.randomUUID().toString());
        Cluster cluster = new Cluster(topics, instance, clients::producer, clients::consumer, clients::admin);
        ingest = new Ingest(cluster, options, vertx, meters);
    }

    void start(@Observes StartupEvent startup) {
        ingest.start();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        ingest.close();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("walls")
                .status(ingest.registry.isLoaded())
                .build();
    }

    @Produces
    Topology topology() {
        return ingest.topology;
    }

    @Produces
    Registry registry() {
        return ingest.registry;
    }

    @Produces
    Payloads payloads() {
        return ingest.payloads;
    }

    @Produces
    UnmappedSensors unmapped() {
        return ingest.unmapped;
    }

    @Produces
    Dispatch dispatch() {
        return ingest.dispatch;
    }
}
