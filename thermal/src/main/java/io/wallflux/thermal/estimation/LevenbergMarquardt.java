package io.wallflux.thermal.estimation;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.parametric.SeparableModel;
import java.util.Arrays;

/**
 * Levenberg-Marquardt with a trust region, for parameters that are logarithms. A step that gains too little is corrected
 * once with the same derivatives, which follows a curved valley at the price of one evaluation.
 *
 * <p>Commons Math's optimiser is not used because it cannot solve for the linear coefficients at each trial, give up on
 * a model that cannot win, or hand back a point that is good enough after a few steps.
 */
public final class LevenbergMarquardt<M extends SeparableModel> {
    /** The most that a step changes a parameter: a factor of 4.5, beyond which a linearisation says little. */
    private static final double LARGEST_RADIUS = 1.5;

    /** Each failed trial cuts the radius by 2.5, so six leave 0.4 % of it. */
    private static final int MOST_TRIALS = 6;

    /** The shares of the predicted decrease below which a step is corrected, the radius not raised, and the radius cut. */
    private static final double VERY_GOOD = 0.7;

    private static final double GOOD = 0.5;
    private static final double POOR = 0.2;

    /** Curvature lets a step gain more than was predicted, so a model is given up only if this much more would not do. */
    private static final double OPTIMISM = 1.5;

    private Laplace<M> current;
    private double radius = 1;

    /** Where the search ended, and whether that is the mode. */
    public record Result<M extends SeparableModel>(Laplace<M> fit, boolean converged) {}

    private LevenbergMarquardt(Evaluation<M> start) {
        current = new Laplace<>(start);
    }

    /**
     * Moves towards the mode.
     *
     * @param tolerance it has converged when a step is predicted to lower the cost by less, or does by under a quarter of it
     * @param evidenceToBeat a log evidence: it gives up, unconverged, when even the linearised model would stay below
     */
    public static <M extends SeparableModel> Result<M> minimise(
            Evaluation<M> start, int mostSteps, double tolerance, double evidenceToBeat) {
        LevenbergMarquardt<M> search = new LevenbergMarquardt<>(start);
        for (int step = 0; ; step++) {
            Laplace<M> fit = search.current;
            if (fit.predictedDecrease() < tolerance) {
                return new Result<>(fit, true);
            }
            if (step == mostSteps || fit.logEvidence() + OPTIMISM * fit.predictedDecrease() < evidenceToBeat) {
                return new Result<>(fit, false);
            }
            boolean moved = search.advance();
            if (fit.point().cost() - search.current.point().cost() < tolerance / 4) {
                return new Result<>(search.current, moved);
            }
        }
    }

    /** Takes one step, and says whether it found one that lowers the cost. */
    private boolean advance() {
        Evaluation<M> from = current.point();
        double damping = 0;
        for (int trial = 0; trial < MOST_TRIALS && radius > 0; trial++) {
            Precision damped = current.damped(damping);
            double[] step = damped.solve(current.descent());
            while (length(step) > radius) {
                damping = Math.max(0.5, 3 * damping);
                damped = current.damped(damping);
                step = damped.solve(current.descent());
            }
            double predicted = dot(step, current.descent()) / 2;
            Evaluation<M> next = moved(from, step);
            if (!(from.cost() - next.cost() > VERY_GOOD * predicted)) {
                next = corrected(next, damped);
            }
            double gained = from.cost() - next.cost();
            if (gained > GOOD * predicted) {
                radius = Math.min(LARGEST_RADIUS, Math.max(radius, 2 * length(step)));
            } else if (!(gained > POOR * predicted)) {
                radius = length(step) / 2.5;
            }
            if (gained > 0) {
                current = new Laplace<>(next);
                return true;
            }
        }
        return false;
    }

    private Evaluation<M> corrected(Evaluation<M> trial, Precision damped) {
        double[] correction = damped.solve(current.descentAt(trial));
        Evaluation<M> corrected = length(correction) <= radius ? moved(trial, correction) : trial;
        return corrected.cost() < trial.cost() ? corrected : trial;
    }

    /** A step to where the model has no response gains nothing, and so shrinks the radius. */
    private Evaluation<M> moved(Evaluation<M> from, double[] step) {
        double[] parameters = from.parameters().clone();
        Arrays.setAll(parameters, i -> parameters[i] + step[i]);
        try {
            return from.at(parameters);
        } catch (ArithmeticException noResponse) {
            return from;
        }
    }

    private double length(double[] step) {
        return Arrays.stream(step, 0, current.point().parameters().length)
                .map(Math::abs)
                .reduce(0, Math::max);
    }
}
