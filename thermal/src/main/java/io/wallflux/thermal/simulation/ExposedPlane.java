package io.wallflux.thermal.simulation;

/**
 * What falls on a plane that stands on open ground within a level skyline, in W/m². Diffuse sun follows Hay, Davies,
 * Klucher and Reindl: part comes from around the sun, and the rest from a sky that brightens toward the horizon.
 */
final class ExposedPlane {
    /** What ties the ground's temperature to the air's, W/m²K: wind, radiation, evaporation and the soil together. */
    private static final double GROUND_COEFFICIENT = 40;

    /** The sine of 5°. Light from around a lower sun counts as if from this height, as its ratio has no bound. */
    private static final double LOW_SUN = 0.087;

    private static final int RINGS = 30;
    private static final int SECTORS = 72;

    private final double east;
    private final double north;
    private final double up;
    private final double skylineSine;
    private final double albedo;
    private final double skyView;
    private final double groundView;
    private final double horizonWeight;

    /** Angles are in degrees. */
    ExposedPlane(double azimuth, double tilt, double skyline, double albedo) {
        double slope = Math.toRadians(tilt);
        east = Math.sin(slope) * Math.sin(Math.toRadians(azimuth));
        north = Math.sin(slope) * Math.cos(Math.toRadians(azimuth));
        up = Math.cos(slope);
        skylineSine = Math.sin(Math.toRadians(skyline));
        this.albedo = albedo;
        skyView = viewAbove(Math.toRadians(skyline), slope);
        groundView = (1 - up) / 2;
        horizonWeight = Math.pow(Math.sin(slope / 2), 3);
    }

    double sun(WeatherState weather) {
        double global = weather.global();
        if (global <= 0) {
            return 0;
        }
        SunDirection sun = weather.sun();
        double incidence =
                sun.up() > skylineSine ? Math.max(0, east * sun.east() + north * sun.north() + up * sun.up()) : 0;
        double circumsolar = weather.direct() / SunDirection.SOLAR_CONSTANT;
        double horizon = 1 + Math.sqrt(Math.max(0, 1 - weather.diffuse() / global)) * horizonWeight;
        double diffuse = circumsolar * incidence / Math.max(LOW_SUN, sun.up()) + (1 - circumsolar) * skyView * horizon;
        // What hides the low sky reflects as the ground does.
        return weather.direct() * incidence + weather.diffuse() * diffuse + albedo * global * (1 - skyView);
    }

    /** Long-wave radiation from the sky, the ground, and what makes the skyline, which is as warm as the air. */
    double longWave(WeatherState weather) {
        double air = Radiation.emitted(weather.air());
        double deficit = air - weather.sky();
        double ground = weather.air() + ((1 - albedo) * weather.global() - deficit) / GROUND_COEFFICIENT;
        // The low sky is seen through much air, so a steep plane feels less of the deficit (Walton's factor).
        double coldView = skyView * Math.sqrt(1 - groundView);
        return air - coldView * deficit + groundView * (Radiation.emitted(ground) - air);
    }

    /** From 1 for a wind straight onto the plane to -1 for one from behind. */
    double windward(double windFrom) {
        double from = Math.toRadians(windFrom);
        return east * Math.sin(from) + north * Math.cos(from);
    }

    /** The view factor of the sky above a height: the integral of cos(incidence) / π over it. */
    private static double viewAbove(double height, double slope) {
        double ring = (Math.PI / 2 - height) / RINGS;
        double sum = 0;
        for (int j = 0; j < SECTORS; j++) {
            double sideways = Math.sin(slope) * Math.cos(2 * Math.PI * (j + 0.5) / SECTORS);
            for (int i = 0; i < RINGS; i++) {
                double cosine = Math.cos(height + (i + 0.5) * ring);
                sum += Math.max(0, sideways * cosine + Math.cos(slope) * Math.sqrt(1 - cosine * cosine)) * cosine;
            }
        }
        return sum * ring * 2 / SECTORS;
    }
}
