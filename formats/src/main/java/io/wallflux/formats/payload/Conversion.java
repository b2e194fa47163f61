package io.wallflux.formats.payload;

import io.wallflux.events.wall.Sensor;
import io.wallflux.formats.file.Unit;
import io.wallflux.thermal.series.Channel;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * From a sensor's value to °C or W/m², in the same order as for a file's column.
 *
 * @param unit the mapping's, which overrides what a message states
 * @param gain the sign, over the sensitivity
 */
record Conversion(Channel channel, @Nullable Unit unit, double scale, double offset, double gain) {
    /** SenML's and Tasmota's spellings. */
    private static final Map<String, Unit> STATED =
            Map.of("Cel", Unit.CELSIUS, "C", Unit.CELSIUS, "F", Unit.FAHRENHEIT, "K", Unit.KELVIN, "W/m2", Unit.WATTS);

    /** For a value that names its channel itself. */
    static Conversion plain(Channel channel) {
        return new Conversion(channel, null, 1, 0, 1);
    }

    /**
     * A mapping's conversion.
     *
     * @throws IllegalArgumentException if the unit does not suit the channel
     */
    static Conversion of(Channel channel, Sensor sensor) {
        String symbol = sensor.unit();
        Unit unit = symbol == null ? null : STATED.getOrDefault(symbol, Unit.of(symbol));
        if (symbol != null && (unit == null || !unit.suits(channel))) {
            String wanted = channel.isFlux() ? "W/m2, Btu/h.ft2, V, mV or uV" : "C, F or K";
            throw new IllegalArgumentException("unit must be " + wanted + ", not " + Unusable.quoted(symbol));
        }
        if ((unit != null && unit.isVoltage()) != (sensor.sensitivity() != null)) {
            throw new IllegalArgumentException(
                    "a unit of V, mV or uV and a sensitivity, in µV per W/m², go together; give both or neither");
        }
        return new Conversion(
                channel,
                unit,
                Objects.requireNonNullElse(sensor.scale(), 1.0),
                Objects.requireNonNullElse(sensor.offset(), 0.0),
                Objects.requireNonNullElse(sensor.sign(), 1) / Objects.requireNonNullElse(sensor.sensitivity(), 1.0));
    }

    /** Converts a value, given the unit that its message states, if any. */
    double apply(double value, @Nullable String stated) throws Unusable {
        double scaled = value * scale + offset;
        if (unit != null) {
            return gain * unit.convert(scaled);
        }
        if (stated == null) {
            return gain * scaled;
        }
        Unit found = STATED.containsKey(stated) ? STATED.get(stated) : Unit.of(stated);
        if (found == null || !found.suits(channel) || found.isVoltage()) {
            throw new Unusable(
                    Reason.WRONG_UNIT,
                    Unusable.quoted(stated) + " is not a unit of " + channel.key()
                            + "; a unit in the wall's mapping overrides it");
        }
        return gain * found.convert(scaled);
    }
}
