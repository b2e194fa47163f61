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

    private final long key;

    BuiltInClimate(Site site, long seed) {
        super(site, seed);
        key = Seeds.stream(seed, Seeds.CLIMATE).nextLong();
    }

    @Override
    WeatherState hourly(double seconds, SunDirection sun) {
        double latitude = Math.abs(site().latitude());
        // From -1 in midwinter to 1 in midsummer beyond 50°, and fading toward the equator.
        double season = RandomWeather.season(seconds) * Math.max(-1, Math.min(1, site().latitude() / 50));
        double cloudiness = (latitude - 35) / 20 - 0.6 * season + 1.8 * noise(0, seconds, 0.9 * DAY);
        double cloud = logistic(Math.min(cloudiness, 4) + 0.9 * noise(1, seconds, 4 * HOUR));
        double swing = (8.5 + 3.5 * season) * (1.3 - logistic(cloudiness));
        double air = 27
                - 0.0061 * latitude * latitude
                + 7.5 * season
                + Math.min(3, 1 + latitude / 25) * noise(2, seconds, 2.3 * DAY)
                + 0.6 * noise(3, seconds, 4 * HOUR)
                + swing / 2 * RegularWeather.daily(seconds + site().longitude() / 360 * DAY);

        // Kasten and Czeplak: cloud cover c leaves 1 - 0.75 c^3.4 of the clear sky's global sun.
        double up = Math.max(0, sun.up());
        double clearDirect = sun.clearDirect();
        double clearGlobal = (clearDirect + 0.1 * SunDirection.SOLAR_CONSTANT) * up;
        double direct = clearDirect * (1 - cloud);
        double diffuse = clearGlobal * (1 - 0.75 * Math.pow(cloud, 3.4)) - direct * up;

        // Warm air holds more vapour, and so emits more. Cloud closes 0.84 of the rest (Unsworth and Monteith).
        double clearEmissivity = Math.max(0.65, Math.min(0.9, 0.74 + 0.004 * air));
        double emissivity = clearEmissivity + 0.84 * cloud * (1 - clearEmissivity);

        double wind = MEAN_WIND * (1 - 0.15 * season) * Math.exp(0.5 * noise(4, seconds, 0.7 * DAY) - 0.125);
        double windFrom = 250 + 80 * noise(5, seconds, 1.5 * DAY);
        return new WeatherState(air, sun, direct, diffuse, emissivity * Radiation.emitted(air), wind, windFrom);
    }

    private double noise(int curve, double seconds, double spacing) {
        return Seeds.smooth(key + curve, seconds, spacing);
    }

    private static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }
}
