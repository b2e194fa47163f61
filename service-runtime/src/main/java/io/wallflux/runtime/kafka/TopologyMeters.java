package io.wallflux.runtime.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.apache.kafka.streams.KafkaStreams;

/** The two figures of a topology that an operator alerts on: whether it runs, and how far behind it is. */
@Singleton
final class TopologyMeters {
    void register(@Observes KafkaStreams streams, MeterRegistry meters, TopologyState state) {
        Gauge.builder("wallflux.topology.running", () -> state.isRunning() ? 1 : 0)
                .register(meters);
        Gauge.builder("wallflux.lag", () -> lag(streams))
                .description("Records that wait on this instance's partitions")
                .register(meters);
    }

    private static double lag(KafkaStreams streams) {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("records-lag"))
                .filter(metric -> !metric.metricName()
                        .tags()
                        .getOrDefault("client-id", "")
                        .endsWith("restore-consumer"))
                .mapToDouble(metric -> metric.metricValue() instanceof Double lag && !lag.isNaN() ? lag : 0)
                .sum();
    }
}
