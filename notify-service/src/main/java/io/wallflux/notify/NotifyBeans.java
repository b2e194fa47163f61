package io.wallflux.notify;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.wallflux.events.Topics;
import io.wallflux.notify.delivery.KafkaSource;
import io.wallflux.runtime.kafka.BrokerReadiness;
import io.wallflux.runtime.kafka.KafkaClients;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Runs {@link Notifier} in Quarkus. The service is ready once every destination has its place in the alerts topic. */
@Readiness
@Singleton
final class NotifyBeans implements HealthCheck {
    /** Allows for a clock that differs from that of inference, and for this service starting a little after it. */
    private static final Duration BEFORE_THE_START = Duration.ofMinutes(1);

    private final Notifier notifier;

    NotifyBeans(KafkaClients clients, Topics topics, Vertx vertx, MeterRegistry meters) {
        Instant started =
                Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime());
        notifier = new Notifier(
                System.getenv(),
                new KafkaSource(topics, clients::consumer),
                vertx,
                meters,
                started.minus(BEFORE_THE_START));
    }

    /** Before the wait for Kafka, so that a wrong setting is told at once. */
    void start(@Observes @Priority(5) StartupEvent startup, BrokerReadiness broker) {
        notifier.start(broker::awaitTopics);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        notifier.close();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("destinations")
                .status(notifier.isReady())
                .build();
    }
}
