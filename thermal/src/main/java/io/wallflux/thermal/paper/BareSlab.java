package io.wallflux.thermal.paper;

/**
 * The exact modes of a slab between two surface temperatures that run linearly between samples. Mode k is sin(kπx). With
 * z = k²π²Δt/(RC) it decays by e^−z in a step and has the weight (2/R)(1 − e^−z)/z.
 *
 * <p>The slow modes are kept as they are. All the odd fast ones, and likewise the even, act on the fluxes in the same
 * way, so three modes can stand for each set: the Gauss-Radau rule, with a node at zero, of the measure that their
 * weights put on their decays. That keeps the first five terms of the impulse response, after which little is left.
 */
final class BareSlab {
    /** Slow modes keep over e^−1.2 = 0.3 of themselves in a step, so the others keep under 0.3 % after five. */
    private static final double SLOW_EXPONENT = 1.2;

    /** Bounds the filter's work. In 5-minute blocks it binds from an RC of 46 days. */
    private static final int MAX_SLOW_MODES = 40;

    private static final int TAIL_MODES = 3;

    private final double r;
    private final double rate;
    private final ProfileBasis[] shapes;
    private final Slab.Builder builder;
    private final int slow;

    private BareSlab(double r, double c, double step, ProfileBasis[] shapes) {
        this.r = r;
        this.shapes = shapes;
        rate = Math.PI * Math.PI * step / (r * c);
        slow = (int) Math.min(MAX_SLOW_MODES, Math.sqrt(SLOW_EXPONENT / rate));
        builder = new Slab.Builder(slow + 2 * TAIL_MODES, shapes.length, 1 / r);
    }

    static Slab of(double r, double c, double step, ProfileBasis[] shapes) {
        BareSlab slab = new BareSlab(r, c, step, shapes);
        slab.addSeries(1);
        slab.addSeries(2);
        return slab.builder.build();
    }

    /** Adds modes {@code first}, {@code first} + 2, and so on without end. */
    private void addSeries(int first) {
        double outer = first == 1 ? -1 : 1;
        // Sums over the fast modes of weight·decayʲ, and of start·decayʲ for each shape. Those for j = 0 converge
        // slowly, so they begin as the closed form of the whole series, from which the slow modes are taken.
        double[] moments = new double[5];
        double[][] starts = new double[shapes.length][3];
        moments[0] = 2 / (r * rate) * Math.PI * Math.PI / (first == 1 ? 8 : 24);
        for (int s = 0; s < shapes.length; s++) {
            starts[s][0] =
                    (shapes[s].innerFlux(FilmResistances.NONE) + outer * shapes[s].outerFlux(FilmResistances.NONE))
                            / (2 * r);
        }
        double decay = Math.exp(-rate * first * first);
        double ratio = Math.exp(-rate * (4 * first + 4));
        double ratioOfRatios = Math.exp(-8 * rate);
        for (int k = first; k <= slow || decay > 1e-14; k += 2) {
            double rampWeight = 2 / (r * rate * k * k);
            double weight = rampWeight * (1 - decay);
            if (k <= slow) {
                int mode = builder.add(decay, weight, 1, outer);
                moments[0] -= rampWeight;
                for (int s = 0; s < shapes.length; s++) {
                    double start = start(s, k, outer);
                    builder.start(s, mode, start);
                    starts[s][0] -= start;
                }
            } else {
                moments[0] -= rampWeight * decay;
                accumulate(moments, weight, decay);
                for (int s = 0; s < shapes.length; s++) {
                    accumulate(starts[s], start(s, k, outer), decay);
                }
            }
            decay *= ratio;
            ratio *= ratioOfRatios;
        }
        addTail(moments, starts, outer);
    }

    private double start(int shape, int k, double outer) {
        double beta = k * Math.PI;
        double middle = k % 2 == 0 ? 0 : 2 - k % 4;
        return -2 * shapes[shape].projection(beta, 1, outer, middle, FilmResistances.NONE) / (r * beta);
    }

    private static void accumulate(double[] sums, double weight, double decay) {
        double term = weight;
        for (int j = 1; j < sums.length; j++) {
            term *= decay;
            sums[j] += term;
        }
    }

    /** The two nodes above zero are those of the Gauss rule for weight·decay, from its mean, variance and skew. */
    private void addTail(double[] moments, double[][] starts, double outer) {
        double upper = moments[1] > 0 ? moments[2] / moments[1] : 0;
        double lower = 0;
        double variance = upper > 0 ? moments[3] / moments[1] - upper * upper : 0;
        // A variance that is only rounding error, or a second node next to zero, would make split() divide by nothing.
        if (variance > 1e-10 * upper * upper) {
            double mean = upper;
            double shift = (moments[4] / moments[1] - mean * (3 * variance + mean * mean)) / (2 * variance);
            double halfDistance = Math.sqrt(shift * shift + variance);
            upper = mean + shift + halfDistance;
            lower = mean + shift - halfDistance;
        }
        double[] decays = {upper, lower > 1e-4 * upper ? lower : 0, 0};
        double[] weights = split(moments, decays);
        for (int i = 0; i < TAIL_MODES; i++) {
            int mode = builder.add(decays[i], weights[i], 1, outer);
            for (int s = 0; s < shapes.length; s++) {
                builder.start(s, mode, split(starts[s], decays)[i]);
            }
        }
    }

    /** The amounts of three modes, the last with no memory, that give a series' first terms. */
    private static double[] split(double[] terms, double[] decays) {
        double upper = decays[0];
        double lower = decays[1];
        double second = lower > 0 ? (terms[1] * upper - terms[2]) / (lower * (upper - lower)) : 0;
        double first = upper > 0 ? (terms[1] - second * lower) / upper : 0;
        return new double[] {first, second, terms[0] - first - second};
    }
}
