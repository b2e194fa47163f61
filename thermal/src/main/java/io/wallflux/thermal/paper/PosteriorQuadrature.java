package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Range;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The posterior integrated over the prior's box: over τ₀ in closed form, over log R for each C, and then over log C.
 * With L the likelihood and V the box's volume, the gain is E[log L] − log(∫L / V).
 */
final class PosteriorQuadrature {
    private static final int PARTS_OF_C = 6;
    private static final int BISECTIONS = 28;
    private static final int NEWTON_STEPS = 8;
    private static final double SHARP = 0.02;
    private static final double REACH = 5;

    private final Tau0Likelihood.Source likelihood;
    private final UniformPrior prior;
    private final NavigableMap<Double, Double> ridge = new TreeMap<>();
    private final double guess;
    private final TabulatedDensity<Column> columns;

    private record Point(double[] position, double tau0Variance, double logDensity, double meanLog) {
        /** The point that lies further along log R, where the log density is higher by {@code rise}. */
        Point moved(double further, double rise) {
            double[] there = {position[0] * Math.exp(further), position[1], position[2]};
            return new Point(there, tau0Variance, logDensity + rise, meanLog + rise - further);
        }
    }

    private record Column(TabulatedDensity<Point> points) {}

    private PosteriorQuadrature(Tau0Likelihood.Source likelihood, LikelihoodMaximum maximum, UniformPrior prior) {
        this.likelihood = likelihood;
        this.prior = prior;
        guess = Math.log(maximum.r());
        columns = new TabulatedDensity<>(
                UniformPrior.logOf(prior.c()),
                Math.log(maximum.c()),
                PARTS_OF_C,
                this::column,
                column -> column.points.logMass());
    }

    static PosteriorSummary of(Tau0Likelihood.Source likelihood, LikelihoodMaximum maximum, UniformPrior prior) {
        return new PosteriorQuadrature(likelihood, maximum, prior).summary();
    }

    /** Each column starts its search where the one beside it peaked. */
    private Column column(double logC) {
        Map.Entry<Double, Double> beside = ridge.floorEntry(logC);
        double start = beside == null ? guess : beside.getValue();
        TabulatedDensity<Point> points = sharp(start, logC)
                .orElseGet(() -> new TabulatedDensity<>(
                        UniformPrior.logOf(prior.r()), start, 1, logR -> point(logR, logC), Point::logDensity));
        ridge.put(logC, points.peak());
        return new Column(points);
    }

    /** Where C alone is in doubt, a column is a narrow Gaussian, which Newton's method finds with far fewer points. */
    private Optional<TabulatedDensity<Point>> sharp(double start, double logC) {
        Range range = UniformPrior.logOf(prior.r());
        double logR = start;
        for (int i = 0; i < NEWTON_STEPS && range.contains(logR); i++) {
            Point middle = point(logR, logC);
            double above = point(logR + LikelihoodDerivatives.STEP, logC).logDensity - middle.logDensity;
            double below = point(logR - LikelihoodDerivatives.STEP, logC).logDensity - middle.logDensity;
            double sd = LikelihoodDerivatives.STEP / Math.sqrt(-above - below);
            double move = sd * sd * (above - below) / (2 * LikelihoodDerivatives.STEP);
            if (!(sd < SHARP)) {
                break;
            }
            if (Math.abs(move) < sd) {
                double from = logR;
                double peak = logR + move;
                return range.contains(peak - REACH * sd) && range.contains(peak + REACH * sd)
                        ? Optional.of(new TabulatedDensity<>(
                                new Range(peak - REACH * sd, peak + REACH * sd),
                                peak,
                                1,
                                x -> middle.moved(x - from, (move * move - (x - peak) * (x - peak)) / (2 * sd * sd)),
                                Point::logDensity))
                        : Optional.empty();
            }
            logR += Math.max(-1, Math.min(1, move));
        }
        return Optional.empty();
    }

    private Point point(double logR, double logC) {
        double r = Math.exp(logR);
        double c = Math.exp(logC);
        Tau0Likelihood alongTau0 = likelihood.at(r, c);
        Tau0Likelihood.Integral integral = alongTau0.over(prior.tau0());
        double flat = 12 / (prior.tau0().width() * prior.tau0().width());
        return new Point(
                new double[] {r, c, UniformPrior.clamp(alongTau0.centre(), prior.tau0())},
                1 / (alongTau0.precision() + flat),
                integral.logMass() + logR + logC,
                integral.meanLog());
    }

    private PosteriorSummary summary() {
        double[] mean = {mean(p -> p.position[0]), mean(p -> p.position[1]), mean(p -> p.position[2])};
        double[][] covariance = new double[3][3];
        for (int entry = 0; entry < 9; entry++) {
            int i = entry / 3;
            int j = entry % 3;
            covariance[i][j] = mean(p -> (p.position[i] - mean[i]) * (p.position[j] - mean[j]));
        }
        covariance[2][2] += mean(Point::tau0Variance);
        double gain = mean(p -> p.meanLog - columns.logMass()) + prior.logVolume();
        return new PosteriorSummary(
                covariance,
                interval(logR -> columns.mean(column -> column.points.below(logR)), prior.r()),
                interval(columns::below, prior.c()),
                Math.max(0, gain),
                false);
    }

    private double mean(ToDoubleFunction<Point> quantity) {
        return columns.mean(column -> column.points.mean(quantity));
    }

    private static Range interval(DoubleUnaryOperator below, Range prior) {
        double low = quantile(below, 0.025, prior);
        return new Range(low, Math.max(Math.nextUp(low), quantile(below, 0.975, prior)));
    }

    private static double quantile(DoubleUnaryOperator below, double share, Range prior) {
        double low = Math.log(prior.low());
        double high = Math.log(prior.high());
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (below.applyAsDouble(middle) < share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.exp((low + high) / 2);
    }
}
