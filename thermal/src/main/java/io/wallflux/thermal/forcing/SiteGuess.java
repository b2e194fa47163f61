package io.wallflux.thermal.forcing;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Site;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * What the outside readings tell of where a wall stands, as sums that add up over time. The monitor stores it.
 *
 * @param northernWinter positive if the readings are cold when the north has its winter
 * @param noonReal with {@code noonImaginary}, the daily sine, whose argument is the time of noon after midnight UTC
 */
public record SiteGuess(double northernWinter, double noonReal, double noonImaginary) {
    public static final SiteGuess NONE = new SiteGuess(0, 0, 0);

    /** The air is warmest in mid-afternoon. */
    private static final double AIR_PEAK_HOURS = 2.7;

    /** Most heated buildings stand within 10° of this. */
    private static final double LATITUDE = 45;

    /** At that latitude the air is below this, °C, in the half of the year around late January in the north. */
    private static final double WINTER_BELOW = 14;

    private static final int COLDEST_DAY = 20;

    /** With the evidence of some blocks, which may have gaps. */
    public SiteGuess plus(Blocks blocks) {
        boolean sunMeasured = 2 * Probes.count(blocks, Channel.SUN) > blocks.size();
        double[] outside = blocks.get(blocks.outside());
        double[] cycle = DailyWeather.departures(sunMeasured ? blocks.get(Channel.SUN) : outside, blocks.span());
        Complex noon = DailyWeather.harmonic(cycle, blocks.span())
                .multiply(
                        ComplexUtils.polar2Complex(cycle.length, sunMeasured ? 0 : -2 * Math.PI * AIR_PEAK_HOURS / 24));
        // Block by block, so that a year of readings, whose mean says nothing, is judged by its seasons.
        double winter = northernWinter;
        for (int t = 0; t < outside.length; t++) {
            double years = (blocks.span().timeOf(t).getEpochSecond() / 86_400.0 - COLDEST_DAY) / 365.2425;
            winter += Double.isNaN(outside[t]) ? 0 : (WINTER_BELOW - outside[t]) * Math.cos(2 * Math.PI * years);
        }
        return new SiteGuess(winter, noonReal + noon.getReal(), noonImaginary + noon.getImaginary());
    }

    /** A site whose noon and season suit the readings. */
    public Site site() {
        double noonDegrees = Math.toDegrees(Math.atan2(noonImaginary, noonReal));
        return new Site(Math.copySign(LATITUDE, northernWinter), Math.IEEEremainder(180 - noonDegrees, 360));
    }
}
