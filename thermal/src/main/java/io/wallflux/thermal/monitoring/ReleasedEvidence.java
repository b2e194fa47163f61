package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.forcing.SiteGuess;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.AmendedReadings;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What release 0.1.0 had learnt of a wall whose readings it did not keep. It is stored as JSON, so the names of its
 * components never change.
 *
 * @param start the hour of the wall's last change, or of its first readings
 * @param changed whether that was a change
 * @param archived from the hours before {@code hours}; null if they gave no estimate
 * @param hours the last week's means
 */
public record ReleasedEvidence(
        long start,
        boolean changed,
        @Nullable Conductance archived,
        Blocks hours,
        @Nullable ChangeAlert changeAlert) {
    /** A history that starts this long before a change finds it again. */
    private static final int BEFORE_A_CHANGE_HOURS = 2 * Hours.WEEK;

    /** The history, with these hours where it has none. */
    public HourlyHistory fillingGapsOf(HourlyHistory history, Settings settings) {
        Blocks amended = amendedHours(settings.amendments());
        return week ->
                Stream.concat(history.week(week).stream(), Stream.of(amended)).toList();
    }

    public long firstWeek() {
        return Hours.week(first());
    }

    /**
     * Where a replay starts that builds on this. Null if the history has those readings itself, or if an amendment reaches
     * back to them: it cannot be applied to an estimate.
     */
    public @Nullable Checkpoint checkpoint(HourlyHistory history, Settings settings) {
        long needed = changed ? start - BEFORE_A_CHANGE_HOURS : start;
        Blocks then = history.between(needed, needed + Hours.DAY);
        if (Probes.count(then, Probes.of(then).plate()) > 0
                || amendsBefore(settings.amendments(), Hours.instant(first()))) {
            return null;
        }
        Period period =
                Period.startingAt(start).checkedUntil(first()).carrying(archived, Probes.of(hours), first(), settings);
        List<RecordedChange> changes = changed
                ? List.of(new RecordedChange(Hours.instant(start), RecordedChange.Source.DETECTED, null, null, null))
                : List.of();
        return new Checkpoint(first(), period, changes, changeAlert, null, DegreeDays.NONE, SiteGuess.NONE);
    }

    private long first() {
        return Hours.of(hours.span().start());
    }

    private boolean amendsBefore(Amendments amendments, Instant end) {
        Instant begin = Hours.instant(start);
        BiPredicate<@Nullable Instant, @Nullable Instant> overlaps =
                (from, to) -> (from == null || from.isBefore(end)) && (to == null || to.isAfter(begin));
        List<Channel> used = Probes.of(hours).channels();
        return amendments.corrections().stream()
                        .anyMatch(each -> used.contains(each.channel())
                                && (each.scale() != null || each.offset() != null)
                                && overlaps.test(each.from(), each.to()))
                || amendments.exclusions().stream()
                        .anyMatch(
                                each -> used.stream().anyMatch(each::concerns) && overlaps.test(each.from(), each.to()))
                || amendments.changes().stream().anyMatch(each -> overlaps.test(each.time(), each.time()));
    }

    /** Each mean counts as a reading in the middle of its hour. */
    private Blocks amendedHours(Amendments amendments) {
        Readings.Builder readings = Readings.builder();
        hours.values()
                .forEach((channel, values) -> IntStream.range(0, values.length)
                        .filter(t -> !Double.isNaN(values[t]))
                        .forEach(t -> readings.add(
                                channel,
                                hours.span()
                                        .timeOf(t)
                                        .plusSeconds(Hours.SECONDS / 2)
                                        .toEpochMilli(),
                                values[t])));
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        AmendedReadings.corrected(AmendedReadings.included(readings.build(), amendments), amendments)
                .traces()
                .forEach((channel, trace) -> {
                    double[] series = Hours.blank(hours.size());
                    for (int i = 0; i < trace.size(); i++) {
                        series[(int) (Hours.of(Instant.ofEpochMilli(trace.millis()[i])) - first())] = trace.values()[i];
                    }
                    values.put(channel, series);
                });
        return new Blocks(hours.span(), values);
    }
}
