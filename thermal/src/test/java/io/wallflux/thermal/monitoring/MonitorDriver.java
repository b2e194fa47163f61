package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Feeds a monitor as the stream would, through stored bytes, with whatever verdict and faults a test sets. */
final class MonitorDriver {
    static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    static final int HOUR = 12;
    static final int DAY = 24 * HOUR;

    final List<Alert> alerts = new ArrayList<>();
    MonitorState state = MonitorState.EMPTY;
    LongRun longRun;
    Double designU;
    Status status = Status.PROVISIONAL;
    List<Warning> warnings = List.of();
    List<Fault> faults = List.of();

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
        Estimate u = new Estimate(2.0, 0.02, 1.96, 2.04, 1.89, 2.11);
        Posterior posterior = new Posterior(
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
        Window window = new Window(blocks, blocks, Map.of(), seen, List.of());
        return take(Monitor.update(state, window, Settings.DEFAULTS, new Fit(posterior, new double[0], null), designU));
    }

    MonitorDriver take(Monitor.Update update) {
        state = MonitorState.fromBytes(update.state().toBytes());
        longRun = update.longRun();
        alerts.addAll(update.alerts());
        return this;
    }

    /** The alerts in short, such as {@code +sensor-stuck} and {@code -sensor-stuck}. */
    List<String> alertKeys() {
        return alerts.stream()
                .map(alert -> (alert.raised() ? "+" : "-") + alert.kind().key())
                .toList();
    }
}
