package io.wallflux.thermal.fitting;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.estimation.ModelComparison;
import io.wallflux.thermal.estimation.RestrictedLikelihood;
import io.wallflux.thermal.estimation.RestrictedLikelihood.NoisePrior;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.wall.Construction;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Every construction that the data allow, each at its mode, and the noise. All are first fitted under generous noise.
 * Then, in a fixed number of rounds, the best one's residuals give the outliers and the noise, and the constructions
 * still in the running are fitted again. The work is bounded, and nothing is random.
 *
 * @param noise as estimated; the fits use its {@link FluxNoise#truncated} form
 */
public record LayeredFit(ModelComparison<WallModel> models, FluxNoise noise) {
    /** Early rounds need only be good enough to estimate the noise; the last is within 0.14 deviations of the mode. */
    private static final List<Round> ROUNDS =
            List.of(new Round(1, 6, 0.2), new Round(3, 6, 0.2), new Round(3, 12, 0.01));

    /** The usual limit for an outlier, in robust standard deviations: 0.3 % of normal residuals pass it. */
    private static final double OUTLIER_SDS = 3;

    /** A false temperature bends the fit towards itself and so hides. Half the usual limit lets the fit break free. */
    private static final double STRICT_OUTLIER_SDS = 1.5;

    /** The strict limit is applied while an innovation is this large even under generous noise, up to five times. */
    private static final double GROSS_INNOVATION = 2;

    private static final int MOST_STRICT_ROUNDS = 5;

    /** The most steps of the noise's estimate and of each wall's, and the fall in cost that ends the latter. */
    private record Round(int noiseSteps, int wallSteps, double tolerance) {}

    /** The first fit alone, which is enough to tell whether any wall explains the data. */
    public static LayeredFit preliminary(Observations data, Settings settings) {
        FluxNoise noise = FluxNoise.generous(data);
        double resistance = data.meanDifference(0, data.size())
                / Statistics.mean(data.fluxes()[data.has(INSIDE) ? INSIDE : OUTSIDE]);
        List<WallModel> walls = Construction.candidates(settings).stream()
                .map(construction -> new WallModel(construction, data, settings))
                .toList();
        WallModel first = walls.get(0);
        KalmanFilter filter =
                noise.filter(data, first.response(first.start(resistance)).system());
        List<Evaluation<WallModel>> starts = walls.stream()
                .map(wall -> new Evaluation<>(wall, wall.start(resistance), filter))
                .sorted(Comparator.comparingDouble(Evaluation::cost))
                .toList();
        return new LayeredFit(ModelComparison.of(starts, 6, 1), noise);
    }

    public Laplace<WallModel> best() {
        return models.best();
    }

    public Observations data() {
        return best().model().data();
    }

    /** The filter for any noise, with the best wall carrying the temperatures' errors. */
    public KalmanFilter filter(FluxNoise other) {
        return other.filter(data(), best().point().response().system());
    }

    public LayeredFit refined(Settings settings) {
        LayeredFit fit = this;
        for (int round = 0; round < MOST_STRICT_ROUNDS && fit.hasGrossInnovations(); round++) {
            FluxNoise next =
                    new FluxNoise(noise.levels(), Outliers.variance(fit.best().point(), STRICT_OUTLIER_SDS));
            fit = new LayeredFit(fit.models.refit(fit.filter(next), 4, 1), next);
        }
        NoisePrior prior = FluxNoisePrior.of(data(), settings);
        fit = new LayeredFit(
                fit.models, new FluxNoise(FluxNoisePrior.guess(prior, fit.best().point()), noise.outlierVariance()));
        for (Round round : ROUNDS) {
            fit = fit.after(round, prior);
        }
        return fit;
    }

    private boolean hasGrossInnovations() {
        return Arrays.stream(best().residuals())
                .flatMapToDouble(Arrays::stream)
                .anyMatch(each -> Math.abs(each) > GROSS_INNOVATION);
    }

    private LayeredFit after(Round round, NoisePrior prior) {
        double[][] outliers = Outliers.variance(best().point(), OUTLIER_SDS);
        NoiseLevels levels = new RestrictedLikelihood(
                        best().point(), tried -> filter(new FluxNoise(tried, outliers)), prior)
                .improve(noise.levels(), round.noiseSteps());
        FluxNoise next = new FluxNoise(levels, outliers);
        return new LayeredFit(
                models.pruned().refit(filter(next.truncated()), round.wallSteps(), round.tolerance()), next);
    }
}
