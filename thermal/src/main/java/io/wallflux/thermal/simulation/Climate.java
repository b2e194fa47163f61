package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Site;
import java.time.Duration;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The weather at a site, at any time. It is immutable, and walls that share it see the same clouds and gusts. */
public abstract sealed class Climate permits BuiltInClimate, GivenAirClimate, RecordedClimate {
    private final Site site;
    private final long seed;

    Climate(Site site, long seed) {
        this.site = site;
        this.seed = seed;
    }

    /** Simulated years without end, whose seasons follow the latitude. They stand for no real place. */
    public static Climate builtIn(Site site, long seed) {
        return new BuiltInClimate(site, seed);
    }

    /**
     * A recorded year, over and over. Leap years have 28 February twice.
     *
     * @param zone how far the record's clock is ahead of UTC
     * @param hours 8,760 of them; the first ends at 01:00 on 1 January
     */
    public static Climate recorded(Site site, Duration zone, List<WeatherHour> hours) {
        return new RecordedClimate(site, zone, hours);
    }

    /** The same sun, cloud and wind, with another air temperature: °C by seconds since 1970. The sky follows the air. */
    public Climate withAir(DoubleUnaryOperator air) {
        return new GivenAirClimate(this, air);
    }

    public Site site() {
        return site;
    }

    long seed() {
        return seed;
    }

    /** The weather at a time in seconds since 1970, without what changes within an hour. */
    abstract WeatherState hourly(double seconds, SunDirection sun);
}
