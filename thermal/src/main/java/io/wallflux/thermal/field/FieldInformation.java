package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.Layout.C;
import static io.wallflux.thermal.field.Layout.R;
import static io.wallflux.thermal.field.Layout.U;
import static io.wallflux.thermal.field.Series.square;

import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What parts of a window teach, from the best build's whitened derivatives over those blocks. Variances are widened in
 * the proportion that model choice and model error widen the whole window's, so the whole gives the posterior's own.
 *
 * <p>The gain is about R and C: ½·log det(I + P·Λ), with P the prior covariance of their logs and Λ the precision that
 * the blocks add. It is zero without data and never negative.
 */
final class FieldInformation implements Information {
    /** The spread of log R and log C over all the builds, from a pane of glass to a castle. */
    private static final double ANY_WALL_SD = 1.3;

    private static final Lesson NOTHING = new Lesson(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Wall wall;
    private final Observations data;
    private final double[][][] columns;
    private final double[][] prior;
    private final double[][] slopes;
    private final double[] buildPrecision;
    private final double[] priorVariance;
    private final double[] inflation = new double[3];

    FieldInformation(Laplace fit, double[] sds, Settings settings) {
        wall = fit.wall();
        data = wall.data();
        columns = fit.columns();
        prior = fit.prior();
        slopes = wall.totalSlopes();
        Precision before = new Precision(prior);
        buildPrecision = planePrecision(before);
        priorVariance = wall.layout().build().isStated()
                ? new double[] {before.variance(slopes[R]), before.variance(slopes[C])}
                : new double[] {
                    variance(settings.priors().r()), variance(settings.priors().c())
                };
        Precision all = fit.knowledge();
        double brevity = ModelError.ofShortRecord(data.hours());
        Arrays.setAll(inflation, total -> (square(sds[total]) - brevity) / all.variance(slopes[total]));
    }

    @Override
    public Lesson over(int from, int to) {
        int first = Math.max(0, -Math.floorDiv(data.first() - from, data.factor()));
        int end = Math.min(data.size(), Math.floorDiv(to - data.first(), data.factor()));
        long observed = IntStream.range(first, end).filter(data::isObserved).count();
        if (observed == 0) {
            return NOTHING;
        }
        Precision precision = new Precision(Precision.gram(prior, startingAt(first, end), 0, end - first));
        double brevity =
                ModelError.ofShortRecord((double) observed * (data.span().stepSeconds() / 3600.0));
        double[] variance = new double[3];
        double[] shrink = new double[3];
        for (int total = 0; total < 3; total++) {
            double curvature = precision.variance(slopes[total]);
            variance[total] = inflation[total] * curvature + brevity;
            shrink[total] = Math.min(1, curvature / variance[total]);
        }
        double[] added = planePrecision(precision);
        Series.add(added, -1, buildPrecision);
        double onR = Math.max(0, added[0]) * shrink[R] * priorVariance[R];
        double onC = Math.max(0, added[2]) * shrink[C] * priorVariance[C];
        double shared = square(added[1]) * shrink[R] * shrink[C] * priorVariance[R] * priorVariance[C];
        double nats = Math.log1p(onR + onC + Math.max(0, onR * onC - shared)) / 2;
        return new Lesson(nats, Math.sqrt(variance[R]), Math.sqrt(variance[U]));
    }

    /** Blocks taken alone do not know what came before them, so the initial state is free at their start instead. */
    private double[][][] startingAt(int first, int end) {
        if (first == 0) {
            return columns;
        }
        double[][][] restarted = new double[columns.length][2][];
        int size = wall.layout().size();
        for (int i = 0; i < size; i++) {
            for (int face = 0; face < 2; face++) {
                restarted[i][face] = Arrays.copyOfRange(columns[i][face], first, end);
            }
        }
        for (int k = 0; k < InitialState.FREE; k++) {
            double[][] relaxation = wall.system().relax(wall.initial().unit(wall.modes(), k), end - first);
            restarted[size + k] = wall.filter().whitenFrom(first, relaxation);
        }
        return restarted;
    }

    /** The entries RR, RC and CC of the inverse covariance of log R and log C. */
    private double[] planePrecision(Precision precision) {
        double rr = precision.variance(slopes[R]);
        double rc = precision.covariance(slopes[R], slopes[C]);
        double cc = precision.variance(slopes[C]);
        return Series.times(1 / (rr * cc - rc * rc), new double[] {cc, -rc, rr});
    }

    private static double variance(@Nullable Range range) {
        return range == null ? square(ANY_WALL_SD) : square(Layout.logWidth(range)) / 12;
    }
}
