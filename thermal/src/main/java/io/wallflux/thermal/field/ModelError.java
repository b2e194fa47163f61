package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Series.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.settings.Settings;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the curvature leaves out, judged from the data by linearised refits of the best build. Variances and changes are
 * of the logs of R, C and U, indexed as {@link Layout#totals}.
 *
 * @param variance to add to the curvature's
 * @param drift how far the last day, or the last third of a shorter record, moved each estimate
 * @param plateGap the log of the outer plate's gain over the inner one's; zero with one plate
 * @param plateGapSd its standard deviation
 */
record ModelError(double[] variance, double[] drift, double plateGap, double plateGapSd) {
    private static final int FEWEST_PARTS = 4;
    private static final int MOST_PARTS = 30;
    private static final double LEAST_PLATE_GAP = 0.03;

    /** A few days scatter by chance, so while the residuals look like noise only this share of an excess counts. */
    private static final double LEAST_BELIEF = 0.3;

    /**
     * Where the model is incomplete, separate spans of a measured wall scatter with about this many times the
     * curvature's variance, and by about the misfit besides, up to a limit. That second part stops shrinking after three days.
     */
    private static final double INCOMPLETE_VARIANCE = 3;

    private static final double LARGEST_SYSTEMATIC = 0.02;
    private static final double USUAL_HOURS = 72;

    /** Three days fix the slow noise with about 20 degrees of freedom, and Student's t then adds this to a variance. */
    private static final double STUDENT = 0.13;

    /** The relative error of half a day's record, which has not seen what the other half would do to the sensors. */
    private static final double HALF_DAY_ERROR = 0.03;

    static ModelError of(Laplace fit, FluxNoise noise, Settings settings) {
        Wall wall = fit.wall();
        Observations data = wall.data();
        double[][] slopes = wall.totalSlopes();
        Precision knowledge = fit.knowledge();
        Laplace patient = new Laplace(wall, noise.filter(data, wall.system()));
        Precision patientKnowledge = patient.knowledge();
        double[] shift = patient.step();
        Series.add(shift, -1, fit.step());
        int[] observed =
                IntStream.range(0, data.size()).filter(data::isObserved).toArray();
        double[][] prior = fit.prior();
        double[][] all = Precision.gram(prior, fit.columns(), 0, data.size());
        double[] scatter = jackknife(fit, all, observed, slopes);
        int recent = Math.min(data.blocksPerDay(), observed.length / 3);
        double[] withoutRecent = without(fit, all, observed[observed.length - recent], data.size());
        double[] gap = plateGap(fit, knowledge);
        Incompleteness lack = Incompleteness.of(wall, noise);
        double unexplainedGap = square(gap[0]) - square(allowedPlateGap(settings)) - square(2 * gap[1]);
        double fewDays = Math.max(1, USUAL_HOURS / Math.max(24, data.hours()));
        double systematic = lack.probability() * fewDays * square(Math.min(LARGEST_SYSTEMATIC, lack.misfit()))
                + Math.max(0, unexplainedGap) / 4;
        double student = 1 + STUDENT * USUAL_HOURS / Math.max(USUAL_HOURS, data.hours());
        Precision doubted = discounted(prior, all, student * (1 + lack.probability() * (INCOMPLETE_VARIANCE - 1)));
        double belief = LEAST_BELIEF + (1 - LEAST_BELIEF) * lack.probability();
        double[] variance = new double[3];
        double[] drift = new double[3];
        for (int total = 0; total < 3; total++) {
            double curvature = knowledge.variance(slopes[total]);
            double slowNoise = patientKnowledge.variance(slopes[total]) + square(Series.dot(slopes[total], shift));
            double scattered = Math.max(0, Math.max(slowNoise, scatter[total]) - curvature);
            variance[total] = Math.max(
                            doubted.variance(slopes[total]) - curvature, belief * scattered + (student - 1) * curvature)
                    + systematic;
            drift[total] = -Series.dot(slopes[total], withoutRecent);
        }
        return new ModelError(variance, drift, gap[0], gap[1]);
    }

    /** How far the gains of two plates that are each within their tolerance may differ, at 95 %. */
    static double allowedPlateGap(Settings settings) {
        return Math.max(LEAST_PLATE_GAP, Math.sqrt(2) * settings.tolerances().fluxGain());
    }

    /** The variance that a record shorter than a day adds. */
    static double ofShortRecord(double hours) {
        return square(HALF_DAY_ERROR * Math.max(0, 24 / hours - 1));
    }

    /** The posterior if the data were worth less by this factor. */
    private static Precision discounted(double[][] prior, double[][] all, double factor) {
        double[][] sum = new double[all.length][];
        for (int i = 0; i < all.length; i++) {
            sum[i] = Series.times(1 / factor, all[i]);
            Series.add(sum[i], 1 - 1 / factor, prior[i]);
        }
        return new Precision(sum);
    }

    /** The jackknife's variance, leaving out a day at a time, or a quarter of a shorter record. */
    private static double[] jackknife(Laplace fit, double[][] all, int[] observed, double[][] slopes) {
        int days = observed.length / fit.wall().data().blocksPerDay();
        int parts = Math.max(FEWEST_PARTS, Math.min(MOST_PARTS, days));
        double[][] changes = new double[3][parts];
        for (int part = 0; part < parts; part++) {
            int from = observed[part * observed.length / parts];
            int to = observed[(part + 1) * observed.length / parts - 1] + 1;
            double[] step = without(fit, all, from, to);
            for (int total = 0; total < 3; total++) {
                changes[total][part] = Series.dot(slopes[total], step);
            }
        }
        return Arrays.stream(changes)
                .mapToDouble(change -> (parts - 1) * square(Series.sd(change)))
                .toArray();
    }

    /** How the mode moves when a range of blocks is left out. */
    private static double[] without(Laplace fit, double[][] all, int from, int to) {
        double[][][] columns = fit.columns();
        double[][] rest = Precision.gram(new double[0][], columns, from, to);
        double[] push = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            push[i] = -Series.dot(columns[i], fit.residuals(), from, to);
            for (int j = 0; j <= i; j++) {
                rest[i][j] = all[i][j] - rest[i][j];
            }
        }
        return new Precision(rest).solve(push);
    }

    /** The estimate and standard deviation of one more parameter: a gain that the two plates do not share. */
    private static double[] plateGap(Laplace fit, Precision knowledge) {
        Wall wall = fit.wall();
        if (!wall.data().has(INSIDE) || !wall.data().has(OUTSIDE)) {
            return new double[] {0, 1};
        }
        double[][] predicted = wall.prediction();
        double[][] column = wall.filter()
                .whiten(new double[][] {Series.times(-0.5, predicted[INSIDE]), Series.times(0.5, predicted[OUTSIDE])});
        double[] overlap = fit.project(column);
        double information = 1 + Math.max(0, Series.dot(column, column) - knowledge.variance(overlap));
        double pull = Series.dot(column, fit.residuals()) - Series.dot(overlap, fit.step());
        return new double[] {pull / information, 1 / Math.sqrt(information)};
    }
}
