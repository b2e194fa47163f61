package io.wallflux.thermal.sampling;

import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.MathArrays;

/** Samples a posterior with several chains of random-walk Metropolis-Hastings, on every core. */
public final class Metropolis {

    private Metropolis() {}

    /**
     * The result depends on the schedule and not on the cores.
     *
     * @param densities gives a new density for each chain
     * @param progress is told the fraction done
     */
    public static Sample run(Supplier<Density> densities, Schedule schedule, DoubleConsumer progress) {
        Density density = densities.get();
        double[] mode = density.mode();
        RealMatrix root = root(density.covariance());
        int chains = schedule.chains();
        int burnIn = schedule.burnInOfEachChain(mode.length);
        int thinning = schedule.stepsPerDraw();
        int draws = (schedule.steps() / chains - burnIn) / thinning;
        long[] seeds = new SplittableRandom(schedule.seed()).longs(chains).toArray();
        ProgressCounter done = new ProgressCounter(schedule.steps(), progress);
        List<Chain.Run> runs = IntStream.range(0, chains)
                .parallel()
                .mapToObj(i -> new Chain(densities.get(), root, seeds[i])
                        .run((schedule.steps() + i) / chains, burnIn, thinning, draws, done))
                .toList();

        Marginal r = marginal(runs, density::r, mode, root);
        Marginal c = marginal(runs, density::c, mode, root);
        List<Marginal> coordinates = IntStream.range(0, mode.length)
                .mapToObj(i -> marginal(runs, point -> point[i], mode, root))
                .toList();
        double[] allR =
                runs.stream().flatMapToDouble(run -> run.draws(density::r)).toArray();
        double[] allC =
                runs.stream().flatMapToDouble(run -> run.draws(density::c)).toArray();
        double correlation = new PearsonsCorrelation().correlation(allR, allC);
        double acceptance =
                runs.stream().mapToDouble(Chain.Run::acceptance).average().orElseThrow();
        return new Sample(
                schedule.steps(),
                chains,
                burnIn * chains,
                thinning,
                allR.length,
                schedule.seed(),
                acceptance,
                r,
                c,
                coordinates,
                Double.isNaN(correlation) ? 0 : correlation,
                Contour.of(allR, allC),
                warnings(acceptance, r, c));
    }

    /** Laplace's deviation of the quantity comes from its slope along each of the covariance's axes. */
    private static Marginal marginal(
            List<Chain.Run> runs, ToDoubleFunction<double[]> quantity, double[] mode, RealMatrix root) {

        double step = 1e-4;
        double atMode = quantity.applyAsDouble(mode);
        double variance = 0;
        for (int axis = 0; axis < mode.length; axis++) {
            double[] moved = MathArrays.ebeAdd(mode, MathArrays.scale(step, root.getColumn(axis)));
            variance += Math.pow((quantity.applyAsDouble(moved) - atMode) / step, 2);
        }
        double[][] chains =
                runs.stream().map(run -> run.draws(quantity).toArray()).toArray(double[][]::new);
        return Marginal.of(chains, atMode, Math.sqrt(variance));
    }

    /**
     * A matrix that times its transpose is the covariance. It is taken from the correlations, as the parameters' scales
     * are far apart, and by eigenvalues, as Cholesky's method fails on a covariance that rounding has left singular.
     */
    private static RealMatrix root(double[][] covariance) {
        int n = covariance.length;
        double[] sd = new double[n];
        Arrays.setAll(sd, i -> Math.sqrt(covariance[i][i]));
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            if (!Double.isFinite(sd[i])) {
                throw new IllegalArgumentException("The fit gives no covariance from which to scale the proposals");
            }
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = sd[i] * sd[j] > 0 ? covariance[i][j] / (sd[i] * sd[j]) : 0;
                matrix[j][i] = matrix[i][j];
            }
        }
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(matrix));
        double[] scales = eigen.getRealEigenvalues();
        // The floor undoes rounding, which can leave an eigenvalue below zero.
        Arrays.setAll(scales, j -> Math.sqrt(Math.max(1e-12, scales[j])));
        return new DiagonalMatrix(sd).multiply(eigen.getV()).multiply(new DiagonalMatrix(scales));
    }

    private static List<Warning> warnings(double acceptance, Marginal r, Marginal c) {
        List<Warning> warnings = new ArrayList<>();
        // A judgement: a random walk loses little efficiency within this range.
        if (acceptance < 0.1 || acceptance > 0.6) {
            warnings.add(warning(
                    WarningCode.MCMC_ACCEPTANCE,
                    "The chains took %.0f %% of their proposals, where 10 to 60 %% is sound. A longer burn-in tunes them better.",
                    100 * acceptance));
        }
        double size = Math.min(r.effectiveSize(), c.effectiveSize());
        // 400 leave ten draws in each tail of the interval, and put the mean within 0.05 deviations.
        if (size < 400) {
            warnings.add(warning(
                    WarningCode.MCMC_FEW_SAMPLES,
                    "The chains are worth %.0f independent draws, and a 95 %% interval needs 400. Take more steps.",
                    size));
        }
        double rHat = Math.max(r.rHat(), c.rHat());
        // The chains' means then scatter by more than a fifth of the deviation within each.
        if (rHat > 1.02) {
            warnings.add(warning(
                    WarningCode.MCMC_NOT_CONVERGED,
                    "The chains disagree: R-hat is %.3f, above 1.02. Take more steps; the posterior may have several modes.",
                    rHat));
        }
        return warnings;
    }

    private static Warning warning(WarningCode code, String format, double figure) {
        return code.warning(String.format(Locale.ROOT, format, figure));
    }
}
