package io.wallflux.thermal.paper;

import static io.wallflux.thermal.paper.LikelihoodDerivatives.STEP;
import static io.wallflux.thermal.paper.SlabParameters.COUNT;
import static io.wallflux.thermal.paper.UniformPrior.clamp;
import static io.wallflux.thermal.paper.UniformPrior.logOf;

import io.wallflux.thermal.settings.Range;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The posterior integrated over the prior: over τ₀ in closed form, over log R for each C, and then over log C. With L
 * the likelihood and V the prior's volume, the gain is E[log L] − log(∫L / V).
 */
final class PosteriorQuadrature {
    private final Tau0Likelihood.Source likelihood;
    private final UniformPrior prior;
    private final NavigableMap<Double, Double> peakLogRByLogC = new TreeMap<>();
    private final TabulatedDensity<TabulatedDensity<Node>> overC;

    /** One R and C, with τ₀ integrated out. The density is that of their logs. */
    private record Node(SlabParameters mean, double tau0Variance, double logDensity, double meanLogLikelihood) {
        /** The node at a log R greater by {@code shift}, where the log density is greater by {@code rise}. */
        Node shifted(double shift, double rise) {
            SlabParameters there = new SlabParameters(mean.r() * Math.exp(shift), mean.c(), mean.tau0());
            return new Node(there, tau0Variance, logDensity + rise, meanLogLikelihood + rise - shift);
        }
    }

    /** From the mode (r, c), and six even pieces of log C, in which a second peak can show. */
    PosteriorQuadrature(Tau0Likelihood.Source likelihood, double r, double c, UniformPrior prior) {
        this.likelihood = likelihood;
        this.prior = prior;
        peakLogRByLogC.put(Double.NEGATIVE_INFINITY, Math.log(r));
        overC = new TabulatedDensity<>(logOf(prior.c()), Math.log(c), 6, this::overR, TabulatedDensity::logMass);
    }

    /** The search starts from the peak of R at the next lower C. */
    private TabulatedDensity<Node> overR(double logC) {
        TabulatedDensity<Node> density = overR(peakLogRByLogC.floorEntry(logC).getValue(), logC);
        peakLogRByLogC.put(logC, density.peak());
        return density;
    }

    /**
     * Where R given C is known to 2 %, its log is Gaussian, and three evaluations within a deviation of the peak stand
     * for the whole table, out to five deviations. If eight Newton steps find no such place, every node is evaluated,
     * which on simulated walls takes eleven times the evaluations for the same gain to 0.02 nats.
     */
    private TabulatedDensity<Node> overR(double start, double logC) {
        Range range = logOf(prior.r());
        double logR = start;
        for (int i = 0; i < 8 && range.contains(logR); i++) {
            Node here = node(logR, logC);
            double above = node(logR + STEP, logC).logDensity - here.logDensity;
            double below = node(logR - STEP, logC).logDensity - here.logDensity;
            double sd = STEP / Math.sqrt(-above - below);
            double move = sd * sd * (above - below) / (2 * STEP);
            double from = logR;
            double peak = logR + move;
            boolean near = Math.abs(move) < sd;
            if (!(sd < 0.02) || (near && !(range.contains(peak - 5 * sd) && range.contains(peak + 5 * sd)))) {
                break;
            }
            if (near) {
                DoubleFunction<Node> gaussian =
                        x -> here.shifted(x - from, (move * move - (x - peak) * (x - peak)) / (2 * sd * sd));
                return new TabulatedDensity<>(
                        new Range(peak - 5 * sd, peak + 5 * sd), peak, 1, gaussian, Node::logDensity);
            }
            logR += Math.max(-1, Math.min(1, move));
        }
        return new TabulatedDensity<>(range, start, 1, x -> node(x, logC), Node::logDensity);
    }

    private Node node(double logR, double logC) {
        Tau0Likelihood tau0 = likelihood.at(Math.exp(logR), Math.exp(logC));
        Tau0Likelihood.Integral integral = tau0.over(prior.tau0());
        double priorPrecision = 12 / (prior.tau0().width() * prior.tau0().width());
        return new Node(
                new SlabParameters(Math.exp(logR), Math.exp(logC), clamp(tau0.centre(), prior.tau0())),
                1 / (tau0.precision() + priorPrecision),
                integral.logMass() + logR + logC,
                integral.meanLog());
    }

    PosteriorSummary summary() {
        double[] mean = {mean(node -> node.mean.r()), mean(node -> node.mean.c()), mean(node -> node.mean.tau0())};
        double[][] covariance = new double[COUNT][COUNT];
        for (int entry = 0; entry < COUNT * COUNT; entry++) {
            int i = entry / COUNT;
            int j = entry % COUNT;
            covariance[i][j] =
                    mean(node -> (node.mean.toArray()[i] - mean[i]) * (node.mean.toArray()[j] - mean[j]));
        }
        covariance[COUNT - 1][COUNT - 1] += mean(Node::tau0Variance);
        double gain = mean(node -> node.meanLogLikelihood - overC.logMass()) + prior.logVolume();
        Range r = interval(logR -> overC.mean(overR -> overR.cumulative(logR)), logOf(prior.r()));
        return new PosteriorSummary(
                covariance, r, interval(overC::cumulative, logOf(prior.c())), Math.max(0, gain), false);
    }

    private double mean(ToDoubleFunction<Node> quantity) {
        return overC.mean(overR -> overR.mean(quantity));
    }

    /** The central 95 % interval of a quantity, from the cumulative distribution of its log. */
    private static Range interval(DoubleUnaryOperator cumulative, Range logs) {
        DoubleUnaryOperator quantile = p -> Math.exp(
                new BrentSolver(1e-10).solve(1000, x -> cumulative.applyAsDouble(x) - p, logs.low(), logs.high()));
        double low = quantile.applyAsDouble(0.025);
        return new Range(low, Math.max(Math.nextUp(low), quantile.applyAsDouble(0.975)));
    }
}
