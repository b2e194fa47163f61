package io.wallflux.thermal.estate;

import static io.wallflux.thermal.numerics.Statistics.Z95;
import static io.wallflux.thermal.numerics.Vectors.square;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The posterior of τ in yᵢ ~ N(μ, τ² + vᵢ), with μ flat and integrated out. With wᵢ = 1/(τ² + vᵢ), it is
 *
 * <pre>p(τ) ∝ prior(τ) · √(Π wᵢ / Σ wᵢ) · exp(−½ Σ wᵢ (yᵢ − ȳ)²)</pre>
 *
 * where ȳ is the weighted mean. It is tabulated on cells of log(τ + 0.01), which close in on its mass.
 */
final class SpreadPosterior {
    /**
     * The median of the prior, which is half a Cauchy distribution. A judgement: walls built alike differ by about 15 %,
     * but a name may also cover walls that have little in common. It matters only to groups of a few.
     */
    private static final double USUAL_SPREAD = 0.15;

    /** A factor of 20 as one standard deviation, which is wider than all of building. */
    private static final double WIDEST = 3;

    /** Spreads well below this cannot be told apart, and get few cells. */
    private static final double SHIFT = 0.01;

    private static final int CELLS = 40;

    /** A cell whose log density is this far below the peak has no mass that matters, even to a test at 1 in 1,000. */
    private static final double NEGLIGIBLE = 14;

    private final double[] spreads = new double[CELLS];
    private final double[] masses = new double[CELLS];
    private double start = Math.log(SHIFT);
    private double step = (Math.log(WIDEST + SHIFT) - start) / CELLS;

    /** The variances must be positive. */
    SpreadPosterior(double[] values, double[] variances) {
        boolean resolved = false;
        while (!resolved) {
            resolved = tabulate(values, variances);
        }
    }

    double quantile(double probability) {
        int cell = 0;
        double left = probability;
        while (cell < CELLS - 1 && left > masses[cell]) {
            left -= masses[cell++];
        }
        return spreadAt(cell + left / masses[cell]);
    }

    /** P(|x| > distance), where x given τ is normal about zero with the variance fixed + share·τ². */
    double tail(double distance, double fixed, double share) {
        double sum = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            sum += masses[cell] * Erf.erfc(distance / Math.sqrt(2 * (fixed + share * square(spreads[cell]))));
        }
        return sum;
    }

    /** The distance whose {@link #tail} is 5 %. The tail is convex, so Newton's method finds it in a few steps. */
    double halfWidth(double fixed, double share) {
        double distance = Z95 * Math.sqrt(fixed + share * square(quantile(0.5)));
        double change;
        do {
            double density = 0;
            for (int cell = 0; cell < CELLS; cell++) {
                double variance = fixed + share * square(spreads[cell]);
                density +=
                        masses[cell] * Math.exp(-square(distance) / (2 * variance)) / Math.sqrt(Math.PI * variance / 2);
            }
            change = Math.max(-distance / 2, (tail(distance, fixed, share) - 0.05) / density);
            distance += change;
        } while (Math.abs(change) > 0.005 * distance);
        return distance;
    }

    /** Fills the cells. If under half of them have mass, it moves them all onto those and returns false. */
    private boolean tabulate(double[] values, double[] variances) {
        double[] logs = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double spread = spreadAt(cell + 0.5);
            spreads[cell] = spread;
            logs[cell] = logLikelihood(spread, values, variances)
                    - Math.log1p(square(spread / USUAL_SPREAD))
                    + Math.log(spread + SHIFT);
        }
        double peak = StatUtils.max(logs);
        int first = CELLS;
        int last = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            masses[cell] = Math.exp(logs[cell] - peak);
            if (logs[cell] > peak - NEGLIGIBLE) {
                first = Math.min(first, Math.max(0, cell - 1));
                last = Math.min(CELLS - 1, cell + 1);
            }
        }
        double total = StatUtils.sum(masses);
        Arrays.setAll(masses, cell -> masses[cell] / total);
        int used = last - first + 1;
        if (used >= CELLS / 2) {
            return true;
        }
        start += first * step;
        step *= (double) used / CELLS;
        return false;
    }

    private double spreadAt(double cell) {
        return Math.max(0, Math.exp(start + cell * step) - SHIFT);
    }

    private static double logLikelihood(double spread, double[] values, double[] variances) {
        double weights = 0;
        double sum = 0;
        double squares = 0;
        double logProduct = 0;
        double product = 1;
        for (int i = 0; i < values.length; i++) {
            double weight = 1 / (spread * spread + variances[i]);
            weights += weight;
            sum += weight * values[i];
            squares += weight * values[i] * values[i];
            // A logarithm costs more than all the rest, so it is taken of sixteen weights at once.
            product *= weight;
            if (i % 16 == 15) {
                logProduct += Math.log(product);
                product = 1;
            }
        }
        return (logProduct + Math.log(product / weights) - squares + sum * sum / weights) / 2;
    }
}
