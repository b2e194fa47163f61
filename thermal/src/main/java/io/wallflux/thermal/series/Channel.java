package io.wallflux.thermal.series;

import java.util.Locale;
import java.util.Optional;

/** What a sensor measures. Both fluxes are positive from inside to outside. Binary formats rely on this order. */
public enum Channel {
    T_INT,
    T_EXT,
    AIR_INT,
    AIR_EXT,
    Q_INT,
    Q_EXT;

    private static final double COLDEST = -90;
    private static final double HOTTEST = 120;
    private static final double LARGEST_FLUX = 2000;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** The channel with this name in files and events, such as {@code t_int}. */
    public static Optional<Channel> ofKey(String key) {
        for (Channel channel : values()) {
            if (channel.key.equals(key)) {
                return Optional.of(channel);
            }
        }
        return Optional.empty();
    }

    public String key() {
        return key;
    }

    public boolean isFlux() {
        return this == Q_INT || this == Q_EXT;
    }

    public String unit() {
        return isFlux() ? "W/m²" : "°C";
    }

    /** The lowest value that a sensor on a building can truly read. */
    public double lowest() {
        return isFlux() ? -LARGEST_FLUX : COLDEST;
    }

    /** The highest value that a sensor on a building can truly read. */
    public double highest() {
        return isFlux() ? LARGEST_FLUX : HOTTEST;
    }

    /** Whether a sensor on a building can truly read this value. NaN is not possible. */
    public boolean isPossible(double value) {
        return value >= lowest() && value <= highest();
    }
}
