package io.wallflux.thermal.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class MetropolisTest {
    /** Unit variances and a correlation of 0.6. */
    private static double gaussian(double x, double y) {
        return -(x * x - 1.2 * x * y + y * y) / (2 * 0.64);
    }

    private record Plane(DoubleBinaryOperator log, double claimedVariance) implements Density {
        @Override
        public double[] mode() {
            return new double[2];
        }

        @Override
        public double[][] covariance() {
            return new double[][] {{claimedVariance, 0}, {0, claimedVariance}};
        }

        @Override
        public double logDensity(double[] point) {
            return log.applyAsDouble(point[0], point[1]);
        }

        @Override
        public double r(double[] point) {
            return point[0];
        }

        @Override
        public double c(double[] point) {
            return point[1];
        }
    }

    @Test
    void findsADensityThatLaplaceGetsWrong() {
        Sample sample = run((x, y) -> x < 0 ? Double.NEGATIVE_INFINITY : -x - y * y / 8, 1, Schedule.of(200_000, 1));
        assertEquals(1, sample.r().mean(), 0.05);
        assertEquals(-Math.log(0.025), sample.r().high(), 0.25);
        assertEquals(2, sample.c().sd(), 0.1);
        assertEquals(1, sample.c().laplaceSd(), 1e-9);
        assertEquals(List.of(), sample.warnings());
    }

    @Test
    void contoursAndHistogramsFollowAGaussian() {
        Sample sample = run(MetropolisTest::gaussian, 1, Schedule.of(200_000, 2));
        assertEquals(0.6, sample.correlation(), 0.03);
        for (Contour contour : sample.contours()) {
            // The contour that holds a share m of a Gaussian in the plane lies at a log density of log(1 − m).
            double mean = contour.segments().stream()
                    .mapToDouble(segment -> gaussian(segment.fromR(), segment.fromC()))
                    .average()
                    .orElseThrow();
            assertEquals(1, mean / Math.log(1 - contour.mass()), 0.08);
        }
        sample.r().histogram().forEach(bin -> assertEquals(bin.laplace(), bin.density(), 0.05));
    }

    @Test
    void theResultDependsOnTheSeedAndNotOnTheCores() throws InterruptedException, ExecutionException {
        List<Sample> samples = new ArrayList<>();
        for (int cores : new int[] {1, 3}) {
            ForkJoinPool pool = new ForkJoinPool(cores);
            samples.add(pool.submit(() -> run(MetropolisTest::gaussian, 1, Schedule.of(5001, 7)))
                    .get());
            pool.shutdown();
        }
        assertEquals(samples.get(0), samples.get(1));
        assertNotEquals(
                samples.get(0).r(),
                run(MetropolisTest::gaussian, 1, Schedule.of(5001, 8)).r());
    }

    @Test
    void chainsThatCrawlAreWarnedOf() {
        Sample sample = run(MetropolisTest::gaussian, 1e-6, new Schedule(4000, 0, 1, 1));
        assertEquals(
                List.of("mcmc-acceptance", "mcmc-few-samples", "mcmc-not-converged"),
                sample.warnings().stream().map(Warning::code).toList());
    }

    @Test
    void theEffectiveSizeOfAnAutoregressionIsAsTheorySays() {
        Random random = new Random(3);
        double[][] chains = new double[4][20_000];
        for (double[] chain : chains) {
            for (int i = 1; i < chain.length; i++) {
                chain[i] = 0.8 * chain[i - 1] + random.nextGaussian();
            }
        }
        Mixing mixing = Mixing.of(chains);
        assertEquals(1, mixing.effectiveSize() / (80_000 * (1 - 0.8) / (1 + 0.8)), 0.1);
        assertEquals(1, mixing.rHat(), 0.002);
    }

    @Test
    void progressRisesToOne() {
        List<Double> told = new ArrayList<>();
        Metropolis.run(() -> new Plane(MetropolisTest::gaussian, 1), Schedule.of(10_003, 1), told::add);
        assertEquals(told.stream().sorted().toList(), told);
        assertEquals(1, told.get(told.size() - 1));
    }

    @Test
    void theShortestRunWorksAndAShorterIsRefused() {
        assertTrue(Double.isFinite(
                run(MetropolisTest::gaussian, 1, Schedule.of(100, 1)).r().rHat()));
        assertThrows(IllegalArgumentException.class, () -> Schedule.of(99, 1));
    }

    @Test
    void aBoxPlotSetsOutliersApart() {
        BoxPlot plot = BoxPlot.of(new double[] {5, 1, 2, 3, 4, 6, 7, 8, 30});
        assertEquals(
                List.of(1.0, 3.0, 5.0, 7.0, 8.0),
                List.of(
                        plot.lowWhisker(),
                        plot.lowerQuartile(),
                        plot.median(),
                        plot.upperQuartile(),
                        plot.highWhisker()));
        assertEquals(List.of(30.0), plot.outliers());
    }

    private static Sample run(DoubleBinaryOperator log, double claimedVariance, Schedule schedule) {
        return Metropolis.run(() -> new Plane(log, claimedVariance), schedule, fraction -> {});
    }
}
