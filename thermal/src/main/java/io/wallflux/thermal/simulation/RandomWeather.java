package io.wallflux.thermal.simulation;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * Seeded weather. Outside, a daily cycle of varying size is added to fronts that last days and spells of hours.
 * Inside, the room follows its timer, or runs free above the outside's mean when that is warmer. The sizes are
 * plausible for a temperate climate, and are fitted to no record.
 */
final class RandomWeather implements Weather {
    private static final double HOUR = 3600;
    private static final double YEAR = 365.2425 * HeatingTimer.DAY;
    private static final double COLDEST_SECOND = 20 * HeatingTimer.DAY;
    private static final double FRONT_KELVIN = 2.5;

    private final long seed;
    private final double room;
    private final double setback;
    private final double timerDelay;
    private final DoubleUnaryOperator mean;
    private final DoubleUnaryOperator swing;
    private final boolean mayRunFree;

    private RandomWeather(
            SplittableRandom random,
            double room,
            DoubleUnaryOperator mean,
            DoubleUnaryOperator swing,
            boolean mayRunFree) {
        this.seed = random.nextLong();
        this.setback = RegularWeather.SETBACK * random.nextDouble(0.6, 1.4);
        this.timerDelay = HOUR * random.nextDouble(-1, 1);
        this.room = room;
        this.mean = mean;
        this.swing = swing;
        this.mayRunFree = mayRunFree;
    }

    /** Weather whose season, a function of time, runs from -1 in midwinter to 1 in midsummer. */
    static RandomWeather temperate(long seed, DoubleUnaryOperator season) {
        SplittableRandom random = Seeds.stream(seed, Seeds.WEATHER);
        double room = random.nextDouble(18, 21);
        double annualMean = random.nextDouble(10, 13);
        double swing = random.nextDouble(0.7, 1.3);
        return new RandomWeather(
                random,
                room,
                seconds -> annualMean + 7 * season.applyAsDouble(seconds),
                seconds -> swing * (7.5 + 2.5 * season.applyAsDouble(seconds)),
                true);
    }

    static RandomWeather around(RegularWeather days, long seed) {
        double mean = RegularWeather.ROOM - days.meanDifference();
        return new RandomWeather(
                Seeds.stream(seed, Seeds.WEATHER),
                RegularWeather.ROOM,
                seconds -> mean,
                seconds -> days.swing(),
                false);
    }

    static double season(double seconds) {
        return -Math.cos(2 * Math.PI * ((seconds - COLDEST_SECOND) % YEAR) / YEAR);
    }

    @Override
    public double inside(double seconds) {
        double heated = room + setback * HeatingTimer.at(seconds - timerDelay);
        double occupancy = 0.3 * smoothNoise(4, seconds, 5 * HOUR);
        if (!mayRunFree) {
            return heated + occupancy;
        }
        double freeRunning = mean.applyAsDouble(seconds)
                + 3.5
                + 0.6 * fronts(seconds - 12 * HOUR)
                + RegularWeather.daily(seconds - 3 * HOUR);
        // A rounded maximum, because a thermostat takes over gradually.
        double gap = heated - freeRunning;
        return (heated + freeRunning + Math.sqrt(gap * gap + 0.5)) / 2 + occupancy;
    }

    @Override
    public double outside(double seconds) {
        double clearness = Math.max(0, 1 + 0.35 * smoothNoise(1, seconds, HeatingTimer.DAY));
        return mean.applyAsDouble(seconds)
                + fronts(seconds)
                + 0.6 * smoothNoise(2, seconds, 4 * HOUR)
                + 0.15 * smoothNoise(3, seconds, 0.7 * HOUR)
                + clearness * swing.applyAsDouble(seconds) / 2 * RegularWeather.daily(seconds);
    }

    private double fronts(double seconds) {
        return FRONT_KELVIN * smoothNoise(0, seconds, 2.3 * HeatingTimer.DAY);
    }

    private double smoothNoise(int curve, double seconds, double spacing) {
        return Seeds.smooth(seed + curve, seconds, spacing);
    }
}
