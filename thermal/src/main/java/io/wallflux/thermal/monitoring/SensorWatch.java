package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.monitoring.Alert.Kind;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Alerts on sensors that are silent, stuck or reversed. Times are in seconds since 1970. */
final class SensorWatch {
    private static final String REVERSED_PLATE = "reversed-plate";
    private static final long SHORTEST_FAULT = 3 * 3600;
    private static final long RECOVERY = 6 * 3600;
    private static final long REVERSAL_RECOVERY = 24 * 3600;

    private final List<Trouble> troubles = new ArrayList<>();
    private boolean allSilent;

    /** One alert that may be raised, and when its cause was last seen. */
    private static final class Trouble {
        final Kind kind;
        final Channel channel;
        boolean open;
        long lastSeen = Long.MIN_VALUE;

        Trouble(Kind kind, Channel channel) {
            this.kind = kind;
            this.channel = channel;
        }
    }

    SensorWatch() {
        for (Channel channel : Channel.values()) {
            troubles.add(new Trouble(Kind.SENSOR_SILENT, channel));
            troubles.add(new Trouble(Kind.SENSOR_STUCK, channel));
            if (channel.isFlux()) {
                troubles.add(new Trouble(Kind.SENSOR_REVERSED, channel));
            }
        }
    }

    void allSilent(Instant since, List<Alert> alerts) {
        if (!allSilent) {
            allSilent = true;
            String message =
                    "No readings have come since " + Wording.minute(since) + ". Check the logger and its link.";
            alerts.add(new Alert(since, Kind.SENSOR_SILENT, true, message, null, null, since));
        }
    }

    void observe(Window window, Posterior posterior, boolean newer, List<Alert> alerts) {
        if (allSilent && newer) {
            allSilent = false;
            alerts.add(new Alert(
                    window.span().end(), Kind.SENSOR_SILENT, false, "Readings are coming again.", null, null, null));
        }
        for (Trouble trouble : troubles) {
            if (trouble.kind == Kind.SENSOR_REVERSED) {
                followWarnings(trouble, window, posterior, alerts);
            } else {
                followFaults(trouble, window, alerts);
            }
        }
    }

    /** Goes by the faults' own times, so that one long window tells the same story as many short ones. */
    private static void followFaults(Trouble trouble, Window window, List<Alert> alerts) {
        Fault.Kind kind = trouble.kind == Kind.SENSOR_SILENT ? Fault.Kind.SILENT : Fault.Kind.STUCK;
        List<Fault> faults = window.faults().stream()
                .filter(fault -> fault.channel() == trouble.channel && fault.kind() == kind)
                .sorted(Comparator.comparing(Fault::start))
                .toList();
        for (Fault fault : faults) {
            long start = fault.start().getEpochSecond();
            long end = fault.end().getEpochSecond();
            if (end - start < SHORTEST_FAULT) {
                continue;
            }
            clearIfRecovered(trouble, window, start, alerts);
            if (!trouble.open && end > trouble.lastSeen) {
                trouble.open = true;
                String message = trouble.channel.key()
                        + (kind == Fault.Kind.SILENT ? " has sent nothing since " : " has read one value since ")
                        + Wording.minute(fault.start()) + ". Check the sensor and its connection.";
                Instant time = Instant.ofEpochSecond(Math.max(trouble.lastSeen, start + SHORTEST_FAULT));
                alerts.add(new Alert(time, trouble.kind, true, message, trouble.channel, null, fault.start()));
            }
            trouble.lastSeen = Math.max(trouble.lastSeen, end);
        }
        boolean ongoing = faults.stream().anyMatch(Fault::ongoing);
        if (!ongoing) {
            clearIfRecovered(trouble, window, window.span().end().getEpochSecond(), alerts);
        }
    }

    /** A sensor has recovered once it has given six hours of readings, which one that has left the window has not. */
    private static void clearIfRecovered(Trouble trouble, Window window, long until, List<Alert> alerts) {
        if (!trouble.open) {
            return;
        }
        Span span = window.span();
        double[] values = window.blocks().get(trouble.channel);
        long healthy = 0;
        long end = span.start().getEpochSecond();
        for (double value : values) {
            end += span.stepSeconds();
            if (end > trouble.lastSeen && end <= until && !Double.isNaN(value)) {
                healthy += span.stepSeconds();
            }
            if (healthy >= RECOVERY) {
                trouble.lastSeen = end;
                clear(trouble, Instant.ofEpochSecond(end), " is reading normally again.", alerts);
                return;
            }
        }
    }

    private static void followWarnings(Trouble trouble, Window window, Posterior posterior, List<Alert> alerts) {
        Instant end = window.span().end();
        for (Warning warning : posterior.warnings()) {
            if (warning.code().equals(REVERSED_PLATE) && concerns(warning, trouble.channel, window)) {
                if (!trouble.open) {
                    alerts.add(new Alert(end, trouble.kind, true, warning.message(), trouble.channel, null, null));
                }
                trouble.open = true;
                trouble.lastSeen = end.getEpochSecond();
                return;
            }
        }
        // A window that cannot tell, as in summer, is no sign that the plate was turned.
        if (trouble.open && posterior.status() != Status.UNIDENTIFIABLE) {
            boolean corrected = end.getEpochSecond() == trouble.lastSeen;
            if (corrected || end.getEpochSecond() - trouble.lastSeen >= REVERSAL_RECOVERY) {
                clear(trouble, end, " no longer reads against the flow of heat.", alerts);
            }
        }
    }

    /** The warning starts with its plate's name. One that names none is about every plate that the wall has. */
    private static boolean concerns(Warning warning, Channel plate, Window window) {
        Channel other = plate == Channel.Q_INT ? Channel.Q_EXT : Channel.Q_INT;
        return window.blocks().has(plate) && !warning.message().startsWith(other.key());
    }

    private static void clear(Trouble trouble, Instant time, String news, List<Alert> alerts) {
        trouble.open = false;
        alerts.add(new Alert(time, trouble.kind, false, trouble.channel.key() + news, trouble.channel, null, null));
    }

    void write(ByteBuffer out) {
        Watches.putFlag(out, allSilent);
        for (Trouble trouble : troubles) {
            Watches.putFlag(out, trouble.open);
            out.putLong(trouble.lastSeen);
        }
    }

    void read(ByteBuffer in) {
        allSilent = Watches.flag(in);
        for (Trouble trouble : troubles) {
            trouble.open = Watches.flag(in);
            trouble.lastSeen = in.getLong();
        }
    }
}
