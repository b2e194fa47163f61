package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Site;

/**
 * See {@link Climate#builtIn}. Fronts, cloud and wind come in random spells, and cloud sets the sun, the sky and the
 * daily swing. The sizes are plausible for lowland near a coast, and are fitted to no record: at 52°, January has a mean
 * of 3 °C and July of 18 °C.
 */
final class BuiltInClimate extends Climate {
    private static final double HOUR = 3600;
    private static final double DAY = HeatingTimer.DAY;
    private static final double MEAN_WIND = 4;
    private static final double CLOUD_SPREAD = 1.8;

    private final long key;

    BuiltInClimate(Site site, long seed) {
        super(site, seed);
        key = Seeds.stream(seed, Seeds.CLIMATE).nextLong();
    }

    @Override
    WeatherState hourly(double seconds, SunDirection sun) {
        double cloud = logistic(cloudiness(seconds) + 0.9 * noise(1, seconds, 4 * HOUR));
        double air = air(seconds, meanAir(seconds), meanSwing(seconds));

        // Kasten and Czeplak: cloud cover c leaves 1 - 0.75 c^3.4 of the clear sky's global sun.
        double up = Math.max(0, sun.up());
        double clearDirect = sun.clearDirect();
        double clearGlobal = (clearDirect + 0.1 * SunDirection.SOLAR_CONSTANT) * up;
        double direct = clearDirect * (1 - cloud);
        double diffuse = clearGlobal * (1 - 0.75 * Math.pow(cloud, 3.4)) - direct * up;

        // Warm air holds more vapour, and so emits more. Cloud closes 0.84 of the rest (Unsworth and Monteith).
        double clearEmissivity = Math.max(0.65, Math.min(0.9, 0.74 + 0.004 * air));
        double emissivity = clearEmissivity + 0.84 * cloud * (1 - clearEmissivity);

        double wind = MEAN_WIND * (1 - 0.15 * season(seconds)) * Math.exp(0.5 * noise(4, seconds, 0.7 * DAY) - 0.125);
        double windFrom = 250 + 80 * noise(5, seconds, 1.5 * DAY);
        return new WeatherState(air, sun, direct, diffuse, emissivity * Radiation.emitted(air), wind, windFrom);
    }

    double meanAir(double seconds) {
        return 27 - 0.0061 * site().latitude() * site().latitude() + 7.5 * season(seconds);
    }

    double meanSwing(double seconds) {
        return (8.5 + 3.5 * season(seconds)) * meanClearness(seconds);
    }

    /** Fronts, shorter spells, and a daily cycle that is larger under a clear sky. */
    double air(double seconds, double mean, double meanSwing) {
        double swing = meanSwing * clearness(cloudiness(seconds)) / meanClearness(seconds);
        return mean
                + Math.min(3, 1 + Math.abs(site().latitude()) / 25) * noise(2, seconds, 2.3 * DAY)
                + 0.6 * noise(3, seconds, 4 * HOUR)
                + swing / 2 * RegularWeather.daily(seconds + site().longitude() / 360 * DAY);
    }

    /** From -1 in midwinter to 1 in midsummer beyond 50°, and fading toward the equator. */
    private double season(double seconds) {
        return RandomWeather.season(seconds) * Math.max(-1, Math.min(1, site().latitude() / 50));
    }

    /** The logit of the day's cloud cover. */
    private double cloudiness(double seconds) {
        return meanCloudiness(seconds) + CLOUD_SPREAD * noise(0, seconds, 0.9 * DAY);
    }

    private double meanCloudiness(double seconds) {
        return (Math.abs(site().latitude()) - 35) / 20 - 0.6 * season(seconds);
    }

    /** By the probit approximation to the mean of a logistic function of a Gaussian. */
    private double meanClearness(double seconds) {
        return clearness(meanCloudiness(seconds) / Math.sqrt(1 + Math.PI * CLOUD_SPREAD * CLOUD_SPREAD / 8));
    }

    private static double clearness(double cloudiness) {
        return 1.3 - logistic(cloudiness);
    }

    private double noise(int curve, double seconds, double spacing) {
        return Seeds.smooth(key + curve, seconds, spacing);
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }
}
