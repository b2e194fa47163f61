package io.wallflux.ingest.delivery;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Where in time one wall's readings in an upload lie, by day. */
final class UploadSpan {
    private static final long DAY = 86_400_000;

    // Judgements. Wrongly dated rows lie apart from the rest, and are few in number and as a share.
    private static final long APART = 7 * DAY;
    private static final int FEW = 1000;
    private static final double FEW_SHARE = 0.25;

    private final NavigableMap<Long, Day> days = new TreeMap<>();
    private Day current = new Day(Long.MIN_VALUE);
    private long total;

    private static final class Day {
        final long number;
        long newest = Long.MIN_VALUE;
        int readings;

        Day(long number) {
            this.number = number;
        }
    }

    static UploadSpan of(Readings readings) {
        UploadSpan span = new UploadSpan();
        readings.traces().forEach((channel, trace) -> {
            for (long millis : trace.millis()) {
                span.add(channel, millis);
            }
        });
        return span;
    }

    /** The weather does not count, as it does not move a wall's time. */
    void add(Channel channel, long millis) {
        if (!channel.isWeather()) {
            long number = Math.floorDiv(millis, DAY);
            if (number != current.number) {
                current = days.computeIfAbsent(number, Day::new);
            }
            current.newest = Math.max(current.newest, millis);
            current.readings++;
            total++;
        }
    }

    /** The time of the newest reading, but for a few that lie far ahead of the rest. */
    OptionalLong endOfBulk() {
        long newer = 0;
        long end = 0;
        long previous = Long.MAX_VALUE;
        for (Day day : days.descendingMap().values()) {
            end = day.newest + APART < previous ? day.newest : end;
            previous = day.newest;
            newer += day.readings;
            if (newer > Math.min(FEW, FEW_SHARE * total)) {
                return OptionalLong.of(end);
            }
        }
        return OptionalLong.empty();
    }
}
