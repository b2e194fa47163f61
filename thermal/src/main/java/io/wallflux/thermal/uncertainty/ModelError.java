package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.WallProperty.LOG_C;

import io.wallflux.thermal.estimation.Gram;
import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.estimation.Precision;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.wall.WallProperty;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/** What the Laplace approximation leaves out, judged from the data by linearised refits of the best construction. */
public final class ModelError {
    /** The jackknife leaves out a day at a time, but needs a few parts. In a long record they grow, to see slower errors. */
    private static final int FEWEST_PARTS = 4;

    private static final int MOST_PARTS = 30;

    /** A few days scatter by chance, so while the residuals look like noise only this share of an excess counts. A judgement. */
    private static final double LEAST_SHARE = 0.3;

    /**
     * Where the model is misspecified, separate spans of a wall scatter with this many times the Laplace variance, and
     * by the misfit besides, up to this limit. Both were fitted to the measured walls of docs/accuracy.md.
     */
    private static final double MISSPECIFIED_VARIANCE = 3;

    private static final double LARGEST_SYSTEMATIC = 0.02;

    /** The length of those spans, which is ISO 9869's least. A systematic error does not shrink beyond it. */
    private static final double USUAL_HOURS = 72;

    /** Three days fix the correlated noise with about 20 degrees of freedom, and (t₂₀/z)² at 95 % is 1.13. */
    private static final double STUDENT = 0.13;

    /** A judgement of the error of half a day's record, which has not seen what the other half does to the sensors. */
    private static final double HALF_DAY_ERROR = 0.03;

    private final Laplace<WallModel> fit;
    private final Laplace<WallModel> untruncated;
    private final int[] observed;
    private final List<double[]> jackknifeSteps = new ArrayList<>();
    private final Misspecification misspecification;
    private final PlateMismatch plates;
    private final double sunShare;
    private final double skyShare;
    private final double studentFactor;
    private final Precision discounted;

    ModelError(LayeredFit layered, Settings settings) {
        fit = layered.best();
        Observations data = layered.data();
        untruncated = new Laplace<>(fit.point(), layered.filter(layered.noise()));
        observed = IntStream.range(0, data.size()).filter(data::isObserved).toArray();
        int parts = Math.max(FEWEST_PARTS, Math.min(MOST_PARTS, observed.length / data.blocksPerDay()));
        for (int part = 0; part < parts; part++) {
            jackknifeSteps.add(stepWithout(
                    observed[part * observed.length / parts], observed[(part + 1) * observed.length / parts - 1] + 1));
        }
        misspecification = Misspecification.of(layered);
        ForcingUncertainty forcing = new ForcingUncertainty(fit, layered.noise());
        sunShare = forcing.share(ForcingUncertainty.SUN);
        skyShare = forcing.share(ForcingUncertainty.SKY);
        plates = PlateMismatch.of(fit, settings);
        studentFactor = 1 + STUDENT * USUAL_HOURS / Math.max(USUAL_HOURS, data.hours());
        discounted =
                discounted(forcing, studentFactor * (1 + misspecification.probability() * (MISSPECIFIED_VARIANCE - 1)));
    }

    /** The variance that a record shorter than a day adds to a log. */
    public static double ofShortRecord(double hours) {
        return square(HALF_DAY_ERROR * Math.max(0, 24 / hours - 1));
    }

    public PlateMismatch plates() {
        return plates;
    }

    /** The share of U's Laplace variance that comes from the sun. */
    double sunShare() {
        return sunShare;
    }

    /** The same for the sky and the wind. */
    double skyShare() {
        return skyShare;
    }

    /** What to add to the Laplace variance, but for {@link #ofShortRecord}. */
    double variance(WallProperty property) {
        double[] gradient = fit.gradient(property);
        double laplace = fit.variance(property);
        double shift = dot(gradient, untruncated.step()) - dot(gradient, fit.step());
        double slowNoise = untruncated.precision().variance(gradient) + square(shift);
        double[] changes =
                jackknifeSteps.stream().mapToDouble(step -> dot(gradient, step)).toArray();
        double jackknife = (changes.length - 1) * square(Statistics.sd(changes));
        double probability = misspecification.probability();
        double excess =
                (LEAST_SHARE + (1 - LEAST_SHARE) * probability) * Math.max(0, Math.max(slowNoise, jackknife) - laplace);
        double fewDays =
                Math.max(1, USUAL_HOURS / Math.max(24, fit.model().data().hours()));
        double systematic = probability * fewDays * square(Math.min(LARGEST_SYSTEMATIC, misspecification.misfit()));
        // The systematic error was measured on walls in sun and under the sky, so what those now explain is not added
        // twice.
        double ofForcing = property == LOG_C ? 0 : Math.min(1, sunShare + skyShare) * laplace;
        return Math.max(discounted.variance(gradient) - laplace, excess + (studentFactor - 1) * (laplace - ofForcing))
                + Math.max(0, systematic - ofForcing)
                + plates.variance();
    }

    /** How far the last day, or the last third of a shorter record, moved a property. */
    public double drift(WallProperty property) {
        int recent = Math.min(fit.model().data().blocksPerDay(), observed.length / 3);
        return -dot(
                fit.gradient(property),
                stepWithout(observed[observed.length - recent], fit.point().samples()));
    }

    /** The posterior if the sensors' noise were larger by this factor, and the forcing's fluctuations as they are. */
    private Precision discounted(ForcingUncertainty forcing, double factor) {
        Forcing calmer = fit.model().data().forcing().scaled(EnumSet.allOf(Forcing.Cause.class), 1 / factor);
        double[][] hessian = calmer.fluctuations().isEmpty() ? fit.hessian() : forcing.hessian(calmer);
        double[][] sum = new double[hessian.length][];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Vectors.times(1 / factor, hessian[i]);
            Vectors.add(sum[i], 1 - 1 / factor, fit.prior()[i]);
        }
        return new Precision(sum);
    }

    /** How the mode moves when a range of blocks is left out. */
    private double[] stepWithout(int from, int to) {
        double[][][] jacobian = fit.jacobian();
        double[][] leftOut = Gram.of(jacobian, from, to);
        double[][] rest = Vectors.copy(fit.hessian());
        double[] descent = new double[jacobian.length];
        for (int i = 0; i < jacobian.length; i++) {
            descent[i] = -dot(jacobian[i], fit.residuals(), from, to);
            Vectors.add(rest[i], -1, leftOut[i]);
        }
        return new Precision(rest).solve(descent);
    }
}
