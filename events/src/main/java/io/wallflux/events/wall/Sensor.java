package io.wallflux.events.wall;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * Where a channel's values come from, and how they get its unit: times {@code scale}, plus {@code offset}, from
 * {@code unit}, times {@code sign}.
 *
 * @param name an MQTT topic, a Kafka topic with {@code /key}, a SenML name, or a measurement with tags
 * @param field a metric's field, or a key or JSON pointer in a message; none for a bare number
 * @param where which messages to take, where several devices share the name
 * @param time the key or JSON pointer of the time in a message; with none, the time is that of arrival
 * @param zone the zone of times that state none
 * @param sensitivity a flux plate's or a pyranometer's, in µV per W/m², where the unit is a voltage
 * @param ignoreQuality whether to take values whatever their status or quality says
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Sensor(
        String name,
        @Nullable String field,
        @Nullable Where where,
        @Nullable String time,
        @Nullable String zone,
        @Nullable Preset preset,
        @Nullable String unit,
        @Nullable Double sensitivity,
        @Nullable Double scale,
        @Nullable Double offset,
        @Nullable Integer sign,
        @Nullable Boolean ignoreQuality) {
    /** The most characters in a name, a field or a pointer. */
    public static final int LONGEST_NAME = 512;

    public Sensor {
        if (TextFields.checked("name", name, LONGEST_NAME) == null) {
            throw new IllegalArgumentException("A sensor needs a name");
        }
        field = TextFields.checked("field", field, LONGEST_NAME);
        time = TextFields.checked("time", time, LONGEST_NAME);
        unit = TextFields.checked("unit", unit, LONGEST_NAME);
        zone = TextFields.checked("zone", zone, LONGEST_NAME);
        if (zone != null) {
            try {
                zone = ZoneId.of(zone).getId();
            } catch (DateTimeException e) {
                throw new IllegalArgumentException(
                        "zone must be a name such as Europe/London or an offset such as +01:00, not '" + zone + "'", e);
            }
        }
        if (sensitivity != null && !(sensitivity > 0 && Double.isFinite(sensitivity))) {
            throw new IllegalArgumentException("sensitivity must be positive, not " + sensitivity);
        }
        if (scale != null && (scale == 0 || !Double.isFinite(scale))) {
            throw new IllegalArgumentException("scale must be finite and not zero, not " + scale);
        }
        if (offset != null && !Double.isFinite(offset)) {
            throw new IllegalArgumentException("offset must be finite, not " + offset);
        }
        if (sign != null && sign != 1 && sign != -1) {
            throw new IllegalArgumentException("sign must be 1 or -1, not " + sign);
        }
    }

    /** What tells this sensor from another, however it is converted: its name, field and {@code where}, a line each. */
    public String identity() {
        return name + (field == null ? "" : "\n" + field) + (where == null || where.isEmpty() ? "" : "\n" + where);
    }
}
