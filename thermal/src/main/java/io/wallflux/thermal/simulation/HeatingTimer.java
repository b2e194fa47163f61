package io.wallflux.thermal.simulation;

import java.util.Arrays;

/** A room's daily swing about its mean when it is heated from 6 to 9 and from 16 to 22 o'clock. */
final class HeatingTimer {
    static final double DAY = 86_400;

    private static final int MINUTES = 1440;
    private static final double WARMING_MINUTES = 45;
    private static final double COOLING_MINUTES = 240;
    private static final double AIR_LAG_MINUTES = 10;
    private static final double[] PROFILE = profile();

    private HeatingTimer() {}

    /** The departure from the day's mean, as a fraction of the setback, at a time in seconds since 1970. */
    static double at(double seconds) {
        double minute = (seconds / DAY - Math.floor(seconds / DAY)) * MINUTES;
        int before = Math.min((int) minute, MINUTES - 1);
        return PROFILE[before] + (minute - before) * (PROFILE[(before + 1) % MINUTES] - PROFILE[before]);
    }

    static boolean isOn(double seconds) {
        int hour = Math.floorMod((long) Math.floor(seconds / 3600), 24);
        return (hour >= 6 && hour < 9) || (hour >= 16 && hour < 22);
    }

    private static double[] profile() {
        double[] profile = new double[MINUTES];
        double radiators = 0;
        double air = 0;
        for (int step = 0; step < 5 * MINUTES; step++) {
            boolean on = isOn(60.0 * step);
            radiators += on ? (1 - radiators) / WARMING_MINUTES : -radiators / COOLING_MINUTES;
            air += (radiators - air) / AIR_LAG_MINUTES;
            profile[step % MINUTES] = air;
        }
        double mean = Arrays.stream(profile).sum() / MINUTES;
        return Arrays.stream(profile).map(value -> value - mean).toArray();
    }
}
