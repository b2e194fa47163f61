package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Site;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;

/** A month of the built-in year at a latitude. Longitude only shifts the clock, so it is 0, where UTC is solar time. */
public record TypicalMonth(double latitude, Month month) {
    private static final int MIDDLE_DAY = 15;

    /** Midnight, a week before the month's middle. */
    public Instant start() {
        return day(MIDDLE_DAY - 7);
    }

    /** The mean air temperature, °C. */
    public double meanAir() {
        return year(0).meanAir(middle());
    }

    /** The mean swing from night to day, K. */
    public double swing() {
        return year(0).meanSwing(middle());
    }

    /** One year's sun, sky and wind, with air that has the same spells about this mean and this mean swing. */
    public Climate climate(long seed, double meanAir, double swing) {
        BuiltInClimate year = year(seed);
        return year.withAir(seconds -> year.air(seconds, meanAir, swing));
    }

    private BuiltInClimate year(long seed) {
        return new BuiltInClimate(new Site(latitude, 0), seed);
    }

    private double middle() {
        return (double) day(MIDDLE_DAY).getEpochSecond();
    }

    private Instant day(int day) {
        return LocalDate.of(2026, month, day).atStartOfDay().toInstant(ZoneOffset.UTC);
    }
}
