package io.wallflux.thermal.smoothing;

import org.apache.commons.math3.util.MathArrays;

/**
 * Reinsch's banded form of the cubic smoothing spline: (R + λQ′Q)γ = Q′y and f = y − λQγ, where γ holds f″ at the inner
 * knots, Q takes second divided differences and R is tridiagonal. What does not depend on λ is worked out once, so that
 * each λ costs one pentadiagonal LDL′ solve. Commons Math has no smoothing spline, and EJML no banded solver.
 */
final class Reinsch {
    /** A change from row to row of L that is rounding. */
    private static final double SETTLED = 1e-15;

    private final double[] x;
    private final double[] y;
    private final double[] inverseSpacing;

    /** For each spacing, the index of the last that follows it unchanged. */
    private final int[] evenUntil;

    private final double[] rightSide;
    private final double[] firstBand;
    private final double[] secondBand;
    private final double[] gamma;
    private final double[] residuals;

    Reinsch(double[] x, double[] y) {
        int n = x.length;
        if (n == 0 || y.length != n) {
            throw new IllegalArgumentException("A spline needs a value for each knot, not " + y.length + " for " + n);
        }
        this.x = x;
        this.y = y;
        inverseSpacing = new double[n];
        rightSide = new double[n];
        firstBand = new double[n];
        secondBand = new double[n];
        gamma = new double[n];
        residuals = new double[n];
        for (int i = 0; i < n - 1; i++) {
            if (!(x[i + 1] > x[i])) {
                throw new IllegalArgumentException("Knots must increase, but do not at " + (i + 1));
            }
            inverseSpacing[i] = 1 / (x[i + 1] - x[i]);
        }
        evenUntil = new int[n];
        for (int i = n - 2; i >= 0; i--) {
            evenUntil[i] = inverseSpacing[i] == inverseSpacing[i + 1] ? evenUntil[i + 1] : i;
        }
        for (int i = 1; i < n - 1; i++) {
            rightSide[i] = (y[i + 1] - y[i]) * inverseSpacing[i] - (y[i] - y[i - 1]) * inverseSpacing[i - 1];
        }
    }

    Spline spline(double lambda) {
        double[] values = MathArrays.ebeSubtract(y, residuals(lambda));
        return new Spline(x.clone(), values, gamma.clone(), lambda);
    }

    /** y − f, in an array that the next call overwrites. */
    double[] residuals(double lambda) {
        solve(lambda);
        int n = x.length;
        double before = 0;
        for (int i = 0; i < n - 1; i++) {
            double after = (gamma[i + 1] - gamma[i]) * inverseSpacing[i];
            residuals[i] = lambda * (after - before);
            before = after;
        }
        residuals[n - 1] = -lambda * before;
        return residuals;
    }

    private void solve(double lambda) {
        int n = x.length;
        // Row i of L has `near` in column i − 1 and `far` in column i − 2; the `scaled` ones are times their pivots.
        double near = 0;
        double nearScaled = 0;
        double far = 0;
        double farScaled = 0;
        double nextFar = 0;
        double nextFarScaled = 0;
        double previous = 0;
        double beforePrevious = 0;
        for (int i = 1; i < n - 1; i++) {
            double a = inverseSpacing[i - 1];
            double b = inverseSpacing[i];
            double c = inverseSpacing[i + 1];
            double diagonal = (x[i + 1] - x[i - 1]) * (1.0 / 3) + 2 * lambda * (a * a + a * b + b * b);
            double inversePivot = 1 / (diagonal - far * farScaled - near * nearScaled);
            double forward = rightSide[i] - near * previous - far * beforePrevious;
            gamma[i] = forward * inversePivot;
            beforePrevious = previous;
            previous = forward;
            nearScaled = (x[i + 1] - x[i]) * (1.0 / 6) - lambda * b * (a + 2 * b + c) - near * nextFarScaled;
            near = nearScaled * inversePivot;
            far = nextFar;
            farScaled = nextFarScaled;
            nextFarScaled = lambda * b * c;
            nextFar = nextFarScaled * inversePivot;
            firstBand[i] = near;
            secondBand[i] = nextFar;
            if (i > 2
                    && Math.abs(near - firstBand[i - 1]) + Math.abs(near - firstBand[i - 2])
                            <= SETTLED * Math.abs(near)) {
                // Over even knots the rows of L become the same, and the division that holds each up is not needed.
                int end = evenUntil[i - 2];
                for (; i + 1 < end; i++) {
                    forward = (rightSide[i + 1] - far * beforePrevious) - near * previous;
                    gamma[i + 1] = forward * inversePivot;
                    beforePrevious = previous;
                    previous = forward;
                    firstBand[i + 1] = near;
                    secondBand[i + 1] = nextFar;
                }
            }
        }
        double next = 0;
        double afterNext = 0;
        for (int i = n - 2; i >= 1; i--) {
            double value = gamma[i] - secondBand[i] * afterNext - firstBand[i] * next;
            gamma[i] = value;
            afterNext = next;
            next = value;
        }
    }
}
