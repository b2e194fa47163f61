package io.wallflux.formats.payload;

import io.wallflux.events.wall.Sensor;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.series.Channel;
import org.jspecify.annotations.Nullable;

/** One sensor feeding one channel of one wall. Two are never equal. */
final class Mapping {
    final Wall wall;
    final Channel channel;
    final Sensor sensor;
    final Layout layout;
    final Conversion conversion;

    /** The sensor's name as a series, if it could be a metric's. */
    final @Nullable Series series;

    /**
     * Prepares a mapping.
     *
     * @throws IllegalArgumentException with the sensor and the cause, if it cannot work
     */
    Mapping(Wall wall, Channel channel, Sensor sensor) {
        this.wall = wall;
        this.channel = channel;
        this.sensor = sensor;
        try {
            if (sensor.name().endsWith("/#") || (sensor.name() + "/").contains("/+/")) {
                throw new IllegalArgumentException("name must be one sensor's topic, with no wildcard");
            }
            layout = new Layout(sensor);
            conversion = Conversion.of(channel, sensor);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("sensors." + channel.key() + ": " + e.getMessage(), e);
        }
        series = sensor.preset() == null ? LineProtocol.seriesNamed(sensor.name()) : null;
    }

    /** The field that it takes from a metric. */
    String metricField() {
        return sensor.field() == null ? "value" : sensor.field();
    }
}
