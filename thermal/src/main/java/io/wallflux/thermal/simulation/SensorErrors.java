package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Tolerances;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;

/** The calibration errors of one set of sensors: each reads gain × value + zero, for as long as it is used. */
public final class SensorErrors {
    private static final double NORMAL_95 = 1.96;

    // The tolerances of a modest weather station: the gain of its pyranometer and anemometer, and its sky's zero in
    // W/m².
    private static final double STATION_GAIN = 0.05;
    private static final double SKY_ZERO = 10;

    private final Map<Channel, Calibration> calibrations = new EnumMap<>(Channel.class);

    /** Draws Gaussian errors, of which 95 % are within the tolerances. */
    public SensorErrors(Tolerances tolerances, long seed) {
        SplittableRandom random = Seeds.stream(seed, Seeds.CALIBRATION);
        for (Channel channel : Channel.values()) {
            double gain = random.nextGaussian() / NORMAL_95;
            double zero = random.nextGaussian() / NORMAL_95;
            calibrations.put(
                    channel,
                    switch (channel) {
                        case T_INT, T_EXT, AIR_INT, AIR_EXT ->
                            new Calibration(1, zero * tolerances.temperatureOffset());
                        case Q_INT, Q_EXT ->
                            new Calibration(1 + gain * tolerances.fluxGain(), zero * tolerances.fluxOffset());
                        case SUN, SUN_ON_WALL, WIND -> new Calibration(1 + gain * STATION_GAIN, 0);
                        case SKY -> new Calibration(1, zero * SKY_ZERO);
                    });
        }
    }

    /** What these sensors would have read. */
    public Readings applyTo(Readings exact) {
        Readings.Builder read = Readings.builder();
        calibrations.forEach((channel, calibration) -> {
            var trace = exact.traces().get(channel);
            for (int i = 0; trace != null && i < trace.size(); i++) {
                read.add(channel, trace.millis()[i], calibration.gain * trace.values()[i] + calibration.zero);
            }
        });
        return read.build();
    }

    private record Calibration(double gain, double zero) {}
}
