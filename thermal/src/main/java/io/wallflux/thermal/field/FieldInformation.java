package io.wallflux.thermal.field;

import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.WallProperty.LOG_C;
import static io.wallflux.thermal.wall.WallProperty.LOG_R;
import static io.wallflux.thermal.wall.WallProperty.LOG_U;

import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.estimation.Gram;
import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.estimation.Precision;
import io.wallflux.thermal.posterior.Additions;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.uncertainty.ForcingUncertainty;
import io.wallflux.thermal.uncertainty.ModelError;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.wall.WallProperty;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * What parts of a window teach, from the best construction's whitened Jacobian over those blocks. Variances are widened
 * in the proportion that model choice and model error widen the whole window's, so the whole gives the posterior's own.
 *
 * <p>The gain is about R and C: ½·log det(I + P·Λ), with P the prior covariance of their logs and Λ the precision that
 * the blocks add. It is zero without data and never negative.
 */
final class FieldInformation implements Information, Additions {
    /** The spread of log R and log C over all constructions, from a pane of glass to a castle. */
    private static final double ANY_WALL_SD = 1.3;

    private static final Lesson NOTHING = new Lesson(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Laplace<WallModel> fit;
    private final StoredFit stored;
    private final Observations data;
    private final JointPrecision ofPrior;
    private final double priorVarianceOfR;
    private final double priorVarianceOfC;
    private final NavigableMap<Integer, double[][]> precisions = new ConcurrentSkipListMap<>();

    /** The inverse covariance of log R and log C. */
    private record JointPrecision(double rr, double rc, double cc) {}

    FieldInformation(Laplace<WallModel> fit, StoredFit stored, Settings settings) {
        this.fit = fit;
        this.stored = stored;
        data = fit.model().data();
        Precision prior = new Precision(fit.prior());
        precisions.put(0, fit.prior());
        precisions.put(data.size(), fit.hessian());
        ofPrior = joint(prior);
        priorVarianceOfR = priorVariance(LOG_R, prior, settings);
        priorVarianceOfC = priorVariance(LOG_C, prior, settings);
    }

    @Override
    public Lesson over(int from, int to) {
        int first = Math.max(
                0, -Math.floorDiv(data.blocks().first() - from, data.blocks().factor()));
        int end = Math.min(
                data.size(),
                Math.floorDiv(to - data.blocks().first(), data.blocks().factor()));
        long observed = data.observed(first, end);
        if (observed == 0) {
            return NOTHING;
        }
        Precision part = new Precision(
                first == 0 ? precisionUntil(end) : Gram.plus(fit.prior(), jacobianFrom(first, end), 0, end - first));
        double hours = (double) observed * (data.span().stepSeconds() / 3600.0);
        double varianceOfR = variance(LOG_R, part, hours);
        double weightOfR = Math.min(1, part.variance(fit.gradient(LOG_R)) / varianceOfR) * priorVarianceOfR;
        double weightOfC =
                Math.min(1, part.variance(fit.gradient(LOG_C)) / variance(LOG_C, part, hours)) * priorVarianceOfC;
        JointPrecision joint = joint(part);
        double onR = Math.max(0, joint.rr() - ofPrior.rr()) * weightOfR;
        double onC = Math.max(0, joint.cc() - ofPrior.cc()) * weightOfC;
        double shared = square(joint.rc() - ofPrior.rc()) * weightOfR * weightOfC;
        double nats = Math.log1p(onR + onC + Math.max(0, onR * onC - shared)) / 2;
        return new Lesson(nats, Math.sqrt(varianceOfR), Math.sqrt(variance(LOG_U, part, hours)));
    }

    @Override
    public Map<Addition, Double> widthLeft() {
        return new ForcingUncertainty(fit, stored.noise()).widthLeft();
    }

    private double variance(WallProperty property, Precision part, double hours) {
        double inflation =
                (square(stored.sd(property)) - ModelError.ofShortRecord(data.hours())) / fit.variance(property);
        return inflation * part.variance(fit.gradient(property)) + ModelError.ofShortRecord(hours);
    }

    /** That of the first so many blocks. It goes on from the longest that is known, since a gain curve asks for many. */
    private double[][] precisionUntil(int end) {
        Map.Entry<Integer, double[][]> known = Objects.requireNonNull(precisions.floorEntry(end));
        double[][] sum = Gram.plus(known.getValue(), fit.jacobian(), known.getKey(), end);
        precisions.put(end, sum);
        return sum;
    }

    /** Blocks taken alone do not know what came before them, so the initial state is free at their start instead. */
    private double[][][] jacobianFrom(int first, int end) {
        Evaluation<WallModel> wall = fit.point();
        int size = wall.parameters().length;
        double[][][] columns = new double[fit.jacobian().length][][];
        Arrays.setAll(
                columns,
                i -> fit.model().isOfInitialState(i - size)
                        ? wall.filter().whitenFrom(first, wall.response().regressor(i - size, end - first))
                        : Arrays.stream(fit.jacobian()[i])
                                .map(face -> face.length == 0 ? face : Arrays.copyOfRange(face, first, end))
                                .toArray(double[][]::new));
        return columns;
    }

    private JointPrecision joint(Precision precision) {
        double rr = precision.variance(fit.gradient(LOG_R));
        double rc = precision.covariance(fit.gradient(LOG_R), fit.gradient(LOG_C));
        double cc = precision.variance(fit.gradient(LOG_C));
        double determinant = rr * cc - rc * rc;
        return new JointPrecision(cc / determinant, -rc / determinant, rr / determinant);
    }

    private double priorVariance(WallProperty property, Precision prior, Settings settings) {
        if (fit.model().construction().isStated()) {
            return prior.variance(fit.gradient(property));
        }
        Range range = property.range(settings.priors());
        return range == null ? square(ANY_WALL_SD) : square(WallModel.logWidth(range)) / 12;
    }
}
