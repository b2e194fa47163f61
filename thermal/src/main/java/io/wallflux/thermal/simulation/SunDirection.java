package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Site;
import java.time.Instant;
import java.time.ZoneOffset;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;

/** The unit vector toward the sun. */
record SunDirection(double east, double north, double up) {
    /** Above the atmosphere, W/m². */
    static final double SOLAR_CONSTANT = 1361;

    /** Terrestrial less universal time in the 2020s. */
    private static final double DELTA_T_SECONDS = 69;

    static SunDirection at(Site site, double seconds) {
        SolarPosition position = Grena3.calculateSolarPosition(
                Instant.ofEpochSecond(Math.round(seconds)).atZone(ZoneOffset.UTC),
                site.latitude(),
                site.longitude(),
                DELTA_T_SECONDS);
        double zenith = Math.toRadians(position.zenithAngle());
        double azimuth = Math.toRadians(position.azimuth());
        return new SunDirection(
                Math.sin(zenith) * Math.sin(azimuth), Math.sin(zenith) * Math.cos(azimuth), Math.cos(zenith));
    }

    SunDirection toward(SunDirection next, double share) {
        return new SunDirection(
                east + share * (next.east - east), north + share * (next.north - north), up + share * (next.up - up));
    }

    /** The direct sun under a clear sky, W/m²: Meinel's 0.7^(m^0.678) of the solar constant, at air mass m. */
    double clearDirect() {
        return up <= 0 ? 0 : SOLAR_CONSTANT * Math.pow(0.7, Math.pow(up, -0.678));
    }
}
