package io.wallflux.benchmarks.load;

import io.wallflux.events.Topic;
import io.wallflux.events.WindowOffset;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Simulated walls with four channels, a reading a minute and two decimals. They share twelve campaigns. */
final class SimulatedFleet {
    static final int WEEK = 7 * 24 * 60;
    static final int CAMPAIGNS = 12;
    static final int CHANNELS = 4;

    private static final long HOUR = 3_600_000;

    private final Instant start;
    private final List<Readings> campaigns = new ArrayList<>();

    /** Campaigns of this many minutes, which ended yesterday. */
    SimulatedFleet(int minutes) {
        start = Instant.now().minus(Duration.ofMinutes(minutes).plusDays(1)).truncatedTo(ChronoUnit.DAYS);
        for (int seed = 0; seed < CAMPAIGNS; seed++) {
            Build build = Build.LAYERED.get(seed % Build.LAYERED.size());
            Readings campaign = Simulation.of(build.varied(seed))
                    .seed(seed)
                    .start(start)
                    .interval(Duration.ofMinutes(1))
                    .begin()
                    .run(Duration.ofMinutes(minutes));
            for (Trace trace : campaign.traces().values()) {
                Arrays.setAll(trace.values(), i -> Math.rint(100 * trace.values()[i]) / 100);
            }
            campaigns.add(campaign);
        }
    }

    static String id(int wall) {
        return "block-" + wall / 100 + ".wall-" + wall % 100;
    }

    Instant time(int minute) {
        return start.plus(Duration.ofMinutes(minute));
    }

    Readings between(int wall, int fromMinute, int toMinute) {
        return campaigns.get(wall % CAMPAIGNS).between(time(fromMinute), time(toMinute));
    }

    /** One reading as a building system sends it. */
    ProducerRecord<String, byte[]> reading(int wall, int minute) {
        StringBuilder json = new StringBuilder("{\"wall\":\"" + id(wall) + "\",\"time\":\"" + time(minute) + "\"");
        campaigns
                .get(wall % CAMPAIGNS)
                .traces()
                .forEach((channel, trace) ->
                        json.append(",\"").append(channel.key()).append("\":").append(trace.values()[minute]));
        return BrokerClients.record(
                Topic.SENSORS, id(wall), json.append('}').toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Sends a reading that was due at this {@link System#nanoTime}, and notes it if it completes the wall's hour. */
    void send(Producer<String, byte[]> producer, int wall, int minute, PosteriorLatencies latencies, long due) {
        if (Math.floorMod(time(minute).toEpochMilli() - WindowOffset.of(id(wall), HOUR), HOUR) < 60_000) {
            latencies.expect(id(wall), time(minute), due);
        }
        var unused = producer.send(reading(wall, minute));
    }

    /** Gives walls their first minutes, past ingest. The newest come first. */
    void fill(BrokerClients kafka, int fromWall, int toWall, int minutes) {
        List<List<byte[]>> histories = new ArrayList<>();
        for (int campaign = 0; campaign < CAMPAIGNS; campaign++) {
            List<ReadingsMessage.Batch> batches =
                    new ArrayList<>(ReadingsMessage.Batch.split(between(campaign, minutes - 2, minutes)));
            batches.addAll(ReadingsMessage.Batch.split(between(campaign, 0, minutes - 2)));
            histories.add(batches.stream().map(ReadingsMessage.Batch::encode).toList());
        }
        try (Producer<String, byte[]> producer = kafka.producer(Map.of())) {
            for (int wall = fromWall; wall < toWall; wall++) {
                for (byte[] batch : histories.get(wall % CAMPAIGNS)) {
                    var unused = producer.send(BrokerClients.record(Topic.READINGS, id(wall), batch));
                }
            }
        }
    }
}
