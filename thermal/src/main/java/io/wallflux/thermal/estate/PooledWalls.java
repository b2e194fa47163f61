package io.wallflux.thermal.estate;

import static io.wallflux.thermal.numerics.Statistics.Z95;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.uncertainty.LogNormal;
import java.util.Arrays;
import java.util.List;

/**
 * Two or more measured walls whose true log U are normal about a typical value, with the spread τ. The typical value is
 * a weighted mean, with each wall's weight as 1/(τ² + its scatter) at the median τ. Every interval is integrated over τ.
 */
final class PooledWalls {
    /** No U is known to better than 0.01 %, and a weight must be finite. */
    private static final double LEAST_VARIANCE = 1e-8;

    private final SpreadPosterior spread;
    private final ErrorSum errors = new ErrorSum();
    private double mean;
    private double squaredWeights;
    private double scatterOfMean;

    /** A wall that has a U. */
    record Member(EstateWall wall, MeasuredU u, double logU) {}

    PooledWalls(List<Member> members) {
        double[] values = members.stream().mapToDouble(Member::logU).toArray();
        double[] variances = members.stream()
                .mapToDouble(member -> Math.max(LEAST_VARIANCE, ErrorSum.scatter(member.u())))
                .toArray();
        spread = new SpreadPosterior(values, variances);
        double between = square(spread.quantile(0.5));
        double total = Arrays.stream(variances).map(own -> 1 / (between + own)).sum();
        for (int i = 0; i < values.length; i++) {
            double weight = 1 / (between + variances[i]) / total;
            mean += weight * values[i];
            squaredWeights += square(weight);
            scatterOfMean += square(weight) * variances[i];
            errors.add(members.get(i).wall(), members.get(i).u(), weight);
        }
    }

    double typicalU() {
        return Math.exp(mean);
    }

    Estimate typical() {
        return around(squaredWeights);
    }

    Estimate unmeasured() {
        return around(squaredWeights + 1);
    }

    /** The sensors' tolerances are allowed for already, so the two intervals are one. */
    Estimate spread() {
        double low = spread.quantile(0.025);
        double high = spread.quantile(0.975);
        return new Estimate(spread.quantile(0.5), null, low, high, low, high);
    }

    /** The chance that one more such wall measures at least as far off as this one, even if it shares no error. */
    double tail(Member other) {
        return spread.tail(
                Math.abs(other.logU() - mean), scatterOfMean + other.u().totalVariance(), squaredWeights + 1);
    }

    private Estimate around(double shareOfSpread) {
        return LogNormal.estimate(
                typicalU(),
                spread.halfWidth(errors.variance(), shareOfSpread) / Z95,
                spread.halfWidth(errors.totalVariance(), shareOfSpread) / Z95);
    }
}
