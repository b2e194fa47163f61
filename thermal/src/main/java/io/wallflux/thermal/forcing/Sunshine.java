package io.wallflux.thermal.forcing;

import io.wallflux.thermal.forcing.SolarGeometry.Irradiance;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The sun to expect on a wall's outside face, from the best that is known in each block: {@code sun_on_wall}; or
 * {@code sun}; or a mix of clear and overcast skies. Without a site and an azimuth it is the mean over the compass.
 */
public final class Sunshine {
    /** Enough for the mean and the first harmonic of a smooth function of the azimuth. */
    private static final int COMPASS_POINTS = 8;

    private static final SolarGeometry[] COMPASS = IntStream.range(0, COMPASS_POINTS)
            .mapToObj(i -> SolarGeometry.direction(90, 360.0 * i / COMPASS_POINTS))
            .toArray(SolarGeometry[]::new);

    /** Dusk, W/m². Glazing absorbs a tenth or two of it, which is under 3 % of the usual flux through it. */
    private static final double DARK = 5;

    /** Glass gives up the sun's heat within half an hour. A site that is guessed may be off by an hour more. */
    private static final int AFTERGLOW_SECONDS = 1800;

    private static final int GUESS_SECONDS = 3600;

    private final Block[] sun;
    private final int stepSeconds;
    private final boolean guessed;

    /**
     * One block's irradiances, W/m². A root mean square is over the orientations that the wall may have.
     *
     * @param measured whether the sun is
     * @param clearShare of the sky in the day around it
     * @param cloudContrast on the face, of a clear sky over an overcast one; zero where the sun is measured
     * @param southContrast with {@code eastContrast}, one standard deviation of how an unknown azimuth changes the sun
     */
    record Block(
            boolean measured,
            double clearShare,
            double horizontal,
            double onFace,
            double onFaceRms,
            double beam,
            double cloudContrast,
            double cloudContrastRms,
            double southContrast,
            double eastContrast) {}

    /** For blocks that hold the outside temperature with no gaps, and any weather channels. */
    public Sunshine(Blocks blocks, Settings settings) {
        Site stated = settings.site();
        Site site = stated != null ? stated : SiteGuess.NONE.plus(blocks).site();
        stepSeconds = blocks.span().stepSeconds();
        SolarGeometry[] path = SolarGeometry.path(blocks.span(), site);
        double[] clearShare = DailyWeather.clearShare(blocks, path, site);
        // An azimuth is no use without the hemisphere.
        Double azimuth = stated == null ? null : settings.azimuth();
        SolarGeometry[] normals = new SolarGeometry[azimuth == null ? COMPASS_POINTS : 1];
        Arrays.setAll(
                normals,
                i -> SolarGeometry.direction(
                        settings.tiltDegrees(), azimuth == null ? 360.0 * i / COMPASS_POINTS : azimuth));
        double[] global = blocks.get(Channel.SUN);
        double[] inPlane = blocks.get(Channel.SUN_ON_WALL);
        sun = new Block[blocks.size()];
        Arrays.setAll(
                sun,
                t -> Double.isNaN(inPlane[t])
                        ? expected(path[t], normals, Math.max(0, global[t]), clearShare[t])
                        : measured(Math.max(0, inPlane[t]), Math.max(0, global[t]), clearShare[t]));
        guessed = stated == null && !Arrays.stream(sun).allMatch(Block::measured);
    }

    /** Whether there is no sun in a block, nor was just before it. */
    public boolean isDark(int block) {
        int before = Math.floorDiv(-AFTERGLOW_SECONDS - (guessed ? GUESS_SECONDS : 0), stepSeconds);
        int after = guessed ? GUESS_SECONDS / stepSeconds : 0;
        return IntStream.rangeClosed(Math.max(0, block + before), Math.min(sun.length - 1, block + after))
                .allMatch(t -> sun[t].horizontal() < DARK && sun[t].onFace() < DARK);
    }

    Block at(int block) {
        return sun[block];
    }

    double[] series(ToDoubleFunction<Block> value) {
        return Arrays.stream(sun).mapToDouble(value).toArray();
    }

    private static Block measured(double inPlane, double global, double clearShare) {
        return new Block(true, clearShare, Double.isNaN(global) ? inPlane : global, inPlane, inPlane, 0, 0, 0, 0, 0);
    }

    /** From the global irradiance, or where that is NaN from the share of clear sky. */
    private static Block expected(SolarGeometry position, SolarGeometry[] normals, double global, double clearShare) {
        boolean measured = !Double.isNaN(global);
        double clear = measured ? global : position.clearSky();
        double overcast = measured ? global : DailyWeather.OVERCAST * clear;
        int count = normals.length;
        double[] onFace = new double[count];
        double[] contrast = new double[count];
        double beam = 0;
        double south = 0;
        double east = 0;
        for (int i = 0; i < count && clear > 0; i++) {
            Irradiance bright = position.onFace(clear, normals[i]);
            Irradiance dull = position.onFace(overcast, normals[i]);
            contrast[i] = bright.total() - dull.total();
            onFace[i] = dull.total() + clearShare * contrast[i];
            beam += (dull.beam() + clearShare * (bright.beam() - dull.beam())) / count;
            if (count > 1) {
                south -= Math.sqrt(2) * COMPASS[i].north() * onFace[i] / count;
                east += Math.sqrt(2) * COMPASS[i].east() * onFace[i] / count;
            }
        }
        return new Block(
                measured,
                clearShare,
                overcast + clearShare * (clear - overcast),
                Statistics.mean(onFace),
                Statistics.rms(onFace),
                beam,
                Statistics.mean(contrast),
                Statistics.rms(contrast),
                south,
                east);
    }
}
