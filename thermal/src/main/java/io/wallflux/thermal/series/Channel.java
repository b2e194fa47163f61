package io.wallflux.thermal.series;

import java.util.Locale;
import java.util.Optional;

/** What a sensor measures. Both fluxes are positive from inside to outside. */
public enum Channel {
    T_INT(0, Quantity.TEMPERATURE),
    T_EXT(1, Quantity.TEMPERATURE),
    AIR_INT(2, Quantity.TEMPERATURE),
    AIR_EXT(3, Quantity.TEMPERATURE),
    Q_INT(4, Quantity.HEAT_FLUX),
    Q_EXT(5, Quantity.HEAT_FLUX),
    /** Global irradiance on the horizontal, as a weather station gives it. */
    SUN(6, Quantity.IRRADIANCE),
    /** Irradiance in the wall's plane. */
    SUN_ON_WALL(7, Quantity.IRRADIANCE),
    /** Downward long-wave radiation on the horizontal. */
    SKY(8, Quantity.LONG_WAVE),
    /** Wind speed, as a weather station gives it. */
    WIND(9, Quantity.SPEED);

    private static final Channel[] ALL = values();

    private final int id;
    private final Quantity quantity;
    private final String key = name().toLowerCase(Locale.ROOT);

    Channel(int id, Quantity quantity) {
        this.id = id;
        this.quantity = quantity;
    }

    /**
     * The channel with this {@link #id}.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Channel ofId(int id) {
        for (Channel channel : ALL) {
            if (channel.id == id) {
                return channel;
            }
        }
        throw new IllegalArgumentException("Unknown channel " + id);
    }

    /** The channel with this name in files and events, such as {@code t_int}. */
    public static Optional<Channel> ofKey(String key) {
        for (Channel channel : ALL) {
            if (channel.key.equals(key)) {
                return Optional.of(channel);
            }
        }
        return Optional.empty();
    }

    /** Its number in stored values and binary messages, which never changes. */
    public int id() {
        return id;
    }

    public Quantity quantity() {
        return quantity;
    }

    public String key() {
        return key;
    }

    public boolean isFlux() {
        return quantity == Quantity.HEAT_FLUX;
    }

    public boolean isTemperature() {
        return quantity == Quantity.TEMPERATURE;
    }

    /** Whether it is sun, sky or wind, which help to measure a wall but are not readings of it. */
    public boolean isWeather() {
        return !isFlux() && !isTemperature();
    }

    public String unit() {
        return quantity.unit;
    }

    /** The lowest value that a sensor on a building can truly read. */
    public double lowest() {
        return quantity.lowest;
    }

    /** The highest value that a sensor on a building can truly read. */
    public double highest() {
        return quantity.highest;
    }

    /** Whether a sensor on a building can truly read this value. NaN is not possible. */
    public boolean isPossible(double value) {
        return value >= lowest() && value <= highest();
    }
}
