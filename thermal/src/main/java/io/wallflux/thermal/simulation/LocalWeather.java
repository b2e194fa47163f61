package io.wallflux.thermal.simulation;

/** A climate from minute to minute: its hourly course, with passing clouds, gusts and eddies in the air. */
final class LocalWeather {
    /** The sun's position is worked out this often, and is linear between, which errs by under 0.05°. */
    private static final double SUN_SECONDS = 900;

    private static final double CLOUD_SECONDS = 600;
    private static final double GUST_SECONDS = 400;
    private static final double EDDY_SECONDS = 900;
    private static final double GUST_SHARE = 0.2;
    private static final double EDDY_KELVIN = 0.12;

    /** Clouds have edges: the sun is partly hidden for at most this share of the time. */
    private static final double CLOUD_EDGE = 0.3;

    private final Climate climate;
    private final long key;
    private long node;
    private SunDirection sunBefore;
    private SunDirection sunAfter;

    LocalWeather(Climate climate) {
        this.climate = climate;
        key = Seeds.stream(climate.seed(), Seeds.MINUTES).nextLong();
        sunBefore = SunDirection.at(climate.site(), 0);
        sunAfter = SunDirection.at(climate.site(), SUN_SECONDS);
    }

    /** The same time always gives the same weather. */
    WeatherState at(double seconds) {
        WeatherState hourly = climate.hourly(seconds, sun(seconds));
        return new WeatherState(
                hourly.air() + EDDY_KELVIN * Seeds.smooth(key, seconds, EDDY_SECONDS),
                hourly.sun(),
                hourly.direct() * passingClouds(hourly, seconds),
                hourly.diffuse(),
                hourly.sky(),
                hourly.wind() * gust(key + 1, seconds),
                hourly.windFrom());
    }

    /** A random factor on the wind, with a mean of 1. */
    static double gust(long key, double seconds) {
        return Math.max(0, 1 + GUST_SHARE * Seeds.smooth(key, seconds, GUST_SECONDS));
    }

    /**
     * A random factor on the direct sun, with a mean of 1. An hour with a share p of the clear sky's direct sun has all
     * of it for p of the time, and none for the rest.
     */
    private double passingClouds(WeatherState hourly, double seconds) {
        if (hourly.direct() <= 0) {
            return 0;
        }
        double sunny = hourly.direct() / hourly.sun().clearDirect();
        if (sunny >= 1) {
            return 1;
        }
        // The logistic curve with this slope is within 0.01 of the normal distribution, so the result is about uniform.
        double uniform = 1 / (1 + Math.exp(-1.702 * Seeds.smooth(key + 2, seconds, CLOUD_SECONDS)));
        double edge = Math.min(CLOUD_EDGE, 2 * Math.min(sunny, 1 - sunny));
        return Math.max(0, Math.min(1, 0.5 + (sunny - uniform) / edge)) / sunny;
    }

    private SunDirection sun(double seconds) {
        long wanted = (long) Math.floor(seconds / SUN_SECONDS);
        if (wanted != node) {
            sunBefore = wanted == node + 1 ? sunAfter : SunDirection.at(climate.site(), wanted * SUN_SECONDS);
            sunAfter = SunDirection.at(climate.site(), (wanted + 1) * SUN_SECONDS);
            node = wanted;
        }
        return sunBefore.toward(sunAfter, seconds / SUN_SECONDS - wanted);
    }
}
