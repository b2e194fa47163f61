package io.wallflux.thermal;

import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Predicate;

/** Other people's measurements, read by column number, since this module has no file reader. */
public final class MeasuredWalls {
    private MeasuredWalls() {}

    public static Readings london() {
        return read(
                "london-solid-wall.csv",
                Map.of(Channel.Q_INT, 1, Channel.Q_EXT, 2, Channel.T_INT, 3, Channel.T_EXT, 4),
                cells -> true);
    }

    /** One of the {@code .dat} files. */
    public static Readings logged(String name) {
        return read(name + ".dat", Map.of(Channel.AIR_INT, 1, Channel.AIR_EXT, 2, Channel.Q_INT, 5), cells -> true);
    }

    /** The rows that a U-value kit marks as its analysis period. */
    public static Readings kit(String name) {
        return read(
                name + ".csv",
                Map.of(Channel.Q_INT, 1, Channel.AIR_INT, 2, Channel.AIR_EXT, 3),
                cells -> cells[5].equals("1"));
    }

    private static Readings read(String name, Map<Channel, Integer> columns, Predicate<String[]> wanted) {
        Readings.Builder readings = Readings.builder();
        for (String line : Twin.lines(TestFiles.data("measured/" + name))) {
            String[] cells = line.split("[,;]", -1);
            if (line.startsWith("20") && wanted.test(cells)) {
                long time = LocalDateTime.parse(cells[0].replace(' ', 'T'))
                        .toInstant(ZoneOffset.UTC)
                        .toEpochMilli();
                columns.forEach((channel, column) -> readings.add(channel, time, Double.parseDouble(cells[column])));
            }
        }
        return readings.build();
    }
}
