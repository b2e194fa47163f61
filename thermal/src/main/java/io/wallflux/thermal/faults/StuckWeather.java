package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Site;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.BitSet;
import net.e175.klaus.solarpositioning.Grena3;
import org.jspecify.annotations.Nullable;

/**
 * Finds a weather sensor that keeps one value for longer than the weather does. Night and calm are no faults. A run's
 * first reading is kept. The durations are judgements, and all are longer than a 3-hourly value that is sent again
 * every minute.
 */
final class StuckWeather {
    private static final long HOUR = 3_600_000;
    private static final int FEWEST_READINGS = 6; // Fewer can be equal by chance.
    private static final double DARK = 2; // W/m². A covered or unplugged pyranometer wanders below this.
    private static final double LARGEST_NIGHT_OFFSET = 20; // W/m², that a plain sensor may read all night.
    private static final double CALM = 1; // m/s. Cups stand still below this, and may report a fixed offset.
    private static final double LOW_SUN_ZENITH = 85; // Degrees. A lower sun may give no reading under cloud.

    private StuckWeather() {}

    static BitSet find(Channel channel, Trace trace, @Nullable Site site) {
        BitSet stuck = new BitSet();
        long[] millis = trace.millis();
        double[] values = trace.values();
        for (int start = 0, end; start < values.length; start = end) {
            boolean dark = isSun(channel) && values[start] <= DARK;
            long length = 0;
            for (end = start + 1; end < values.length; end++) {
                if (dark ? values[end] > DARK : values[end] != values[start]) {
                    break;
                }
                // A gap says nothing: a sensor that reports only by day has the same zero at dusk and at dawn.
                length += Math.min(millis[end] - millis[end - 1], 3 * HOUR);
            }
            if (end - start >= FEWEST_READINGS
                    && length >= shortestStuckRun(channel, values[start])
                    && !(dark && site != null && isPolarNight(site, millis[start], millis[end - 1]))) {
                stuck.set(start + 1, end);
            }
        }
        return stuck;
    }

    private static long shortestStuckRun(Channel channel, double value) {
        if (isSun(channel)) {
            // Longer than any night that has a day after it; or long enough for the sun to move a quarter of its way.
            return (value <= LARGEST_NIGHT_OFFSET ? 36 : 6) * HOUR;
        }
        if (channel == Channel.SKY) {
            return 12 * HOUR; // Fog holds the sky steady for some hours.
        }
        return value <= CALM ? Long.MAX_VALUE : 48 * HOUR; // Wind in whole knots can repeat for a day.
    }

    private static boolean isSun(Channel channel) {
        return channel == Channel.SUN || channel == Channel.SUN_ON_WALL;
    }

    private static boolean isPolarNight(Site site, long from, long to) {
        for (long time = from; time <= to; time += HOUR) {
            double zenith = Grena3.calculateSolarPosition(
                            Instant.ofEpochMilli(time).atZone(ZoneOffset.UTC), site.latitude(), site.longitude(), 0)
                    .zenithAngle();
            if (zenith < LOW_SUN_ZENITH) {
                return false;
            }
        }
        return true;
    }
}
