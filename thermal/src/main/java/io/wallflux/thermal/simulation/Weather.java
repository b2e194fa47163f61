package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Trace;
import org.jspecify.annotations.Nullable;

/**
 * The air temperatures on both sides of a wall, in °C, at any time in seconds since 1970. The same time always gives
 * the same value. Days follow the UTC clock.
 */
public interface Weather {
    double inside(double seconds);

    double outside(double seconds);

    /** A temperate winter without end: 12 to 18 K across the wall, passing fronts, heating on a timer. */
    static Weather winter(long seed) {
        return RandomWeather.temperate(seed, seconds -> -1);
    }

    /** A temperate summer without end: no heating, about 4 K across the wall, and heat that flows both ways. */
    static Weather summer(long seed) {
        return RandomWeather.temperate(seed, seconds -> 1);
    }

    /** The seasons of the northern calendar, from {@link #winter} in January to {@link #summer} in July. */
    static Weather year(long seed) {
        return RandomWeather.temperate(seed, RandomWeather::season);
    }

    /**
     * Changeable weather with heating on a timer, which has this mean difference and swing in the long run.
     *
     * @param meanDifference inside less outside, K
     * @param swing from the day's lowest outside temperature to its highest, K
     */
    static Weather changeable(double meanDifference, double swing, long seed) {
        return RandomWeather.around(new RegularWeather(meanDifference, swing, Heating.TIMER), seed);
    }

    /**
     * The same day over and over, with 20 °C inside on average and a sine outside.
     *
     * @param meanDifference inside less outside, K
     * @param swing from the day's lowest outside temperature to its highest, K
     */
    static Weather regular(double meanDifference, double swing, Heating heating) {
        return new RegularWeather(meanDifference, swing, heating);
    }

    /**
     * Given temperatures, linear between readings. The first day stands for the days before it, and after its end a
     * series starts again.
     *
     * @param inside null for a room at 20 °C on average, heated on a timer
     */
    static Weather recorded(@Nullable Trace inside, Trace outside) {
        return new RecordedWeather(inside, outside);
    }
}
