package io.wallflux.thermal.simulation;

/** See {@link Weather#regular}. */
record RegularWeather(double meanDifference, double swing, Heating heating) implements Weather {
    static final double ROOM = 20;
    static final double SETBACK = 4;

    private static final double WARMEST_SECOND = 15 * 3600;

    RegularWeather {
        if (!(Math.abs(meanDifference) <= 60)) {
            throw new IllegalArgumentException("The mean difference must be from -60 to 60 K, not " + meanDifference);
        }
        if (!(swing >= 0 && swing <= 50)) {
            throw new IllegalArgumentException("The swing must be from 0 to 50 K, not " + swing);
        }
    }

    /** The day's course, from -1 at 3 o'clock to 1 at 15 o'clock. */
    static double daily(double seconds) {
        return Math.cos(2 * Math.PI * ((seconds - WARMEST_SECOND) % HeatingTimer.DAY) / HeatingTimer.DAY);
    }

    static double timedRoom(double seconds) {
        return ROOM + SETBACK * HeatingTimer.at(seconds);
    }

    @Override
    public double inside(double seconds) {
        return heating == Heating.TIMER ? timedRoom(seconds) : ROOM;
    }

    @Override
    public double outside(double seconds) {
        return ROOM - meanDifference + swing / 2 * daily(seconds);
    }
}
