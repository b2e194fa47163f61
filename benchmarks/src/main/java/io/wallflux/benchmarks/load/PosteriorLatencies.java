package io.wallflux.benchmarks.load;

import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Reads posteriors as a plain consumer does, and times each from the reading that completed its window. */
final class PosteriorLatencies implements AutoCloseable {
    private static final long BLOCK_SECONDS = 300;

    private final Map<WindowEnd, Long> sent = new ConcurrentHashMap<>();
    private final List<Arrival> arrivals = new ArrayList<>();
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

    /** The posteriors that were not due, which are load that a live fleet would not have. */
    synchronized int others() {
        return others;
    }

    int missing() {
        return sent.size();
    }

    /** The delays in seconds, shortest first, of the windows that were due in a span of {@link System#nanoTime}. A missing one's is infinite. */
    synchronized Delays dueBetween(long from, long to) {
        DoubleStream missing = sent.values().stream()
                .filter(due -> due >= from && due < to)
                .mapToDouble(due -> Double.POSITIVE_INFINITY);
        DoubleStream arrived = arrivals.stream()
                .filter(each -> each.due() >= from && each.due() < to)
                .mapToDouble(Arrival::delay);
        return new Delays(DoubleStream.concat(arrived, missing).sorted().toArray());
    }

    record Delays(double[] sorted) {
        double percentWithin(double seconds) {
            return 100.0
                    * Arrays.stream(sorted).filter(delay -> delay <= seconds).count()
                    / sorted.length;
        }

        String text() {
            return sorted.length == 0
                    ? "No posterior was due"
                    : String.format(
                            Locale.ROOT,
                            "Of %d hourly posteriors, %.1f %% arrived, %.1f %% within 2 s and %.1f %% within 5 s; median %.2f s, 99th percentile %.2f s, longest %.2f s",
                            sorted.length,
                            percentWithin(Double.MAX_VALUE),
                            percentWithin(2),
                            percentWithin(5),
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
            arrivals.add(new Arrival(nanos, (System.nanoTime() - nanos) / 1e9));
        }
    }

    private record Arrival(long due, double delay) {}

    private record WindowEnd(String wall, long end) {}
}
