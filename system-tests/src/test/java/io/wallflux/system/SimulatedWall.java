package io.wallflux.system;

import io.wallflux.formats.file.CleanCsv;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;

/** A simulated campaign, with a reading of each channel every five minutes unless it is {@link #dense}. */
record SimulatedWall(String id, Readings readings) {
    static SimulatedWall of(String id, Build build, String start, Duration length) {
        long seed = id.hashCode();
        return new SimulatedWall(
                id,
                Simulation.of(build.varied(seed))
                        .seed(seed)
                        .start(Instant.parse(start))
                        .begin()
                        .run(length));
    }

    /** Three days at a reading every five seconds, with random digits that do not compress: over a megabyte in a store. */
    static SimulatedWall dense(String id) {
        Random random = new Random(id.hashCode());
        Readings.Builder readings = Readings.builder();
        long start = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
        for (long time = start; time < start + Duration.ofDays(3).toMillis(); time += 5000) {
            readings.add(Channel.T_INT, time, 20 + random.nextDouble());
            readings.add(Channel.T_EXT, time, 5 + random.nextDouble());
            readings.add(Channel.Q_INT, time, 25 + random.nextDouble());
        }
        return new SimulatedWall(id, readings.build());
    }

    int size() {
        return readings.traces().get(Channel.Q_INT).size();
    }

    Instant time(int row) {
        return Instant.ofEpochMilli(readings.traces().get(Channel.Q_INT).millis()[row]);
    }

    /** The end of the block that holds a row. */
    Instant blockEnd(int row) {
        return time(row).plus(Duration.ofMinutes(5));
    }

    /** One row as a user sends it, with these channels. */
    String json(int row, Collection<Channel> channels) {
        StringBuilder json = new StringBuilder("{\"wall\":\"" + id + "\",\"time\":\"" + time(row) + "\"");
        channels.forEach(channel -> json.append(
                ",\"" + channel.key() + "\":" + readings.traces().get(channel).values()[row]));
        return json.append('}').toString();
    }

    /** Rows from {@code from} up to but not including {@code to}, as a JSON array. */
    String json(int from, int to) {
        List<String> rows = new ArrayList<>();
        for (int row = from; row < to; row++) {
            rows.add(json(row, readings.traces().keySet()));
        }
        return "[" + String.join(",", rows) + "]";
    }

    Path writeCsv(Path directory) throws IOException {
        StringBuilder csv = new StringBuilder();
        CleanCsv.write(readings, csv);
        return Files.writeString(directory.resolve(id + ".csv"), csv);
    }
}
