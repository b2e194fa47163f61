package io.wallflux.formats.file.clock;

import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Site;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import net.e175.klaus.solarpositioning.Grena3;
import net.e175.klaus.solarpositioning.SolarPosition;
import org.jspecify.annotations.Nullable;

/**
 * Checks a file's clock against the sun. Whatever the clouds do, daylight is centred on solar noon, so the circular
 * mean of the hour angles at which there is light is the clock's error.
 */
public final class DaylightCheck {
    private static final long HOUR = 3_600_000;
    private static final double DARK = 5; // W/m². Above a pyranometer's offset at night.
    private static final double LIGHT = 20; // W/m². Reached soon after sunrise even under cloud.
    /** Half of the smallest error that a zone makes. Hourly means that are stamped at their end come to this too. */
    private static final double MIN_ERROR_MINUTES = 30;

    private static final int MIN_LIT_NIGHTS = 2; // One reading may be a lamp or a spike.
    private static final int MAX_READINGS = 20_000; // Bounds the work, and is ample for a mean.
    private static final double DELTA_T =
            69; // Seconds from UT to terrestrial time. An error in it is far too small to matter.

    private DaylightCheck() {}

    /** A warning if the horizontal irradiance is shifted against the sun at the site; null if it is not, or cannot be told. */
    public static @Nullable String warning(Trace sun, Site site) {
        // A fixed stride could miss some hours of the day, so the place within each stride varies.
        int stride = 1 + sun.size() / MAX_READINGS;
        double[] sines = new double[24];
        double[] cosines = new double[24];
        int[] counts = new int[24];
        int litNights = 0;
        double latitude = Math.toRadians(site.latitude());
        for (int n = 0; n < sun.size() / stride; n++) {
            int i = n * stride + n % stride;
            SolarPosition position = Grena3.calculateSolarPosition(
                    Instant.ofEpochMilli(sun.millis()[i]).atZone(ZoneOffset.UTC),
                    site.latitude(),
                    site.longitude(),
                    DELTA_T);
            double zenith = Math.toRadians(position.zenithAngle());
            double azimuth = Math.toRadians(position.azimuth());
            double hourAngle = Math.atan2(
                    -Math.sin(azimuth) * Math.sin(zenith),
                    Math.cos(zenith) * Math.cos(latitude) - Math.sin(zenith) * Math.cos(azimuth) * Math.sin(latitude));
            double lit = Math.max(0, Math.min(1, (sun.values()[i] - DARK) / (LIGHT - DARK)));
            int hour = Math.floorMod(sun.millis()[i] / HOUR, 24);
            counts[hour]++;
            sines[hour] += lit * Math.sin(hourAngle);
            cosines[hour] += lit * Math.cos(hourAngle);
            litNights += lit > 0 && position.zenithAngle() > 90 ? 1 : 0;
        }
        if (litNights < MIN_LIT_NIGHTS || Arrays.stream(counts).anyMatch(count -> count == 0)) {
            return null;
        }
        // Each hour of the day counts alike, so that gaps and part days do not move the mean.
        double sine = IntStream.range(0, 24)
                .mapToDouble(hour -> sines[hour] / counts[hour])
                .sum();
        double cosine = IntStream.range(0, 24)
                .mapToDouble(hour -> cosines[hour] / counts[hour])
                .sum();
        double minutes = Math.toDegrees(Math.atan2(sine, cosine)) * 4;
        // A day of light makes a vector of length 4 or more. A sensor that never reads dark makes none.
        if (Math.abs(minutes) < MIN_ERROR_MINUTES || Math.hypot(sine, cosine) < 1) {
            return null;
        }
        // Cloud at one end of the day moves the mean by some minutes, so it is given to the half hour.
        return String.format(
                Locale.ROOT,
                "The times look shifted against the sun: the daylight in sun comes about %.1f h %s than at %.2f, %.2f. Check --zone, and the site.",
                Math.round(Math.abs(minutes) / 30) / 2.0,
                minutes > 0 ? "later" : "earlier",
                site.latitude(),
                site.longitude());
    }
}
