package io.wallflux.thermal.field;

/**
 * Levenberg-Marquardt with a trust region in the logs of the layers. A step that disappoints is corrected once with the
 * same derivatives, which follows a curved valley at the price of one evaluation.
 */
final class Descent {
    private static final double WIDEST_STEP = 1.5;
    private static final int MOST_TRIALS = 6;

    private Laplace here;
    private double radius = 1;

    private Descent(Laplace start) {
        here = start;
    }

    /**
     * Moves towards the mode.
     *
     * @param tolerance the fall in cost that is not worth another step
     * @param hopeless a log evidence: it gives up when even the linearised wall would stay below it
     */
    static Laplace from(Wall start, int mostSteps, double tolerance, double hopeless) {
        Descent descent = new Descent(new Laplace(start));
        for (int step = 0; step < mostSteps; step++) {
            double promise = descent.here.promise();
            if (promise < tolerance || descent.here.logEvidence() + 1.5 * promise < hopeless) {
                break;
            }
            double before = descent.here.wall().cost();
            descent.advance();
            if (before - descent.here.wall().cost() < tolerance / 4) {
                break;
            }
        }
        return descent.here;
    }

    private void advance() {
        Wall wall = here.wall();
        double damping = 0;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            Precision damped = damping == 0 ? here.precision() : damped(damping);
            double[] step = damped.solve(here.descent());
            while (length(step) > radius) {
                damping = Math.max(0.5, 3 * damping);
                damped = damped(damping);
                step = damped.solve(here.descent());
            }
            double promised = Series.dot(step, here.descent()) / 2;
            Wall next = moved(wall, step);
            if (!(wall.cost() - next.cost() > 0.7 * promised)) {
                next = corrected(next, damped);
            }
            double gained = wall.cost() - next.cost();
            if (gained > 0.5 * promised) {
                radius = Math.min(WIDEST_STEP, Math.max(radius, 2 * length(step)));
            } else if (!(gained > 0.2 * promised)) {
                radius = length(step) / 2.5;
            }
            if (gained > 0) {
                here = new Laplace(next);
                return;
            }
            if (!(radius > 0)) {
                return;
            }
        }
    }

    private Wall corrected(Wall trial, Precision damped) {
        double[] correction = damped.solve(here.descent(trial.point(), trial.whiteResiduals()));
        if (!(length(correction) <= radius)) {
            return trial;
        }
        Wall corrected = moved(trial, correction);
        return corrected.cost() < trial.cost() ? corrected : trial;
    }

    private Precision damped(double damping) {
        double[][] matrix = here.curvature().clone();
        for (int i = 0; i < here.wall().layout().size(); i++) {
            matrix[i] = matrix[i].clone();
            matrix[i][i] += damping;
        }
        return new Precision(matrix);
    }

    private static Wall moved(Wall wall, double[] step) {
        double[] point = wall.point().clone();
        Series.add(point, 1, step);
        return wall.at(point);
    }

    private double length(double[] step) {
        double longest = 0;
        for (int i = 0; i < here.wall().layout().size(); i++) {
            longest = Math.max(longest, Math.abs(step[i]));
        }
        return longest;
    }
}
