package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.series.Span;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the monitor's binary state of release 0.1.0, which is version 1. Version 2 differs only in how it lists the
 * sensors' alerts.
 *
 * @param evidence null if the monitor had no data
 */
public record ReleasedState(MonitorState state, @Nullable ReleasedEvidence evidence) {
    public static final int LAST_VERSION = 2;

    private static final List<Alert.Kind> SENSOR_KINDS =
            List.of(Alert.Kind.SENSOR_SILENT, Alert.Kind.SENSOR_STUCK, Alert.Kind.SENSOR_REVERSED);
    private static final int VERSION_1_CHANNELS = 6;

    /** Two counts, and four lagged temperatures on each side. */
    private static final int LAG_BYTES = 2 * Integer.BYTES + 8 * Double.BYTES;

    /** Throws IllegalArgumentException if the bytes are not such a state. */
    public static ReleasedState read(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] < 1 || bytes[0] > LAST_VERSION) {
            throw new IllegalArgumentException("This is not a monitoring state of version 1 to " + LAST_VERSION);
        }
        try {
            return read(ByteBuffer.wrap(bytes, 1, bytes.length - 1), bytes[0]);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException damage) {
            throw new IllegalArgumentException("The monitoring state is damaged", damage);
        }
    }

    private static ReleasedState read(ByteBuffer in, int version) {
        long newest = in.getLong();
        SensorAlerts.State sensors = new SensorAlerts.State(flag(in), sensorAlerts(in, version));
        boolean converged = flag(in);
        boolean worse = flag(in);
        ResultAlerts.State results = new ResultAlerts.State(converged, in.getLong(), in.getLong(), worse);
        ChangeAlert alert = changeAlert(in);
        boolean changed = flag(in);
        long checked = in.getLong();
        in.getLong(); // A step that had not lasted yet, which is found again.
        ReleasedEvidence evidence = flag(in) ? evidence(in, changed, alert) : null;
        return new ReleasedState(
                new MonitorState(
                        newest, checked, false, Findings.NONE, alert == null ? null : alert.raised(), sensors, results),
                evidence);
    }

    private static List<SensorAlerts.Seen> sensorAlerts(ByteBuffer in, int version) {
        List<SensorAlerts.Seen> seen = new ArrayList<>();
        for (int left = version == 1 ? 0 : in.getShort(); left > 0; left--) {
            seen.add(new SensorAlerts.Seen(
                    SENSOR_KINDS.get(in.get() - 1), Channel.ofId(in.get()), flag(in), in.getLong()));
        }
        for (int id = 0; version == 1 && id < VERSION_1_CHANNELS; id++) {
            for (Alert.Kind kind : SENSOR_KINDS.subList(0, Channel.ofId(id).isFlux() ? 3 : 2)) {
                seen.add(new SensorAlerts.Seen(kind, Channel.ofId(id), flag(in), in.getLong()));
            }
        }
        seen.removeIf(each -> each.lastSeen() == Long.MIN_VALUE);
        return seen;
    }

    private static @Nullable ChangeAlert changeAlert(ByteBuffer in) {
        boolean open = flag(in);
        boolean rose = flag(in);
        double formerR = in.getDouble();
        Instant began = Hours.instant(in.getLong());
        long lastMoved = in.getLong();
        // Its size was not stored, but for the sign. The least that raises it stands in.
        Double change = rose ? null : Double.valueOf(-0.1);
        String message = "The resistance " + (rose ? "rose" : "fell") + " around " + AlertTimes.date(began) + ".";
        return open
                ? new ChangeAlert(
                        new Alert(began, Alert.Kind.RESISTANCE_CHANGED, true, message, null, change, began),
                        rose,
                        formerR,
                        lastMoved)
                : null;
    }

    private static ReleasedEvidence evidence(ByteBuffer in, boolean changed, @Nullable ChangeAlert alert) {
        Probes probes = new Probes(Channel.ofId(in.get()), Channel.ofId(in.get()), Channel.ofId(in.get()));
        long start = in.getLong();
        in.getLong(); // A checksum.
        Span span = Span.of(Hours.instant(in.getLong()), Hours.SECONDS, Short.toUnsignedInt(in.getShort()));
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        for (int t = 0; t < span.samples(); t++) {
            for (Channel channel : probes.channels()) {
                values.computeIfAbsent(channel, unused -> new double[span.samples()])[t] = in.getFloat();
            }
        }
        in.position(in.position() + LAG_BYTES);
        return new ReleasedEvidence(
                start, changed, ReleasedRegression.read(in, probes), new Blocks(span, values), alert);
    }

    private static boolean flag(ByteBuffer in) {
        return in.get() != 0;
    }
}
