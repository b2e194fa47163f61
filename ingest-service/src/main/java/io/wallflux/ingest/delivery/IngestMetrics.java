package io.wallflux.ingest.delivery;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.formats.payload.RefusalReason;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts readings by how they came and by why they were refused, never by wall or sensor. */
public final class IngestMetrics {
    private final MeterRegistry meters;
    private final Map<Transport, Counter> accepted = new EnumMap<>(Transport.class);
    private final Map<Transport, Counter> unmapped = new EnumMap<>(Transport.class);
    private final Map<String, Counter> rejected = new ConcurrentHashMap<>();

    /** How readings come. */
    public enum Transport {
        HTTP,
        KAFKA,
        MQTT;

        /** Such as {@code http}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public IngestMetrics(MeterRegistry meters) {
        this.meters = meters;
        for (Transport transport : Transport.values()) {
            accepted.put(transport, meters.counter("wallflux.readings.accepted", "source", transport.key()));
            unmapped.put(transport, meters.counter("wallflux.unmapped", "source", transport.key()));
        }
        // From zero, so that a rate shows the first of each.
        for (RefusalReason reason : RefusalReason.values()) {
            rejected(reason.key(), 0);
        }
    }

    public void accepted(Transport transport, long acceptedReadings, long unmappedValues) {
        add(accepted, transport, acceptedReadings);
        add(unmapped, transport, unmappedValues);
    }

    public void rejected(String reason, long count) {
        rejected.computeIfAbsent(reason, key -> meters.counter("wallflux.rejected", "reason", key))
                .increment((double) count);
    }

    private static void add(Map<Transport, Counter> counters, Transport transport, long count) {
        Counter counter = counters.get(transport);
        if (counter != null && count > 0) {
            counter.increment((double) count);
        }
    }
}
