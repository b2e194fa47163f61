package io.wallflux.thermal.smoothing;

import java.util.Arrays;

/** The natural cubic spline that minimises Σ(y − f)² + λ∫f″², held as its values and second derivatives at the knots. */
public final class Spline {
    // λ runs from 10⁻² to 10⁷ times the spacing cubed, and so smooths over λ^¼ = 0.3 to 56 knots.
    // Three refinements find it to an eighth of a decade, which is 7 % of that width.
    private static final int MIN_EXPONENT = -2;
    private static final int MAX_EXPONENT = 7;
    private static final int REFINEMENTS = 3;

    private final double[] knots;
    private final double[] values;
    private final double[] curvatures;
    private final double lambda;

    Spline(double[] knots, double[] values, double[] curvatures, double lambda) {
        this.lambda = lambda;
        this.knots = knots;
        this.values = values;
        this.curvatures = curvatures;
    }

    /**
     * The smoothing spline whose residuals have the least sum of squared autocorrelations, as the paper chooses it. That
     * sum can have several minima in λ, so a scan by decades comes before the bisection.
     */
    public static Spline withWhitestResiduals(double[] x, double[] y) {
        Reinsch system = new Reinsch(x, y);
        if (x.length < Whiteness.FEWEST_VALUES) {
            return system.spline(0);
        }
        double unit = Math.pow(medianSpacing(x), 3);
        double best = MIN_EXPONENT;
        double least = Double.POSITIVE_INFINITY;
        for (int exponent = MIN_EXPONENT; exponent <= MAX_EXPONENT; exponent++) {
            double score = Whiteness.sumOfSquares(system.residuals(unit * Math.pow(10, exponent)));
            if (score < least) {
                least = score;
                best = exponent;
            }
        }
        for (int round = 1; round <= REFINEMENTS; round++) {
            double step = Math.scalb(1.0, -round);
            for (double exponent : new double[] {best - step, best + step}) {
                double score = Whiteness.sumOfSquares(system.residuals(unit * Math.pow(10, exponent)));
                if (score < least) {
                    least = score;
                    best = exponent;
                    break;
                }
            }
        }
        return system.spline(unit * Math.pow(10, best));
    }

    public static Spline of(double[] x, double[] y, double lambda) {
        return new Reinsch(x, y).spline(lambda);
    }

    public double lambda() {
        return lambda;
    }

    private static double medianSpacing(double[] x) {
        double[] spacings = new double[x.length - 1];
        Arrays.setAll(spacings, i -> x[i + 1] - x[i]);
        Arrays.sort(spacings);
        return spacings[spacings.length / 2];
    }

    /**
     * Tests the noise in the values that this spline smooths. The λ with the least autocorrelation lets just enough of
     * the signal into the residuals to hide what smoothing does to noise, so the test takes a tenth of it.
     */
    public Whiteness whitenessOfNoise(double[] y) {
        if (y.length < Whiteness.FEWEST_VALUES) {
            return Whiteness.of(y);
        }
        double testLambda = lambda / 10;
        return Whiteness.ofResiduals(
                new Reinsch(knots, y).residuals(testLambda), testLambda / Math.pow(medianSpacing(knots), 3));
    }

    /** The value at the knot with this index. */
    public double atKnot(int index) {
        return values[index];
    }

    /** The value anywhere; beyond the outer knots, the value at the nearer of them. */
    public double at(double x) {
        int found = Arrays.binarySearch(knots, x);
        if (found >= 0) {
            return values[found];
        }
        int right = -found - 1;
        if (right == 0 || right == knots.length) {
            return values[Math.max(0, right - 1)];
        }
        int left = right - 1;
        double width = knots[right] - knots[left];
        double w = (x - knots[left]) / width;
        double curvature = (2 - w) * curvatures[left] + (1 + w) * curvatures[right];
        return (1 - w) * values[left] + w * values[right] - width * width * w * (1 - w) * curvature / 6;
    }
}
