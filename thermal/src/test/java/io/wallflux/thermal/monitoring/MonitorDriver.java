package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Feeds a monitor as the stream would, with whatever verdict and faults a test sets. */
final class MonitorDriver {
    static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    static final int HOUR = 12;
    static final int DAY = 24 * HOUR;

    final List<Alert> alerts = new ArrayList<>();
    MonitorState state = MonitorState.EMPTY;
    LongRun longRun;
    Settings settings = Settings.builder().exposure(Exposure.SHELTERED).build();
    List<MappingChange> mappings = List.of();
    ReleasedEvidence released;
    Double designU;
    Status status = Status.PROVISIONAL;
    List<Warning> warnings = List.of();
    List<Fault> faults = List.of();

    private final NavigableMap<Long, Blocks> weeks = new TreeMap<>();
    private final NavigableMap<Long, Checkpoint> checkpoints = new TreeMap<>();
    private boolean amended;

    /** Consecutive runs of 5-minute readings from {@link #START}, as blocks. */
    static Blocks blocks(Readings... parts) {
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        for (Channel channel : parts[0].traces().keySet()) {
            values.put(
                    channel,
                    Arrays.stream(parts)
                            .flatMapToDouble(part ->
                                    Arrays.stream(part.traces().get(channel).values()))
                            .toArray());
        }
        return new Blocks(Span.of(START, 300, values.get(Channel.Q_INT).length), values);
    }

    static Instant hour(int hour) {
        return START.plusSeconds(3600L * hour);
    }

    /** A window that rolls at seven days, every so many blocks and at the end. */
    MonitorDriver roll(Blocks blocks, int every) {
        for (int end = every; end < blocks.size() + every; end += every) {
            int to = Math.min(end, blocks.size());
            feed(blocks.slice(Math.max(0, to - 7 * DAY), to));
        }
        return this;
    }

    MonitorDriver feed(Blocks blocks) {
        Instant end = blocks.span().end();
        List<Fault> seen = faults.stream()
                .filter(fault -> fault.start().isBefore(end)
                        && fault.end().isAfter(blocks.span().start()))
                .map(fault -> fault.end().isBefore(end)
                        ? fault
                        : new Fault(fault.channel(), fault.kind(), fault.start(), end, 0, true))
                .toList();
        Window window = new Window(blocks, blocks, Map.of(), seen, List.of());
        replay(blocks);
        return take(Monitor.observed(state, window, posterior(blocks, seen), designU));
    }

    Posterior posterior(Blocks blocks, List<Fault> seen) {
        Estimate u = new Estimate(2.0, 0.02, 1.96, 2.04, 1.89, 2.11);
        return new Posterior(
                Method.FIELD,
                Model.LAYERED,
                blocks.span(),
                status,
                "",
                Estimate.UNKNOWN,
                u,
                Estimate.UNKNOWN,
                null,
                null,
                List.of(),
                new AverageResult(null, null, null, null, false, List.of()),
                null,
                warnings,
                seen,
                List.of());
    }

    /** Makes the next window one that follows a change of settings. */
    MonitorDriver amend(Amendments amendments) {
        settings = settings.toBuilder().amendments(amendments).build();
        checkpoints.clear();
        amended = true;
        return this;
    }

    MonitorDriver take(Monitor.Update update) {
        state = update.state();
        longRun = state.findings().longRun();
        alerts.addAll(update.alerts());
        return this;
    }

    /** Lays the blocks' whole hours over those before, and replays from the first week that this changes. */
    private void replay(Blocks blocks) {
        long first = Hours.of(blocks.span().start().plusSeconds(3599));
        long end = Hours.check(Hours.of(blocks.span().end()));
        Map<Channel, double[]> means = new EnumMap<>(Channel.class);
        int offset = (int) Duration.between(blocks.span().start(), Hours.instant(first))
                        .toMinutes()
                / 5;
        int size = (int) Math.max(0, end - first);
        blocks.values()
                .forEach((channel, values) -> means.put(
                        channel,
                        IntStream.range(0, size)
                                .mapToDouble(t -> Arrays.stream(values, offset + t * HOUR, offset + (t + 1) * HOUR)
                                                .sum()
                                        / HOUR)
                                .toArray()));
        Blocks hours = new Blocks(Span.of(Hours.instant(first), Hours.SECONDS, size), means);
        for (long week = Hours.week(first); week <= Hours.week(Math.max(first, end - 1)); week++) {
            Blocks before = weeks.get(week);
            Blocks after = Hours.joined(
                    before == null ? List.of(hours) : List.of(hours, before),
                    week * Hours.WEEK,
                    (week + 1) * Hours.WEEK);
            if (before == null
                    || after.values().keySet().stream()
                            .anyMatch(channel -> !Arrays.equals(before.get(channel), after.get(channel)))) {
                checkpoints.tailMap(week, false).clear();
            }
            weeks.put(week, after);
        }
        HourlyHistory own = week -> Stream.ofNullable(weeks.get(week)).toList();
        Checkpoint carried = released == null ? null : released.checkpoint(own, settings);
        Checkpoint from = !checkpoints.isEmpty()
                ? checkpoints.lastEntry().getValue()
                : carried != null
                        ? carried
                        : Checkpoint.before(
                                Math.min(weeks.firstKey(), released == null ? Long.MAX_VALUE : released.firstWeek()));
        Replay replay = new Replay(
                from, released == null ? own : released.fillingGapsOf(own, settings), settings, designU, mappings);
        long until = Math.max(end, state.announced());
        for (long week = Hours.week(from.hour()) + 1; week * Hours.WEEK < until; week++) {
            checkpoints.put(week, replay.advance(week * Hours.WEEK).checkpoint());
        }
        take(Monitor.replayed(state, replay.advance(until), true, amended));
        amended = false;
    }

    /** The alerts in short, such as {@code +sensor-stuck} and {@code -sensor-stuck}. */
    List<String> alertKeys() {
        return alerts.stream()
                .map(alert -> (alert.raised() ? "+" : "-") + alert.kind().key())
                .toList();
    }
}
