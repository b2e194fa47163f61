package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.monitoring.Alert.Kind;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** Alerts on sensors that are silent, stuck or reversed. Times are in seconds since 1970. */
final class SensorAlerts {
    // Judgements. A fault of under three hours costs at most a row or two of the regression. Recovery takes longer, so
    // that an intermittent fault is one alert, and for a reversal a whole daily cycle.
    private static final long SHORTEST_FAULT = 3 * 3600;
    private static final long RECOVERY = 6 * 3600;
    private static final long REVERSAL_RECOVERY = 24 * 3600;

    private final List<ChannelAlert> channelAlerts = new ArrayList<>();
    private boolean allSilent;

    /** @param seen those whose cause has ever been seen */
    record State(boolean allSilent, List<Seen> seen) {
        static final State NONE = new State(false, List.of());
    }

    record Seen(Kind kind, Channel channel, boolean open, long lastSeen) {}

    /** One alert that may be raised, and when its cause was last seen. */
    private static final class ChannelAlert {
        final Kind kind;
        final Channel channel;
        boolean open;
        long lastSeen = Long.MIN_VALUE;

        ChannelAlert(Kind kind, Channel channel, State state) {
            this.kind = kind;
            this.channel = channel;
            for (Seen seen : state.seen()) {
                if (seen.kind() == kind && seen.channel() == channel) {
                    open = seen.open();
                    lastSeen = seen.lastSeen();
                }
            }
        }
    }

    SensorAlerts(State state) {
        allSilent = state.allSilent();
        for (Channel channel : Channel.values()) {
            channelAlerts.add(new ChannelAlert(Kind.SENSOR_SILENT, channel, state));
            channelAlerts.add(new ChannelAlert(Kind.SENSOR_STUCK, channel, state));
            if (channel.isFlux()) {
                channelAlerts.add(new ChannelAlert(Kind.SENSOR_REVERSED, channel, state));
            }
        }
    }

    State state() {
        return new State(
                allSilent,
                channelAlerts.stream()
                        .filter(alert -> alert.lastSeen != Long.MIN_VALUE)
                        .map(alert -> new Seen(alert.kind, alert.channel, alert.open, alert.lastSeen))
                        .toList());
    }

    void allSilent(Instant since, List<Alert> alerts) {
        if (!allSilent) {
            allSilent = true;
            String message =
                    "No readings have come since " + AlertTimes.minute(since) + ". Check the logger and its link.";
            alerts.add(new Alert(since, Kind.SENSOR_SILENT, true, message, null, null, since));
        }
    }

    /**
     * Takes in the newest window.
     *
     * @param previous the end of the one before
     * @param amended whether the past has changed since then
     */
    void observe(Window window, Posterior posterior, long previous, boolean amended, List<Alert> alerts) {
        if (allSilent && window.span().end().getEpochSecond() > previous) {
            allSilent = false;
            alerts.add(new Alert(
                    window.span().end(), Kind.SENSOR_SILENT, false, "Readings are coming again.", null, null, null));
        }
        for (ChannelAlert alert : channelAlerts) {
            if (alert.kind == Kind.SENSOR_REVERSED) {
                followWarnings(alert, window, posterior, amended, alerts);
            } else {
                List<Alert> own = new ArrayList<>();
                followFaults(alert, window, amended, own);
                // A fault that was over before the previous window ended, and is only now known, is no news.
                for (int i = own.size() - 1; i > 0; i--) {
                    if (!own.get(i).raised() && own.get(i).time().getEpochSecond() <= previous) {
                        own.subList(--i, i + 2).clear();
                    }
                }
                alerts.addAll(own);
            }
        }
    }

    /** Goes by the faults' own times, so that one long window gives the same alerts as many short ones. */
    private static void followFaults(ChannelAlert alert, Window window, boolean amended, List<Alert> alerts) {
        Fault.Kind kind = alert.kind == Kind.SENSOR_SILENT ? Fault.Kind.SILENT : Fault.Kind.STUCK;
        List<Fault> faults = window.faults().stream()
                .filter(fault -> fault.channel() == alert.channel && fault.kind() == kind)
                .sorted(Comparator.comparing(Fault::start))
                .toList();
        if (alert.open && isGone(alert, faults, window, amended)) {
            alert.open = false;
            alert.lastSeen = Long.MIN_VALUE;
            alerts.add(new Alert(window.span().end(), alert.kind, false, Monitor.WITHDRAWN, alert.channel, null, null));
        }
        // A window that ends earlier than the last one may show a fault as ongoing again.
        alert.lastSeen = alert.lastSeen > window.span().end().getEpochSecond()
                ? window.span().start().getEpochSecond()
                : alert.lastSeen;
        for (Fault fault : faults) {
            long start = fault.start().getEpochSecond();
            long end = fault.end().getEpochSecond();
            if (end - start < SHORTEST_FAULT) {
                continue;
            }
            clearIfRecovered(alert, window, start, alerts);
            if (!alert.open && end > alert.lastSeen) {
                alert.open = true;
                String message = alert.channel.key()
                        + (kind == Fault.Kind.SILENT ? " has sent nothing since " : " has read one value since ")
                        + AlertTimes.minute(fault.start()) + ". Check the sensor and its connection."
                        + (kind == Fault.Kind.SILENT
                                ? " If it reports only on change, give it the setting 'hold'."
                                : "");
                Instant time = Instant.ofEpochSecond(Math.max(alert.lastSeen, start + SHORTEST_FAULT));
                alerts.add(new Alert(time, alert.kind, true, message, alert.channel, null, fault.start()));
            }
            alert.lastSeen = Math.max(alert.lastSeen, end);
        }
        if (faults.stream().noneMatch(Fault::ongoing)) {
            clearIfRecovered(alert, window, window.span().end().getEpochSecond(), alerts);
        }
    }

    /** Whether readings have taken the place of the fault that raised an alert, or an amendment has removed it. */
    private static boolean isGone(ChannelAlert alert, List<Fault> faults, Window window, boolean amended) {
        Span span = window.span();
        double[] values = window.blocks().get(alert.channel);
        long from = alert.lastSeen - SHORTEST_FAULT - span.start().getEpochSecond();
        boolean filled = from > 0
                && LongStream.rangeClosed(from / span.stepSeconds(), (from + SHORTEST_FAULT - 1) / span.stepSeconds())
                        .anyMatch(i -> i < values.length && !Double.isNaN(values[(int) i]));
        return (filled || amended)
                && faults.stream()
                        .noneMatch(
                                fault -> fault.ongoing() || fault.end().getEpochSecond() >= alert.lastSeen - RECOVERY);
    }

    /** A sensor has recovered once it has given six hours of readings, which one that has left the window has not. */
    private static void clearIfRecovered(ChannelAlert alert, Window window, long until, List<Alert> alerts) {
        if (!alert.open) {
            return;
        }
        Span span = window.span();
        long healthy = 0;
        long end = span.start().getEpochSecond();
        for (double value : window.blocks().get(alert.channel)) {
            end += span.stepSeconds();
            if (end > alert.lastSeen && end <= until && !Double.isNaN(value)) {
                healthy += span.stepSeconds();
            }
            if (healthy >= RECOVERY) {
                alert.lastSeen = end;
                clear(alert, Instant.ofEpochSecond(end), " is reading normally again.", alerts);
                return;
            }
        }
    }

    private static void followWarnings(
            ChannelAlert alert, Window window, Posterior posterior, boolean amended, List<Alert> alerts) {
        Instant end = window.span().end();
        for (Warning warning : posterior.warnings()) {
            if (warning.is(WarningCode.REVERSED_PLATE) && concerns(warning, alert, window)) {
                if (!alert.open) {
                    alerts.add(new Alert(end, alert.kind, true, warning.message(), alert.channel, null, null));
                }
                alert.open = true;
                alert.lastSeen = end.getEpochSecond();
                return;
            }
        }
        // A window that cannot tell, as in summer, is no sign that the plate was turned.
        if (alert.open && amended) {
            alert.open = false;
            alerts.add(new Alert(end, alert.kind, false, Monitor.WITHDRAWN, alert.channel, null, null));
        } else if (alert.open && posterior.status() != Status.UNIDENTIFIABLE) {
            boolean corrected = end.getEpochSecond() == alert.lastSeen;
            if (corrected || end.getEpochSecond() - alert.lastSeen >= REVERSAL_RECOVERY) {
                clear(alert, end, " no longer reads against the flow of heat.", alerts);
            }
        }
    }

    /** A warning that release 0.1.0 stored has no channels. It keeps an alert open, and raises one for a lone plate. */
    private static boolean concerns(Warning warning, ChannelAlert alert, Window window) {
        List<Channel> plates = window.blocks().values().keySet().stream()
                .filter(Channel::isFlux)
                .toList();
        return warning.channels().isEmpty()
                ? alert.open || plates.equals(List.of(alert.channel))
                : warning.channels().contains(alert.channel);
    }

    private static void clear(ChannelAlert alert, Instant time, String news, List<Alert> alerts) {
        alert.open = false;
        alerts.add(new Alert(time, alert.kind, false, alert.channel.key() + news, alert.channel, null, null));
    }
}
