package io.wallflux.thermal.forcing;

import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Site;
import java.time.Instant;
import java.time.ZoneOffset;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;

/**
 * The sun's place in the sky, and how an irradiance on the horizontal reaches a tilted face.
 *
 * @param up with {@code north} and {@code east}, the unit vector towards the sun
 */
record SolarGeometry(double up, double north, double east) {
    private static final double SOLAR_CONSTANT = 1361;
    private static final long DAY_SECONDS = 86_400;

    /** Terrestrial less universal time in the 2020s, s. An error of a minute in it is of no account here. */
    private static final double DELTA_T = 69;

    /** Of grass and paving. */
    private static final double ALBEDO = 0.2;

    /** Buildings and trees may hide the sun up to this elevation, and the chance of seeing it rises evenly until there. */
    private static final double SKYLINE = Math.sin(Math.toRadians(20));

    /** On a face, W/m². The beam includes the bright sky around the sun. */
    record Irradiance(double beam, double diffuse) {
        double total() {
            return beam + diffuse;
        }
    }

    static SolarGeometry at(Instant time, Site site) {
        SolarPosition sun =
                Grena3.calculateSolarPosition(time.atZone(ZoneOffset.UTC), site.latitude(), site.longitude(), DELTA_T);
        return direction(sun.zenithAngle(), sun.azimuth());
    }

    /**
     * At the middle of each block. Seen from a frame that turns with the day, the sun moves by under half a degree from
     * one midnight to the next, and all but evenly. So the library is asked only for those.
     */
    static SolarGeometry[] path(Span span, Site site) {
        SolarGeometry pole = direction(90 - site.latitude(), 0);
        SolarGeometry[] path = new SolarGeometry[span.samples()];
        long day = Long.MIN_VALUE;
        SolarGeometry start = pole;
        SolarGeometry end = pole;
        for (int t = 0; t < path.length; t++) {
            long second = span.start().getEpochSecond() + (long) t * span.stepSeconds() + span.stepSeconds() / 2;
            long today = Math.floorDiv(second, DAY_SECONDS);
            if (today != day) {
                start = today == day + 1 ? end : at(Instant.ofEpochSecond(today * DAY_SECONDS), site);
                end = at(Instant.ofEpochSecond((today + 1) * DAY_SECONDS), site);
                day = today;
            }
            double share = (double) (second - today * DAY_SECONDS) / DAY_SECONDS;
            path[t] = start.towards(end, share).turned(pole, 2 * Math.PI * share);
        }
        return path;
    }

    private SolarGeometry towards(SolarGeometry other, double share) {
        return new SolarGeometry(
                up + share * (other.up - up),
                north + share * (other.north - north),
                east + share * (other.east - east));
    }

    /** About the celestial pole, from east to west. */
    private SolarGeometry turned(SolarGeometry pole, double angle) {
        double alongAxis = up * pole.up + north * pole.north;
        double toMeridian = up * pole.north - north * pole.up;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double later = toMeridian * cos + east * sin;
        return new SolarGeometry(
                alongAxis * pole.up + later * pole.north,
                alongAxis * pole.north - later * pole.up,
                east * cos - toMeridian * sin);
    }

    /** The unit vector at an angle from the zenith and an azimuth, in degrees: also the normal of a face. */
    static SolarGeometry direction(double zenith, double azimuth) {
        double level = Math.sin(Math.toRadians(zenith));
        return new SolarGeometry(
                Math.cos(Math.toRadians(zenith)),
                level * Math.cos(Math.toRadians(azimuth)),
                level * Math.sin(Math.toRadians(azimuth)));
    }

    /** On the horizontal above the atmosphere, W/m². */
    double extraterrestrial() {
        return SOLAR_CONSTANT * Math.max(0, up);
    }

    /** Under a clear sky, by Haurwitz's formula, W/m². */
    double clearSky() {
        return up > 0 ? 1098 * up * Math.exp(-0.057 / up) : 0;
    }

    /** Splits a global irradiance by Erbs's correlation, and turns it onto a face by Hay and Davies's model. */
    Irradiance onFace(double global, SolarGeometry normal) {
        double k = up > 0 ? Math.min(1, global / extraterrestrial()) : 0;
        double diffuseShare = k <= 0.22
                ? 1 - 0.09 * k
                : k > 0.8 ? 0.165 : 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)));
        double circumsolar = diffuseShare * k * (1 - diffuseShare);
        double incidence = Math.max(0, up * normal.up + north * normal.north + east * normal.east);
        // The chance of seeing the sun, up/SKYLINE, cancels the beam's division by up.
        double beam = global * (1 - diffuseShare + circumsolar) * incidence / Math.max(up, SKYLINE);
        return new Irradiance(
                beam, global * ((diffuseShare - circumsolar) * (1 + normal.up) + ALBEDO * (1 - normal.up)) / 2);
    }
}
