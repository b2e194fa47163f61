package io.wallflux.benchmarks.load;

import io.wallflux.benchmarks.SimulatedWalls;
import io.wallflux.events.Topic;
import io.wallflux.events.WindowOffset;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Many {@link SimulatedWalls}, in January. They share a few campaigns, but each has noise of its own in the last digit, so
 * that Kafka cannot compress one wall's readings with another's. Their clocks are up to five hours apart, which spreads
 * the monitor's six-hourly work evenly.
 */
final class SimulatedFleet {
    static final int WEEK = 7 * 24 * 60;
    static final int CAMPAIGNS = 12;
    static final int CHANNELS = 4;

    private static final String WINDOWS = "wallflux_windows_total";
    private static final long HOUR = 3_600_000;
    private static final Instant START = Instant.parse("2025-01-07T12:00:00Z");

    private final int percentWithAir;
    private final Map<SimulatedWalls, List<Readings>> campaigns = new EnumMap<>(SimulatedWalls.class);

    /** Of surface probes alone. */
    SimulatedFleet(int minutes) {
        this(minutes, 0);
    }

    SimulatedFleet(int minutes, int percentWithAir) {
        this.percentWithAir = percentWithAir;
        Duration length = Duration.ofMinutes(minutes).plusHours(Hours.CHECK);
        for (int wall = 0; wall < 100; wall++) {
            campaigns.computeIfAbsent(
                    kind(wall),
                    kind -> IntStream.range(0, CAMPAIGNS)
                            .mapToObj(seed -> kind.campaign(seed, START, length))
                            .toList());
        }
    }

    static String id(int wall) {
        return "block-" + wall / 100 + ".wall-" + wall % 100;
    }

    /** The readings from one of the wall's minutes up to but not including another. */
    Readings between(int wall, int fromMinute, int toMinute) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        campaign(wall).traces().forEach((channel, trace) -> {
            int from = index(wall, fromMinute);
            double[] values = new double[toMinute - fromMinute];
            Arrays.setAll(values, i -> value(wall, channel, trace, from + i));
            traces.put(channel, new Trace(Arrays.copyOfRange(trace.millis(), from, from + values.length), values));
        });
        return new Readings(traces);
    }

    /** One reading as a building system sends it. */
    ProducerRecord<String, byte[]> reading(int wall, int minute) {
        StringBuilder json =
                new StringBuilder("{\"wall\":\"" + id(wall) + "\",\"time\":\"" + time(wall, minute) + "\"");
        campaign(wall)
                .traces()
                .forEach((channel, trace) -> json.append(",\"")
                        .append(channel.key())
                        .append("\":")
                        .append(value(wall, channel, trace, index(wall, minute))));
        return BrokerClients.record(
                Topic.SENSORS, id(wall), json.append('}').toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Sends a reading that was due at this {@link System#nanoTime}, and notes it if it completes the wall's hour. */
    void send(Producer<String, byte[]> producer, int wall, int minute, PosteriorLatencies latencies, long due) {
        if (Math.floorMod(time(wall, minute).toEpochMilli() - WindowOffset.of(id(wall), HOUR), HOUR) < 60_000) {
            latencies.expect(id(wall), time(wall, minute), due);
        }
        var unused = producer.send(reading(wall, minute));
    }

    /**
     * Gives walls their first week, past ingest, and waits until preprocess has sent its windows. The two newest readings
     * come first, and the rest as a correction, so that each wall has one full window and not one for each day.
     *
     * @param pause between those two, from which preprocess learns how long to wait for the next
     */
    void fill(BenchmarkSystem system, MeasuredProcess preprocess, int fromWall, int toWall, Duration pause)
            throws Exception {
        try (Producer<String, byte[]> producer = system.kafka.producer(Map.of())) {
            for (int[] minutes : new int[][] {{WEEK - 2, WEEK - 1}, {WEEK - 1, WEEK}, {0, WEEK - 2}}) {
                double windows = preprocess.metric(WINDOWS) + toWall - fromWall;
                for (int wall = fromWall; wall < toWall; wall++) {
                    List<ReadingsMessage> messages =
                            new ArrayList<>(ReadingsMessage.Batch.split(between(wall, minutes[0], minutes[1])));
                    // After a gap the newest readings would count as strays, and what closed it as a backlog.
                    Collections.reverse(messages);
                    if (minutes[0] == WEEK - 2 && kind(wall) == SimulatedWalls.AIR) {
                        StreamSettings usual = StreamSettings.DEFAULTS;
                        messages.add(
                                0,
                                new ReadingsMessage.Defined(new StreamSettings(
                                        kind(wall).settings(), usual.window(), usual.every(), null)));
                    }
                    for (ReadingsMessage message : messages) {
                        var unused = producer.send(BrokerClients.record(Topic.READINGS, id(wall), message.encode()));
                    }
                }
                Instant next = Instant.now().plus(minutes[0] == WEEK - 2 ? pause : Duration.ZERO);
                system.await(() ->
                        preprocess.metric(WINDOWS) >= windows && Instant.now().isAfter(next));
            }
        }
    }

    private SimulatedWalls kind(int wall) {
        return (wall + 1) * percentWithAir / 100 > wall * percentWithAir / 100
                ? SimulatedWalls.AIR
                : SimulatedWalls.SURFACE;
    }

    private Readings campaign(int wall) {
        return Objects.requireNonNull(campaigns.get(kind(wall))).get(wall / 2 % CAMPAIGNS);
    }

    private static int index(int wall, int minute) {
        return minute + 60 * (wall / (2 * CAMPAIGNS) % Hours.CHECK);
    }

    private static Instant time(int wall, int minute) {
        return START.plus(Duration.ofMinutes(index(wall, minute)));
    }

    /** Up to two hundredths off the campaign's, but for a sun sensor at night. */
    private static double value(int wall, Channel channel, Trace trace, int index) {
        double shared = trace.values()[index];
        int noise = new SplittableRandom(((long) wall << 32) + 16L * index + channel.id()).nextInt(-2, 3);
        return channel.isWeather() && shared < 1 ? shared : (Math.rint(100 * shared) + noise) / 100;
    }
}
