package io.wallflux.benchmarks.load;

import static io.wallflux.benchmarks.StandardOutput.printLine;

import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Reads posteriors as a plain consumer does, and times each from the reading that completed its window. */
final class PosteriorLatencies implements AutoCloseable {
    private static final long BLOCK_SECONDS = 300;

    private final Map<WindowEnd, Long> sent = new ConcurrentHashMap<>();
    private final List<Double> delays = new ArrayList<>();
    private final Thread reader;
    private volatile boolean open = true;
    private int others;

    PosteriorLatencies(BrokerClients kafka) {
        KafkaConsumer<String, byte[]> consumer = kafka.tail(Topic.POSTERIORS);
        reader = new Thread(() -> read(consumer), "latencies");
        reader.setDaemon(true);
        reader.start();
    }

    /** Notes that a reading completes a window, with the {@link System#nanoTime} at which it was due to be sent. */
    void expect(String wall, Instant reading, long nanos) {
        sent.put(new WindowEnd(wall, (reading.getEpochSecond() / BLOCK_SECONDS + 1) * BLOCK_SECONDS), nanos);
    }

    int missing() {
        return sent.size();
    }

    synchronized void report() {
        double[] sorted =
                delays.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int due = sorted.length + missing();
        printLine("Hourly posteriors: %d of %d arrived, and %d others", sorted.length, due, others);
        if (sorted.length > 0) {
            printLine(
                    "Within 2 s of their reading: %.1f %% (the target is 99 %%); median %.2f s, 99th percentile %.2f s, longest %.2f s",
                    100.0 * Arrays.stream(sorted).filter(delay -> delay <= 2).count() / due,
                    sorted[sorted.length / 2],
                    sorted[sorted.length * 99 / 100],
                    sorted[sorted.length - 1]);
        }
    }

    @Override
    public void close() {
        open = false;
    }

    private void read(KafkaConsumer<String, byte[]> consumer) {
        try (consumer) {
            while (open) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(200))) {
                    note(Json.read(record.value(), PosteriorEvent.class));
                }
            }
        }
    }

    private synchronized void note(PosteriorEvent posterior) {
        Long nanos = sent.remove(
                new WindowEnd(posterior.wall(), posterior.window().end().getEpochSecond()));
        if (nanos == null) {
            others++;
        } else {
            delays.add((System.nanoTime() - nanos) / 1e9);
        }
    }

    private record WindowEnd(String wall, long end) {}
}
