package io.wallflux.preprocess;

import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.thermal.monitoring.MappingChange;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Amendments;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The last changes of a wall's mappings. It is stored as JSON, so the names of its components never change.
 */
record Remappings(List<Remapping> all) {
    static final Remappings NONE = new Remappings(List.of());

    /** These bound the stored value. Beyond them the oldest changes go, and readings that are sent again in pieces stay listed. */
    private static final int MOST_CHANGES = 32;

    private static final int MOST_SPANS = 64;

    /** A correction may end this long before the last reading, as one does whose end was picked on a chart. */
    private static final long CORRECTION_SLACK = WindowSchedule.HOUR;

    /**
     * One channel's.
     *
     * @param until the channel's last reading before it
     * @param converted the spans whose readings an earlier conversion gave; none if it was the sensor that changed
     */
    record Remapping(Channel channel, long until, List<Interval> converted) {
        /** Whether readings of the two conversions stand side by side, with nothing said of them. */
        boolean isUncorrected(Amendments amendments) {
            return !converted.isEmpty()
                    && amendments.corrections().stream()
                            .noneMatch(each -> each.channel() == channel && endsHere(each.from(), each.to()))
                    && amendments.exclusions().stream()
                            .noneMatch(each -> each.concerns(channel) && endsHere(each.from(), each.to()));
        }

        private boolean endsHere(@Nullable Instant from, @Nullable Instant to) {
            return to != null
                    && to.toEpochMilli() >= until - CORRECTION_SLACK
                    && (from == null || from.toEpochMilli() <= until);
        }
    }

    /** From one time up to but not including another. */
    record Interval(long from, long to) {}

    /** With a change of each of these channels, after its newest reading. */
    Remappings plus(ReadingsMessage.Remapped message, WatermarkTracker tracker) {
        List<Remapping> changes = new ArrayList<>(all);
        for (Channel channel : Channel.values()) {
            boolean conversion = message.conversions().contains(channel) && !channel.isWeather();
            long until =
                    channel.isWeather() ? tracker.watermark() : Math.min(tracker.watermark(), tracker.newest(channel));
            if (until != WatermarkTracker.NEVER
                    && (message.conversions().contains(channel)
                            || message.sensors().contains(channel))) {
                changes.add(
                        new Remapping(channel, until, conversion ? List.of(new Interval(0, until + 1)) : List.of()));
            }
        }
        return new Remappings(List.copyOf(changes.subList(Math.max(0, changes.size() - MOST_CHANGES), changes.size())));
    }

    /** Once these readings, which are stored, have been sent again. */
    Remappings without(Readings resent, ChunkStore chunks) {
        IncludedReadings stored = new IncludedReadings(chunks, Amendments.NONE);
        return new Remappings(all.stream()
                .map(each -> without(each, resent.traces().get(each.channel()), stored))
                .toList());
    }

    /** No reading after this can be one that is sent again under a new conversion. */
    long convertedUntil() {
        return all.stream()
                .filter(each -> !each.converted().isEmpty())
                .mapToLong(Remapping::until)
                .max()
                .orElse(WatermarkTracker.NEVER);
    }

    List<Remapping> uncorrected(Amendments amendments) {
        return all.stream().filter(each -> each.isUncorrected(amendments)).toList();
    }

    List<MappingChange> forMonitor(Amendments amendments) {
        return all.stream()
                .map(each -> new MappingChange(Instant.ofEpochMilli(each.until() + 1), each.isUncorrected(amendments)))
                .toList();
    }

    private static Remapping without(Remapping change, @Nullable Trace resent, IncludedReadings stored) {
        if (resent == null) {
            return change;
        }
        long first = resent.millis()[0];
        long end = resent.millis()[resent.size() - 1] + 1;
        List<Interval> left = change.converted().stream()
                .flatMap(span -> end <= span.from() || first >= span.to()
                        ? Stream.of(span)
                        : Stream.of(new Interval(span.from(), first), new Interval(end, span.to()))
                                .filter(part -> stored.firstBetween(part.from(), part.to(), change.channel()::equals)
                                        != Long.MAX_VALUE))
                .toList();
        return left.size() > MOST_SPANS ? change : new Remapping(change.channel(), change.until(), left);
    }
}
