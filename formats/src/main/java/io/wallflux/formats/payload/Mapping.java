package io.wallflux.formats.payload;

import static java.util.Objects.requireNonNullElse;

import io.wallflux.events.wall.Sensor;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.Unit;
import io.wallflux.formats.value.UnitConversion;
import io.wallflux.thermal.series.Channel;
import org.jspecify.annotations.Nullable;

/** One sensor feeding one channel of one wall. Two are never equal. */
final class Mapping {
    final Wall wall;
    final Channel channel;
    final Sensor sensor;
    final MessageLayout layout;
    final UnitConversion conversion;
    final DeviceChoice choice;

    /** The sensor's name as a series, if it could be a metric's. */
    final @Nullable MetricSeries series;

    /**
     * Prepares a mapping.
     *
     * @throws IllegalArgumentException with the sensor and the cause, if it cannot work
     */
    Mapping(Wall wall, Channel channel, Sensor sensor) {
        this.wall = wall;
        this.channel = channel;
        this.sensor = sensor;
        choice = new DeviceChoice(channel, sensor);
        try {
            if (sensor.name().endsWith("/#") || (sensor.name() + "/").contains("/+/")) {
                throw new IllegalArgumentException("name must be one sensor's topic, with no wildcard");
            }
            layout = new MessageLayout(channel, sensor);
            conversion = conversion(channel, sensor);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("sensors." + channel.key() + ": " + e.getMessage(), e);
        }
        series = sensor.preset() == null ? LineProtocol.seriesNamed(sensor.name()) : null;
    }

    static UnitConversion conversion(Channel channel, Sensor sensor) {
        String symbol = sensor.unit();
        Unit unit = symbol == null ? null : PayloadValues.unit(symbol);
        if (symbol != null && (unit == null || !unit.suits(channel))) {
            throw new IllegalArgumentException(
                    "unit must be " + Unit.choicesFor(channel) + ", not " + MessageText.quote(symbol));
        }
        if ((unit != null && unit.isVoltage()) != (sensor.sensitivity() != null)) {
            throw new IllegalArgumentException(
                    "a unit of V, mV or uV and a sensitivity, in µV per W/m², go together; give both or neither");
        }
        // The sensitivity is in the gain, as for readings already stored, so that a resent one matches to the last bit.
        double gain = requireNonNullElse(sensor.sign(), 1) / requireNonNullElse(sensor.sensitivity(), 1.0);
        return new UnitConversion(
                channel,
                unit,
                requireNonNullElse(sensor.scale(), 1.0),
                requireNonNullElse(sensor.offset(), 0.0),
                gain,
                1);
    }

    /** Whether a correction of the wall scales all new readings, as it would if they had come in another unit. */
    boolean isScaledByCorrection() {
        return wall.settings().toSettings().amendments().corrections().stream()
                .anyMatch(each -> each.channel() == channel
                        && each.to() == null
                        && Math.abs(requireNonNullElse(each.scale(), 1.0)) != 1);
    }

    /** The field that it takes from a metric. */
    String metricField() {
        return sensor.field() == null ? "value" : sensor.field();
    }
}
