package io.wallflux.thermal.estimation;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATED;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATION_TIME;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.parametric.NoiseLevels.Part;
import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Estimates noise levels by restricted maximum likelihood (REML), with Fisher scoring. A fitted model absorbs part of
 * the correlated noise, the very part that moves its estimates, so its residuals alone would make intervals too narrow.
 * REML minimises ½·log det S + ½·E|L⁻¹·residuals|², the expectation being over the model's posterior. The model is
 * linearised, and so cannot run away however slow the noise turns out to be.
 */
public final class RestrictedLikelihood {
    /** The step of forward differences in a log: well above the tolerance at which a filter's gain settles. */
    private static final double STEP = 0.02;

    /** A change in a log that ends the scoring: a few days do not fix the correlated noise to within 10 %. */
    private static final double TOLERANCE = 0.1;

    /** Added to the Fisher information, so that a part which the data hardly see takes short steps. */
    private static final double DAMPING = 0.5;

    /** An information so large that it holds a part where it is. */
    private static final double HELD = 1e9;

    private static final List<Part> PARTS = List.of(Part.values());

    private final Evaluation<?> point;
    private final Function<NoiseLevels, KalmanFilter> filterOf;
    private final NoisePrior prior;

    /** A normal prior on each log, with the least and the most that it may be. */
    public record NoisePrior(NoiseLevels mean, Map<Part, Double> sd, NoiseLevels lowest, NoiseLevels highest) {
        public NoiseLevels bounded(NoiseLevels levels) {
            return new NoiseLevels((output, part) ->
                    Math.max(lowest.log(output, part), Math.min(highest.log(output, part), levels.log(output, part))));
        }
    }

    public RestrictedLikelihood(Evaluation<?> point, Function<NoiseLevels, KalmanFilter> filterOf, NoisePrior prior) {
        this.point = point;
        this.filterOf = filterOf;
        this.prior = prior;
    }

    /** Takes up to so many steps. It stops by the correlated part, since the white part follows at once. */
    public NoiseLevels improve(NoiseLevels start, int mostSteps) {
        NoiseLevels levels = start;
        double moved = TOLERANCE;
        for (int step = 0; step < mostSteps && moved >= TOLERANCE; step++) {
            NoiseLevels next = score(levels);
            moved = 0;
            for (int output = 0; output < 2; output++) {
                for (Part part : List.of(CORRELATED, CORRELATION_TIME)) {
                    moved = Math.max(moved, Math.abs(next.log(output, part) - levels.log(output, part)));
                }
            }
            levels = next;
        }
        return levels;
    }

    /** One step. The outputs are all but independent, so one changed filter gives a derivative for both. */
    private NoiseLevels score(NoiseLevels levels) {
        KalmanFilter filter = filterOf.apply(levels);
        Laplace<?> posterior = new Laplace<>(point, filter);
        double[][] residuals = Vectors.copy(point.residuals());
        Vectors.add(residuals, -1, changeOfPrediction(posterior.step()));
        // What the model's posterior could still absorb, and last the residuals themselves.
        int last = posterior.jacobian().length;
        double[][][] series = new double[last + 1][][];
        Arrays.setAll(
                series,
                k -> k == last
                        ? residuals
                        : changeOfPrediction(posterior.boundedPrecision().deviation(k)));
        double[][][] whitened = filter.whitenAll(series);
        double[][] white = whitened[last];
        double[] before = squares(whitened);
        double[][] descent = new double[2][PARTS.size()];
        // By output and part: the derivatives of each innovation's log scale and of its value.
        double[][][][] derivatives = new double[2][PARTS.size()][2][point.samples()];
        for (Part varied : PARTS) {
            int i = PARTS.indexOf(varied);
            KalmanFilter other = filterOf.apply(
                    new NoiseLevels((output, part) -> levels.log(output, part) + (part == varied ? STEP : 0)));
            double[][][] otherWhitened = other.whitenAll(series);
            double[][] otherWhite = otherWhitened[last];
            double[] after = squares(otherWhitened);
            for (int output = 0; output < 2; output++) {
                descent[output][i] = (before[output] - after[output]) / (2 * STEP);
                for (int t = 0; t < point.samples(); t++) {
                    double scale = filter.scale(output, t);
                    if (scale > 0) {
                        double otherScale = other.scale(output, t);
                        double ofLogScale = 2 * (otherScale - scale) / (otherScale + scale) / STEP;
                        descent[output][i] += ofLogScale;
                        derivatives[output][i][0][t] = ofLogScale;
                        derivatives[output][i][1][t] = (otherWhite[output][t] - white[output][t]) / STEP;
                    }
                }
            }
        }
        double[][] steps = new double[2][];
        Arrays.setAll(steps, output -> step(levels, output, descent[output], derivatives[output]));
        return prior.bounded(
                new NoiseLevels((output, part) -> levels.log(output, part) + steps[output][PARTS.indexOf(part)]));
    }

    /** The scoring step for one output, cut to a length of 1. */
    private double[] step(NoiseLevels levels, int output, double[] descent, double[][][] derivatives) {
        double[][] fisher = Gram.of(derivatives, 0, point.samples());
        for (Part part : PARTS) {
            int i = PARTS.indexOf(part);
            double log = levels.log(output, part);
            double precision = 1 / square(Objects.requireNonNull(prior.sd().get(part)));
            descent[i] -= precision * (log - prior.mean().log(output, part));
            boolean held = descent[i] < 0
                    ? log <= prior.lowest().log(output, part)
                    : log >= prior.highest().log(output, part);
            fisher[i][i] += held ? HELD : precision + DAMPING;
        }
        double[] step = new Precision(fisher).solve(descent);
        return Vectors.times(1 / Math.max(1, Math.sqrt(dot(step, step))), step);
    }

    /** By output, the whitened sum of squares that is expected over the model's posterior. */
    private static double[] squares(double[][][] whitened) {
        double[] sums = new double[2];
        for (double[][] series : whitened) {
            sums[0] += dot(series[0], series[0]);
            sums[1] += dot(series[1], series[1]);
        }
        return sums;
    }

    private double[][] changeOfPrediction(double[] step) {
        double[][] sum = {new double[point.samples()], new double[point.jacobian()[0][1].length]};
        for (int i = 0; i < step.length; i++) {
            if (step[i] != 0) {
                Vectors.add(sum, step[i], point.jacobian()[i]);
            }
        }
        return sum;
    }
}
