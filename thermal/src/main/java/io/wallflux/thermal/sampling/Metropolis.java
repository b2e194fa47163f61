package io.wallflux.thermal.sampling;

import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Samples a posterior with several chains of random-walk Metropolis-Hastings, on every core. */
public final class Metropolis {
    private static final double LEAST_ACCEPTANCE = 0.1;
    private static final double MOST_ACCEPTANCE = 0.6;
    private static final double LEAST_EFFECTIVE_SIZE = 400;
    private static final double MOST_R_HAT = 1.02;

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
        double[][] root = root(density.covariance());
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

        Marginal r = marginal(runs, Chain.Run::r, density::r, mode, root);
        Marginal c = marginal(runs, Chain.Run::c, density::c, mode, root);
        List<Marginal> coordinates = IntStream.range(0, mode.length)
                .mapToObj(i -> marginal(
                        runs,
                        run -> Arrays.stream(run.points())
                                .mapToDouble(point -> point[i])
                                .toArray(),
                        point -> point[i],
                        mode,
                        root))
                .toList();
        double[] allR =
                runs.stream().flatMapToDouble(run -> Arrays.stream(run.r())).toArray();
        double[] allC =
                runs.stream().flatMapToDouble(run -> Arrays.stream(run.c())).toArray();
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
            List<Chain.Run> runs,
            Function<Chain.Run, double[]> draws,
            ToDoubleFunction<double[]> quantity,
            double[] mode,
            double[][] root) {
        double step = 1e-4;
        double atMode = quantity.applyAsDouble(mode);
        double variance = 0;
        for (int axis = 0; axis < mode.length; axis++) {
            double[] moved = mode.clone();
            for (int i = 0; i < mode.length; i++) {
                moved[i] += step * root[i][axis];
            }
            variance += Math.pow((quantity.applyAsDouble(moved) - atMode) / step, 2);
        }
        return Marginal.of(runs.stream().map(draws).toArray(double[][]::new), atMode, Math.sqrt(variance));
    }

    /**
     * A matrix that times its transpose is the covariance. It is taken from the correlations, as the parameters' scales
     * are far apart, and by eigenvalues, as Cholesky's method fails on a covariance that rounding has left singular.
     */
    private static double[][] root(double[][] covariance) {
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
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] =
                        sd[i] * eigen.getV().getEntry(i, j) * Math.sqrt(Math.max(1e-12, eigen.getRealEigenvalue(j)));
            }
        }
        return matrix;
    }

    private static List<Warning> warnings(double acceptance, Marginal r, Marginal c) {
        List<Warning> warnings = new ArrayList<>();
        if (acceptance < LEAST_ACCEPTANCE || acceptance > MOST_ACCEPTANCE) {
            warnings.add(warning(
                    "mcmc-acceptance",
                    "The chains took %.0f %% of their proposals, where 10 to 60 %% is sound. A longer burn-in tunes them better.",
                    100 * acceptance));
        }
        double size = Math.min(r.effectiveSize(), c.effectiveSize());
        if (size < LEAST_EFFECTIVE_SIZE) {
            warnings.add(warning(
                    "mcmc-few-samples",
                    "The chains are worth %.0f independent draws, and a 95 %% interval needs 400. Take more steps.",
                    size));
        }
        double rHat = Math.max(r.rHat(), c.rHat());
        if (rHat > MOST_R_HAT) {
            warnings.add(warning(
                    "mcmc-not-converged",
                    "The chains disagree: R-hat is %.3f, above 1.02. Take more steps; the posterior may have several modes.",
                    rHat));
        }
        return warnings;
    }

    private static Warning warning(String code, String format, double figure) {
        return new Warning(code, String.format(Locale.ROOT, format, figure));
    }
}
