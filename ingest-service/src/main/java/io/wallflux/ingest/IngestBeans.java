package io.wallflux.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.wallflux.events.Topics;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.UnmappedSensors;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.ingest.delivery.RetentionLimit;
import io.wallflux.ingest.registry.KafkaContext;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.runtime.ServiceOptions;
import io.wallflux.runtime.history.HistoryClient;
import io.wallflux.runtime.history.HistoryReader;
import io.wallflux.runtime.kafka.KafkaClients;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.UUID;
import org.apache.kafka.streams.Topology;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Runs {@link IngestInstance} in Quarkus. The service is not ready before it has read the walls' definitions. */
@Readiness
@Singleton
final class IngestBeans implements HealthCheck {
    private final IngestInstance ingest;

    IngestBeans(
            KafkaClients clients,
            Topics topics,
            ServiceOptions service,
            IngestOptions options,
            @ConfigProperty(name = "wallflux.preprocess.retention", defaultValue = "731d") Duration retained,
            HistoryClient history,
            Vertx vertx,
            MeterRegistry meters) {
        String instance = service.instance().orElseGet(() -> UUID.randomUUID().toString());
        KafkaContext kafka = new KafkaContext(topics, instance, clients::producer, clients::consumer, clients::admin);
        RetentionLimit retention = new RetentionLimit(retained, wall -> {
            try (HistoryReader reader = history.open(wall, RetentionLimit.TIMEOUT)) {
                return reader.extent().horizon();
            }
        });
        ingest = new IngestInstance(kafka, options, retention, vertx, meters);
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
    WallRegistry registry() {
        return ingest.registry;
    }

    @Produces
    PayloadReader payloads() {
        return ingest.payloads;
    }

    @Produces
    UnmappedSensors unmapped() {
        return ingest.unmapped;
    }

    @Produces
    ReadingPublisher publisher() {
        return ingest.publisher;
    }
}
