package io.wallflux.thermal.fitting;

import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATED;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATION_TIME;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.WHITE;

import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.estimation.RestrictedLikelihood.NoisePrior;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.Map;
import java.util.stream.IntStream;

/** What is expected of a plate's noise. It is wide, a judgement, and a day of data outweighs it. */
final class FluxNoisePrior {
    /** Draughts and heating cycles last an hour or two. */
    private static final double USUAL_HOURS = 1.5;

    /** Quicker noise is white in blocks of half an hour, and slower noise cannot be told from an offset within a week. */
    private static final double SHORTEST_HOURS = 0.5;

    private static final double LONGEST_HOURS = 48;

    private FluxNoisePrior() {}

    /** The correlated part is centred on 3 % of the flux and 0.1 W/m², and the white part on 1/e of that. */
    static NoisePrior of(Observations data, Settings settings) {
        NoiseLevels mean = new NoiseLevels((face, part) -> part == CORRELATION_TIME
                ? Math.log(USUAL_HOURS)
                : Math.log(0.03 * Statistics.robustRms(data.fluxes()[face]) + 0.1) - (part == WHITE ? 1 : 0));
        Double stated = settings.fluxNoise();
        double logStated = stated == null
                ? Double.NaN
                : Math.log(stated / Math.sqrt(data.blocks().factor()));
        NoiseLevels lowest = new NoiseLevels((face, part) -> part == WHITE && stated != null
                ? logStated
                : Math.log(part == CORRELATION_TIME ? SHORTEST_HOURS : FluxNoise.leastSd(data, face)));
        NoiseLevels highest = new NoiseLevels((face, part) -> part == WHITE && stated != null
                ? logStated
                : part == CORRELATION_TIME ? Math.log(LONGEST_HOURS) : Double.POSITIVE_INFINITY);
        return new NoisePrior(mean, Map.of(WHITE, 2.0, CORRELATED, 1.5, CORRELATION_TIME, 1.0), lowest, highest);
    }

    /** A start for the estimate, from the size of a wall's residuals and of their changes. */
    static NoiseLevels guess(NoisePrior prior, Evaluation<WallModel> wall) {
        return prior.bounded(new NoiseLevels((face, part) -> {
            double[] residuals = wall.residuals()[face];
            return switch (part) {
                case WHITE ->
                    Math.log(Statistics.robustRms(IntStream.range(1, residuals.length)
                                    .mapToDouble(t -> residuals[t] - residuals[t - 1])
                                    .toArray())
                            / 3);
                case CORRELATED -> Math.log(Statistics.robustRms(residuals));
                case CORRELATION_TIME -> Math.log(USUAL_HOURS);
            };
        }));
    }
}
