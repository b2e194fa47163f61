package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.util.BitSet;

/** The values by which a DS18B20, the commonest digital probe, says that it has no temperature. */
public final class ErrorValues {
    /** Read before its first conversion, and so for good from a probe that keeps losing its power. */
    public static final double POWER_ON = 85;

    /** Given by its drivers for a probe that does not answer. */
    public static final double DISCONNECTED = -127;

    private static final double NEAR_POWER_ON = 5; // A dark roof can truly reach 85 °C, but from nearby.
    private static final double EXTREME = 60; // °C either way. No calibration brings an error value within this.
    private static final double ROUNDING = 1e-4;

    /** Degrees, and the fixed-point forms in which drivers and gateways pass them on. */
    private static final double[] COUNTS_PER_DEGREE = {1, 10, 16, 100, 128, 1000};

    private ErrorValues() {}

    /**
     * A converted value, unless the sensor's number is an error value: that stays 85 or -127, whatever the calibration.
     * The converted value tells an error from the same number in another unit, as 85 °F or -127 tenths of a degree.
     */
    public static double preserved(Channel channel, double number, double converted) {
        if (!channel.isTemperature() || converted == number || !(Math.abs(converted) > EXTREME)) {
            return converted;
        }
        return encodes(number, POWER_ON) ? POWER_ON : encodes(number, DISCONNECTED) ? DISCONNECTED : converted;
    }

    public static boolean isDisconnected(Channel channel, double value) {
        return channel.isTemperature() && value == DISCONNECTED;
    }

    private static boolean encodes(double number, double celsius) {
        for (double counts : COUNTS_PER_DEGREE) {
            double degrees = number / counts;
            if (Math.abs(degrees - celsius) < ROUNDING
                    || Math.abs(degrees - (1.8 * celsius + 32)) < ROUNDING
                    || Math.abs(degrees - (celsius + 273.15)) < ROUNDING) {
                return true;
            }
        }
        return false;
    }

    /** The readings that are error values, or impossible for any other reason. */
    static BitSet find(Channel channel, Trace trace) {
        BitSet found = new BitSet();
        double lastGood = Double.NaN;
        for (int i = 0; i < trace.size(); i++) {
            double value = trace.values()[i];
            boolean powerOn = channel.isTemperature()
                    && Math.abs(value - POWER_ON) < ROUNDING
                    && !(Math.abs(lastGood - value) <= NEAR_POWER_ON);
            if (powerOn || !channel.isPossible(value)) {
                found.set(i);
            } else {
                lastGood = value;
            }
        }
        return found;
    }
}
