package io.wallflux.thermal.forcing;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Site;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/** What the daily cycle of the outside readings tells of the sun, where that is not measured or the site not given. */
final class DailyWeather {
    /** An overcast sky passes about a quarter of a clear one's sun (Kasten and Czeplak). */
    static final double OVERCAST = 0.27;

    private static final int DAY_SECONDS = 86_400;

    /** The air is warmest in mid-afternoon. */
    private static final double AIR_PEAK_HOURS = 2.7;

    /** Most heated buildings stand within 10° of this. */
    private static final double LATITUDE = 45;

    /** At that latitude the air is below this, °C, in the half of the year around late January in the north. */
    private static final double WINTER_BELOW = 14;

    private static final int COLDEST_DAY = 20;

    /**
     * The sun as a share of a clear sky's is about this times the root of the air's daily range in K: Hargreaves's rule,
     * for the range of the 24-hour sine, which is less than the whole. Fitted to three years of weather.
     */
    private static final double HARGREAVES = 0.28;

    /** That rule explains about half of the cloud. The rest is taken to be usual for the latitude. */
    private static final double HARGREAVES_WEIGHT = 0.5;

    private DailyWeather() {}

    /** A site whose noon and season suit the readings. */
    static Site likelySite(Blocks blocks) {
        boolean sunMeasured = 2 * Probes.count(blocks, Channel.SUN) > blocks.size();
        double[] outside = blocks.get(blocks.outside());
        double[] cycle = departures(sunMeasured ? blocks.get(Channel.SUN) : outside, blocks.span());
        double peakHours = 24 * harmonic(cycle, blocks.span(), 0, cycle.length).getArgument() / (2 * Math.PI);
        double noon = peakHours - (sunMeasured ? 0 : AIR_PEAK_HOURS);
        // Over the whole record, so that a year of readings, whose mean says nothing, is judged by its seasons.
        double northernWinter = 0;
        for (int t = 0; t < outside.length; t++) {
            double years = (blocks.span().timeOf(t).getEpochSecond() / (double) DAY_SECONDS - COLDEST_DAY) / 365.2425;
            northernWinter += (WINTER_BELOW - outside[t]) * Math.cos(2 * Math.PI * years);
        }
        return new Site(Math.copySign(LATITUDE, northernWinter), Math.IEEEremainder(15 * (12 - noon), 360));
    }

    /** By block, the share of the 24 hours around it in which the sky was clear. */
    static double[] clearShare(Blocks blocks, SolarGeometry[] path, Site site) {
        double[] global = blocks.get(Channel.SUN);
        double[] clearSky =
                Arrays.stream(path).mapToDouble(SolarGeometry::clearSky).toArray();
        double[] cycle = departures(blocks.get(blocks.outside()), blocks.span());
        // Cloud grows from the subtropics to the storm tracks. Fitted to three years of weather.
        double usual = 0.72 - 0.34 * fraction((Math.abs(site.latitude()) - 32) / 20);
        int day = Math.min(blocks.size(), DAY_SECONDS / blocks.span().stepSeconds());
        double[] shares = new double[blocks.size()];
        for (int t = 0; t < shares.length; t++) {
            int from = dayAround(t, day, shares.length);
            double ofClearSky = StatUtils.sum(global, from, day) / StatUtils.sum(clearSky, from, day);
            if (Double.isFinite(ofClearSky)) {
                shares[t] = shareGiving(ofClearSky);
            } else {
                double range =
                        2 * harmonic(cycle, blocks.span(), from, from + day).abs();
                shares[t] = usual + HARGREAVES_WEIGHT * (shareGiving(HARGREAVES * Math.sqrt(range)) - usual);
            }
        }
        return shares;
    }

    private static double shareGiving(double ofClearSky) {
        return fraction((ofClearSky - OVERCAST) / (1 - OVERCAST));
    }

    private static double fraction(double value) {
        return Math.max(0, Math.min(1, value));
    }

    /** The first of the blocks of the day that is centred on one, or as nearly so as the record allows. */
    private static int dayAround(int block, int day, int size) {
        return Math.max(0, Math.min(block - day / 2, size - day));
    }

    /** From the mean of the 24 hours around each block; zero where a value is missing. */
    private static double[] departures(double[] values, Span span) {
        int day = Math.min(values.length, DAY_SECONDS / span.stepSeconds());
        double[] departures = new double[values.length];
        for (int t = 0; t < values.length; t++) {
            int from = dayAround(t, day, values.length);
            departures[t] = Double.isNaN(values[t])
                    ? 0
                    : values[t] - Statistics.mean(Arrays.copyOfRange(values, from, from + day));
        }
        return departures;
    }

    /** The amplitude of the 24-hour sine in some blocks, with the time of its peak after midnight UTC as the argument. */
    private static Complex harmonic(double[] values, Span span, int from, int to) {
        double real = 0;
        double imaginary = 0;
        for (int t = from; t < to; t++) {
            double seconds = Math.floorMod(span.start().getEpochSecond(), DAY_SECONDS) + (t + 0.5) * span.stepSeconds();
            real += values[t] * Math.cos(2 * Math.PI * seconds / DAY_SECONDS);
            imaginary += values[t] * Math.sin(2 * Math.PI * seconds / DAY_SECONDS);
        }
        return new Complex(real, imaginary).multiply(2.0 / (to - from));
    }
}
