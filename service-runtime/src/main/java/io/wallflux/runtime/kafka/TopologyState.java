package io.wallflux.runtime.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Quarkus;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * Keeps the topology running. It is ready only while it runs, and so not while it restores its state. A thread that
 * fails is replaced; if the whole client fails the process exits, for its supervisor to start it again.
 */
@Default // Quarkus looks its listeners up by this qualifier, which @Readiness would replace
@Readiness
@Singleton
final class TopologyState implements HealthCheck, KafkaStreams.StateListener, StreamsUncaughtExceptionHandler {
    private static final Logger LOG = Logger.getLogger(TopologyState.class);
    private static final Duration PAUSE_BEFORE_REPLACING = Duration.ofSeconds(1);

    private final boolean hasTopology;
    private final Counter replaced;
    private volatile KafkaStreams.State state = KafkaStreams.State.CREATED;

    TopologyState(Instance<Topology> topology, MeterRegistry meters) {
        hasTopology = topology.isResolvable();
        replaced = meters.counter("wallflux.stream.threads.replaced");
    }

    boolean isRunning() {
        return state == KafkaStreams.State.RUNNING;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("topology")
                .status(!hasTopology || isRunning())
                .withData("state", hasTopology ? state.name() : "NONE")
                .build();
    }

    @Override
    public void onChange(KafkaStreams.State newState, KafkaStreams.State oldState) {
        LOG.infof("The topology is %s", newState);
        state = newState;
        if (newState == KafkaStreams.State.ERROR) {
            Quarkus.asyncExit(1);
        }
    }

    @Override
    public StreamThreadExceptionResponse handle(Throwable failure) {
        if (failure instanceof Error) {
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        replaced.increment();
        // Kafka Streams calls itself running until the new thread has joined the group, which can take minutes.
        state = KafkaStreams.State.REBALANCING;
        LockSupport.parkNanos(PAUSE_BEFORE_REPLACING.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
}
