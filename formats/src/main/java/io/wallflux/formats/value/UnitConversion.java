package io.wallflux.formats.value;

import io.wallflux.thermal.faults.ErrorValues;
import io.wallflux.thermal.series.Channel;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sensor's number into a channel's value, for files and payloads alike: gain · toSi(scale · number + offset),
 * where a voltage is divided by the plate's sensitivity. A probe's error value stays 85 or -127.
 *
 * @param unit the unit that the user gave, which overrides any that the source states
 * @param gain -1 for a reversed sensor, times any further factor
 * @param sensitivity in µV per W/m²; NaN if none was given
 */
public record UnitConversion(
        Channel channel, @Nullable Unit unit, double scale, double offset, double gain, double sensitivity) {
    /** The conversion of a channel for which the user gave nothing. */
    public static UnitConversion defaults(Channel channel) {
        return new UnitConversion(channel, null, 1, 0, 1, Double.NaN);
    }

    /** The value in SI units; NaN if the unit does not suit the channel, or is a voltage without a sensitivity. */
    public double toSi(double number, Unit stated) {
        Unit used = unit != null ? unit : stated;
        double value = used.suits(channel) ? used.convert(scale * number + offset) : Double.NaN;
        return ErrorValues.preserved(channel, number, gain * (used.isVoltage() ? value / sensitivity : value));
    }
}
