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
final class Quadrature {
    private static final int PARTS_OF_C = 6;
    private static final int BISECTIONS = 28;
    private static final int NEWTON_STEPS = 8;
    private static final double SHARP = 0.02;
    private static final double REACH = 5;

    private final Section.Source likelihood;
    private final Box box;
    private final NavigableMap<Double, Double> ridge = new TreeMap<>();
    private final double guess;
    private final Curve<Column> columns;

    private record Point(double[] position, double tau0Variance, double logDensity, double meanLog) {
        /** The point that lies further along log R, where the log density is higher by {@code rise}. */
        Point moved(double further, double rise) {
            double[] there = {position[0] * Math.exp(further), position[1], position[2]};
            return new Point(there, tau0Variance, logDensity + rise, meanLog + rise - further);
        }
    }

    private record Column(Curve<Point> points) {}

    private Quadrature(Section.Source likelihood, Summit summit, Box box) {
        this.likelihood = likelihood;
        this.box = box;
        guess = Math.log(summit.r());
        columns = new Curve<>(
                Box.logOf(box.c()), Math.log(summit.c()), PARTS_OF_C, this::column, column -> column.points.logMass());
    }

    static Spread of(Section.Source likelihood, Summit summit, Box box) {
        return new Quadrature(likelihood, summit, box).spread();
    }

    /** Each column starts its search where the one beside it peaked. */
    private Column column(double logC) {
        Map.Entry<Double, Double> beside = ridge.floorEntry(logC);
        double start = beside == null ? guess : beside.getValue();
        Curve<Point> points = sharp(start, logC)
                .orElseGet(
                        () -> new Curve<>(Box.logOf(box.r()), start, 1, logR -> point(logR, logC), Point::logDensity));
        ridge.put(logC, points.peak());
        return new Column(points);
    }

    /** Where C alone is in doubt, a column is a narrow Gaussian, which Newton's method finds with far fewer points. */
    private Optional<Curve<Point>> sharp(double start, double logC) {
        Range range = Box.logOf(box.r());
        double logR = start;
        for (int i = 0; i < NEWTON_STEPS && range.contains(logR); i++) {
            Point middle = point(logR, logC);
            double above = point(logR + Curvature.STEP, logC).logDensity - middle.logDensity;
            double below = point(logR - Curvature.STEP, logC).logDensity - middle.logDensity;
            double sd = Curvature.STEP / Math.sqrt(-above - below);
            double move = sd * sd * (above - below) / (2 * Curvature.STEP);
            if (!(sd < SHARP)) {
                break;
            }
            if (Math.abs(move) < sd) {
                double from = logR;
                double peak = logR + move;
                return range.contains(peak - REACH * sd) && range.contains(peak + REACH * sd)
                        ? Optional.of(new Curve<>(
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
        Section section = likelihood.at(r, c);
        Section.Integral integral = section.over(box.tau0());
        double flat = 12 / (box.tau0().width() * box.tau0().width());
        return new Point(
                new double[] {r, c, Box.clamp(section.centre(), box.tau0())},
                1 / (section.precision() + flat),
                integral.logMass() + logR + logC,
                integral.meanLog());
    }

    private Spread spread() {
        double[] mean = {mean(p -> p.position[0]), mean(p -> p.position[1]), mean(p -> p.position[2])};
        double[][] covariance = new double[3][3];
        for (int entry = 0; entry < 9; entry++) {
            int i = entry / 3;
            int j = entry % 3;
            covariance[i][j] = mean(p -> (p.position[i] - mean[i]) * (p.position[j] - mean[j]));
        }
        covariance[2][2] += mean(Point::tau0Variance);
        double gain = mean(p -> p.meanLog - columns.logMass()) + box.logVolume();
        return new Spread(
                covariance,
                interval(logR -> columns.mean(column -> column.points.below(logR)), box.r()),
                interval(columns::below, box.c()),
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
