package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A density on an interval, sampled where its mass lies and integrated by the trapezoid rule. The piece with the
 * greatest width times √density is halved until none has a twelfth of their sum. That closes in on a peak however
 * narrow, and leaves the tails enough nodes for a 95 % interval. Commons Math's integrators keep no nodes, and the
 * moments and quantiles all need the same ones, each of which costs a pass of the filter.
 *
 * @param <T> what is worked out at each node
 */
final class TabulatedDensity<T> {
    /** Each halving of a peak's width takes two nodes, so only one that doubles cannot resolve reaches this. */
    private static final int MAX_NODES = 400;

    private final List<Double> positions = new ArrayList<>();
    private final List<T> nodes = new ArrayList<>();
    private final ToDoubleFunction<T> logDensity;
    private final double[] weights;
    private final double[] densities;
    private final double logMass;
    private int highest;

    /** Starts from the ends of the range, a guess at the peak, and {@code parts} even pieces. */
    TabulatedDensity(Range range, double guess, int parts, DoubleFunction<T> evaluate, ToDoubleFunction<T> logDensity) {
        this.logDensity = logDensity;
        DoubleStream even =
                DoubleStream.iterate(0, i -> i + 1).limit(parts).map(i -> range.low() + range.width() * i / parts);
        DoubleStream.concat(even, DoubleStream.of(UniformPrior.clamp(guess, range), range.high()))
                .sorted()
                .distinct()
                .forEach(position -> insert(nodes.size(), position, evaluate));
        for (int piece = coarsest(); piece > 0; piece = coarsest()) {
            if (nodes.size() == MAX_NODES) {
                throw new ArithmeticException("The quadrature of the posterior did not converge");
            }
            insert(piece, (positions.get(piece - 1) + positions.get(piece)) / 2, evaluate);
        }
        weights = new double[nodes.size()];
        densities = new double[nodes.size()];
        double mass = 0;
        for (int i = 0; i < weights.length; i++) {
            densities[i] = Math.exp(log(i) - log(highest));
            weights[i] = densities[i] * (width(i) + width(i + 1)) / 2;
            mass += weights[i];
        }
        MathArrays.scaleInPlace(1 / mass, weights);
        MathArrays.scaleInPlace(1 / mass, densities);
        logMass = log(highest) + Math.log(mass);
    }

    double logMass() {
        return logMass;
    }

    /** Where the density is greatest. */
    double peak() {
        return positions.get(highest);
    }

    double mean(ToDoubleFunction<T> quantity) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] > 0 ? weights[i] * quantity.applyAsDouble(nodes.get(i)) : 0;
        }
        return sum;
    }

    /** The share of the mass below a position. */
    double cumulative(double position) {
        double mass = 0;
        for (int i = 1; i < nodes.size() && positions.get(i - 1) < position; i++) {
            double part = Math.min(1, (position - positions.get(i - 1)) / width(i));
            mass += width(i) * part * (densities[i - 1] + part * (densities[i] - densities[i - 1]) / 2);
        }
        return mass;
    }

    private void insert(int index, double position, DoubleFunction<T> evaluate) {
        positions.add(index, position);
        nodes.add(index, evaluate.apply(position));
        highest += index <= highest && nodes.size() > 1 ? 1 : 0;
        highest = log(index) > log(highest) ? index : highest;
    }

    /** The upper node of the piece to halve next, or zero if there is none. */
    private int coarsest() {
        int coarsest = 0;
        double largest = 0;
        double total = 0;
        for (int i = 1; i < nodes.size(); i++) {
            double size = width(i) * Math.exp((Math.max(log(i - 1), log(i)) - log(highest)) / 2);
            total += size;
            if (size > largest) {
                largest = size;
                coarsest = i;
            }
        }
        return largest * 12 > total ? coarsest : 0;
    }

    private double width(int upper) {
        return upper == 0 || upper == nodes.size() ? 0 : positions.get(upper) - positions.get(upper - 1);
    }

    private double log(int node) {
        double value = logDensity.applyAsDouble(nodes.get(node));
        return Double.isNaN(value) ? -Double.MAX_VALUE : value;
    }
}
