package io.wallflux.preprocess;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.window.AmendedReadings;
import java.util.Objects;
import java.util.function.Predicate;

/** A wall's stored readings, less those that its settings exclude. */
record IncludedReadings(ChunkStore chunks, Amendments amendments) {
    /** Visits those before a time, an hour's at a time and newest first, while the visitor says to. */
    void backwardsFrom(long end, Predicate<Readings> visitor) {
        chunks.scanBackwards(beforeExclusions(end), hour -> visit(hour, visitor));
    }

    /** The time of the last before a time; {@link WatermarkTracker#NEVER} if there is none. */
    long lastBefore(long end) {
        long[] last = {WatermarkTracker.NEVER};
        backwardsFrom(end, hour -> {
            last[0] = ReadingOperations.last(hour);
            return false;
        });
        return last[0];
    }

    /** The time of the first from one time up to another, of some channels; Long.MAX_VALUE if there is none. */
    long firstBetween(long from, long to, Predicate<Channel> channels) {
        long[] first = {Long.MAX_VALUE};
        chunks.scan(
                from,
                to,
                stored -> visit(stored, hour -> {
                    hour.traces()
                            .forEach((channel, trace) -> first[0] =
                                    channels.test(channel) ? Math.min(first[0], trace.millis()[0]) : first[0]);
                    return first[0] == Long.MAX_VALUE;
                }));
        return first[0];
    }

    private boolean visit(Readings stored, Predicate<Readings> visitor) {
        Readings included = AmendedReadings.included(stored, amendments);
        return included.isEmpty() || visitor.test(included);
    }

    /** Skips what is excluded for good, which grows for as long as the sensors go on. */
    private long beforeExclusions(long end) {
        return amendments.exclusions().stream()
                .filter(each -> each.channel() == null && each.to() == null)
                .mapToLong(each -> Objects.requireNonNull(each.from()).toEpochMilli())
                .reduce(end, Math::min);
    }
}
