package io.wallflux.thermal.forcing;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Site;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;

/** What the daily cycle of the outside readings tells of the sun, where that is not measured. */
final class DailyWeather {
    /** An overcast sky passes about a quarter of a clear one's sun (Kasten and Czeplak). */
    static final double OVERCAST = 0.27;

    private static final int DAY_SECONDS = 86_400;

    /**
     * The sun as a share of a clear sky's is about this times the root of the air's daily range in K: Hargreaves's rule,
     * for the range of the 24-hour sine, which is less than the whole. Fitted to three years of weather.
     */
    private static final double HARGREAVES = 0.28;

    /** That rule explains about half of the cloud. The rest is taken to be usual for the latitude. */
    private static final double HARGREAVES_WEIGHT = 0.5;

    private DailyWeather() {}

    /** By block, the share of the 24 hours around it in which the sky was clear. */
    static double[] clearShare(Blocks blocks, SolarGeometry[] path, Site site) {
        double[] global = blocks.get(Channel.SUN);
        double[] clearSky =
                Arrays.stream(path).mapToDouble(SolarGeometry::clearSky).toArray();
        Complex[] harmonics = runningHarmonics(departures(blocks.get(blocks.outside()), blocks.span()), blocks.span());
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
                        4 * harmonics[from + day].subtract(harmonics[from]).abs() / day;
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
    static double[] departures(double[] values, Span span) {
        double[] daily = runningMean(values, span, 1);
        double[] departures = new double[values.length];
        Arrays.setAll(departures, t -> Double.isNaN(values[t]) ? 0 : values[t] - daily[t]);
        return departures;
    }

    /** By block, the mean of the values that are present in the days around it; NaN if none is. */
    static double[] runningMean(double[] values, Span span, int days) {
        int length = Math.min(values.length, days * DAY_SECONDS / span.stepSeconds());
        double[] sums = new double[values.length + 1];
        int[] counts = new int[values.length + 1];
        for (int t = 0; t < values.length; t++) {
            boolean present = !Double.isNaN(values[t]);
            sums[t + 1] = sums[t] + (present ? values[t] : 0);
            counts[t + 1] = counts[t] + (present ? 1 : 0);
        }
        double[] means = new double[values.length];
        for (int t = 0; t < values.length; t++) {
            int from = dayAround(t, length, values.length);
            means[t] = (sums[from + length] - sums[from]) / (counts[from + length] - counts[from]);
        }
        return means;
    }

    /** The amplitude of the 24-hour sine in some blocks, with the time of its peak after midnight UTC as the argument. */
    static Complex harmonic(double[] values, Span span) {
        return runningHarmonics(values, span)[values.length].multiply(2.0 / values.length);
    }

    /** For each count of blocks from the first, the sum of their values, each turned by its time of day. */
    private static Complex[] runningHarmonics(double[] values, Span span) {
        double perSecond = 2 * Math.PI / DAY_SECONDS;
        double first = Math.floorMod(span.start().getEpochSecond(), DAY_SECONDS) + span.stepSeconds() / 2.0;
        Complex turn = ComplexUtils.polar2Complex(1, perSecond * span.stepSeconds());
        Complex phase = ComplexUtils.polar2Complex(1, perSecond * first);
        Complex[] sums = new Complex[values.length + 1];
        sums[0] = Complex.ZERO;
        for (int t = 0; t < values.length; t++, phase = phase.multiply(turn)) {
            sums[t + 1] = sums[t].add(phase.multiply(values[t]));
        }
        return sums;
    }
}
