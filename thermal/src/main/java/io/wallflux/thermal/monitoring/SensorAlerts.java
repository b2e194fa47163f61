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
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Alerts on sensors that are silent, stuck or reversed. Times are in seconds since 1970. */
final class SensorAlerts {
    // Judgements. A fault of under three hours costs at most a row or two of the regression. Recovery takes longer, so
    // that an intermittent fault is one alert, and for a reversal a whole daily cycle.
    private static final long SHORTEST_FAULT = 3 * 3600;
    private static final long RECOVERY = 6 * 3600;
    private static final long REVERSAL_RECOVERY = 24 * 3600;

    // Stored, so they never change.
    private static final int SILENT_ID = 1;
    private static final int STUCK_ID = 2;
    private static final int REVERSED_ID = 3;
    private static final List<Channel> VERSION_1_CHANNELS =
            List.of(Channel.T_INT, Channel.T_EXT, Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT, Channel.Q_EXT);

    private final List<ChannelAlert> channelAlerts = new ArrayList<>();
    private boolean allSilent;

    /** One alert that may be raised, and when its cause was last seen. */
    private static final class ChannelAlert {
        final Kind kind;
        final int kindId;
        final Channel channel;
        boolean open;
        long lastSeen = Long.MIN_VALUE;

        ChannelAlert(Kind kind, int kindId, Channel channel) {
            this.kind = kind;
            this.kindId = kindId;
            this.channel = channel;
        }
    }

    SensorAlerts() {
        for (Channel channel : Channel.values()) {
            channelAlerts.add(new ChannelAlert(Kind.SENSOR_SILENT, SILENT_ID, channel));
            channelAlerts.add(new ChannelAlert(Kind.SENSOR_STUCK, STUCK_ID, channel));
            if (channel.isFlux()) {
                channelAlerts.add(new ChannelAlert(Kind.SENSOR_REVERSED, REVERSED_ID, channel));
            }
        }
    }

    void allSilent(Instant since, List<Alert> alerts) {
        if (!allSilent) {
            allSilent = true;
            String message =
                    "No readings have come since " + AlertTimes.minute(since) + ". Check the logger and its link.";
            alerts.add(new Alert(since, Kind.SENSOR_SILENT, true, message, null, null, since));
        }
    }

    void observe(Window window, Posterior posterior, boolean newer, List<Alert> alerts) {
        if (allSilent && newer) {
            allSilent = false;
            alerts.add(new Alert(
                    window.span().end(), Kind.SENSOR_SILENT, false, "Readings are coming again.", null, null, null));
        }
        for (ChannelAlert alert : channelAlerts) {
            if (alert.kind == Kind.SENSOR_REVERSED) {
                followWarnings(alert, window, posterior, alerts);
            } else {
                followFaults(alert, window, alerts);
            }
        }
    }

    /** Goes by the faults' own times, so that one long window gives the same alerts as many short ones. */
    private static void followFaults(ChannelAlert alert, Window window, List<Alert> alerts) {
        Fault.Kind kind = alert.kind == Kind.SENSOR_SILENT ? Fault.Kind.SILENT : Fault.Kind.STUCK;
        List<Fault> faults = window.faults().stream()
                .filter(fault -> fault.channel() == alert.channel && fault.kind() == kind)
                .sorted(Comparator.comparing(Fault::start))
                .toList();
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
                        + AlertTimes.minute(fault.start()) + ". Check the sensor and its connection.";
                Instant time = Instant.ofEpochSecond(Math.max(alert.lastSeen, start + SHORTEST_FAULT));
                alerts.add(new Alert(time, alert.kind, true, message, alert.channel, null, fault.start()));
            }
            alert.lastSeen = Math.max(alert.lastSeen, end);
        }
        if (faults.stream().noneMatch(Fault::ongoing)) {
            clearIfRecovered(alert, window, window.span().end().getEpochSecond(), alerts);
        }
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

    private static void followWarnings(ChannelAlert alert, Window window, Posterior posterior, List<Alert> alerts) {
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
        if (alert.open && posterior.status() != Status.UNIDENTIFIABLE) {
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

    /** Writes those whose cause has ever been seen, each under its ids. */
    void write(ByteBuffer out) {
        List<ChannelAlert> seen = channelAlerts.stream()
                .filter(alert -> alert.lastSeen != Long.MIN_VALUE)
                .toList();
        WorkingState.putFlag(out, allSilent).putShort((short) seen.size());
        for (ChannelAlert alert : seen) {
            out.put((byte) alert.kindId).put((byte) alert.channel.id());
            WorkingState.putFlag(out, alert.open).putLong(alert.lastSeen);
        }
    }

    void read(ByteBuffer in, int version) {
        allSilent = WorkingState.flag(in);
        if (version > 1) {
            for (int left = in.getShort(); left > 0; left--) {
                readAlert(in.get(), Channel.ofId(in.get()), in);
            }
            return;
        }
        for (Channel channel : VERSION_1_CHANNELS) {
            readAlert(SILENT_ID, channel, in);
            readAlert(STUCK_ID, channel, in);
            if (channel.isFlux()) {
                readAlert(REVERSED_ID, channel, in);
            }
        }
    }

    private void readAlert(int kindId, Channel channel, ByteBuffer in) {
        ChannelAlert alert = channelAlerts.stream()
                .filter(each -> each.kindId == kindId && each.channel == channel)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Unknown alert " + kindId + " on " + channel.key()));
        alert.open = WorkingState.flag(in);
        alert.lastSeen = in.getLong();
    }
}
