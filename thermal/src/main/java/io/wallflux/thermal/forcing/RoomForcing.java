package io.wallflux.thermal.forcing;

import io.wallflux.thermal.forcing.Forcing.Cause;
import io.wallflux.thermal.forcing.Forcing.Target;
import io.wallflux.thermal.forcing.Forcing.Term;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** What a room does to the inside face and its plate that the inside probe does not show. */
final class RoomForcing {
    /** Furniture and linings follow the air within an hour or two, and floors and partitions within a night. */
    private static final double[] LAG_HOURS = {2, 6};

    /** For each lag. Radiation is two thirds of the inside surface's exchange (ISO 6946), and most of it lags. */
    private static final double LAGGED_SHARE = 0.22;

    private static final double LAGGED_SHARE_SD = 0.18;

    /** Sun and heating move the radiant temperature against the air's in the same way each day, K. A judgement. */
    private static final double DAILY_SD = 0.1;

    /**
     * Daylight on the plate, as a share of the sun on the wall, whose windows let it in. Most plates get next to none; the
     * Twin Houses' get 0.002. The second is for windows that face elsewhere, as a share of the sun on the horizontal.
     */
    private static final double DAYLIGHT = 0.0003;

    private static final double DAYLIGHT_SD = 0.0015;
    private static final double OTHER_DAYLIGHT_SD = 0.0005;

    /** The same daylight on the whole face, times the inside surface resistance, and warm floors besides: K per W/m². */
    private static final double SOLAR_GAIN = 0.0002;

    private static final double SOLAR_GAIN_SD = 0.0005;

    private RoomForcing() {}

    /** The face radiates to surroundings that follow the air with a lag, so it sees T + Σ share·(lagged T − T). */
    private static List<Term> radiantLag(Blocks blocks, double[] airEdges) {
        double[] air = blocks.get(Channel.AIR_INT);
        double firstDay = StatUtils.mean(
                air, 0, Math.min(air.length, 86_400 / blocks.span().stepSeconds()));
        List<Term> terms = new ArrayList<>();
        for (double hours : LAG_HOURS) {
            double z = blocks.span().stepSeconds() / (3600 * hours);
            double lagged = Forcing.remembered(airEdges[0], firstDay, 3600 * hours);
            double[] means = new double[air.length];
            double[] edges = new double[air.length + 1];
            edges[0] = lagged - airEdges[0];
            for (int t = 0; t < air.length; t++) {
                means[t] = (air[t] - lagged) * Math.expm1(-z) / z;
                lagged -= z * means[t];
                edges[t + 1] = lagged - airEdges[t + 1];
            }
            terms.add(new Term(
                    "room lag " + hours,
                    Cause.ROOM,
                    Target.INSIDE_TEMPERATURE,
                    LAGGED_SHARE,
                    LAGGED_SHARE_SD,
                    means,
                    edges));
        }
        return terms;
    }

    /** Without these, the room's daily cycle would be taken for sun that passed through the wall. */
    static List<Term> terms(Blocks blocks, Sunshine sun, double[] insideEdges) {
        double[] onFace = sun.series(Sunshine.Block::onFace);
        List<Term> terms = new ArrayList<>();
        terms.add(new Term("daylight", Cause.DAYLIGHT, Target.INSIDE_FLUX, DAYLIGHT, DAYLIGHT_SD, onFace));
        terms.add(new Term(
                "other daylight",
                Cause.DAYLIGHT,
                Target.INSIDE_FLUX,
                0,
                OTHER_DAYLIGHT_SD,
                sun.series(Sunshine.Block::horizontal)));
        if (blocks.inside() == Channel.AIR_INT) {
            terms.addAll(radiantLag(blocks, insideEdges));
            terms.add(new Term(
                    "solar gain", Cause.DAYLIGHT, Target.INSIDE_TEMPERATURE, SOLAR_GAIN, SOLAR_GAIN_SD, onFace));
            for (int hours : new int[] {0, 6}) {
                double[] wave = new double[blocks.size()];
                Arrays.setAll(
                        wave,
                        t -> Math.cos(2
                                * Math.PI
                                * (blocks.span().timeOf(t).getEpochSecond() % 86_400 / 3600.0 + hours)
                                / 24));
                terms.add(new Term("daily wave " + hours, Cause.ROOM, Target.INSIDE_TEMPERATURE, 0, DAILY_SD, wave));
            }
        }
        return terms;
    }
}
