package io.wallflux.thermal.statespace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;

class KalmanFilterTest {
    private static final int MODES = 4;

    private final SplittableRandom random = new SplittableRandom(2);

    @Test
    void matchesTheDenseDensityWithAnyNumberOfInputsCorrelatedNoiseGapsAndUnevenVariances() {
        for (int trial = 0; trial < 30; trial++) {
            int samples = random.nextInt(2, 25);
            int inputs = 1 + trial % 5;
            ModalSystem system = system(inputs);
            NoiseModel noise = new NoiseModel(
                    rows(inputs, samples, 0, 2),
                    pair(samples, 0.1, 1),
                    new double[] {trial % 2, trial % 3},
                    new double[] {0.9, 0.4});
            double[][] residuals = pair(samples, -2, 2);
            for (int t = 1; t < samples; t++) {
                for (int face = 0; face < 2; face++) {
                    if (random.nextInt(4) == 0) {
                        residuals[face][t] = Double.NaN;
                        noise.outputVariance()[face][t] = Double.POSITIVE_INFINITY;
                    }
                }
            }

            assertEquals(
                    dense(system, noise, residuals), new KalmanFilter(system, noise).logLikelihood(residuals), 1e-8);
        }
    }

    @Test
    void theSettledGainGivesWayWhenAGapBegins() {
        ModalSystem system = system(2);
        double[][] residuals = pair(3000, -1, 1);
        Arrays.fill(residuals[1], 1500, 1600, Double.NaN);
        NoiseModel noise = NoiseModel.white(residuals, new double[] {0.5, 0.7}, new double[] {0.1, 0.2});

        KalmanFilter settling = new KalmanFilter(system, noise);

        assertEquals(
                new KalmanFilter(system, noise, -1).logLikelihood(residuals), settling.logLikelihood(residuals), 1e-7);
        assertEquals(5900, settling.observations());
    }

    @Test
    void whiteningFromASampleEqualsWhiteningASeriesThatIsZeroUntilThen() {
        double[][] late = pair(10, -1, 1);
        double[][] padded = new double[2][30];
        System.arraycopy(late[0], 0, padded[0], 5, 10);
        System.arraycopy(late[1], 0, padded[1], 5, 10);
        KalmanFilter filter = new KalmanFilter(
                system(2),
                new NoiseModel(pair(30, 0, 1), pair(30, 0.1, 1), new double[] {1, 1}, new double[] {0.5, 0.5}));

        assertArrayEquals(Arrays.copyOfRange(filter.whiten(padded)[1], 5, 15), filter.whitenFrom(5, late)[1], 1e-12);
    }

    /** Builds the whole covariance from the response to each sample's input error. */
    private static double dense(ModalSystem system, NoiseModel noise, double[][] residuals) {
        int n = noise.samples();
        int[] seen = IntStream.range(0, 2 * n)
                .filter(i -> !Double.isNaN(residuals[i / n][i % n]))
                .toArray();
        double[][] covariance = new double[seen.length][seen.length];
        for (int error = 0; error < system.inputs() * n; error++) {
            double[][] inputs = new double[system.inputs()][n];
            inputs[error / n][error % n] = Math.sqrt(noise.inputVariance()[error / n][error % n]);
            double[][] q = system.respond(new double[MODES], inputs);
            for (int a = 0; a < seen.length; a++) {
                for (int b = 0; b < seen.length; b++) {
                    covariance[a][b] += q[seen[a] / n][seen[a] % n] * q[seen[b] / n][seen[b] % n];
                }
            }
        }
        for (int a = 0; a < seen.length; a++) {
            int face = seen[a] / n;
            covariance[a][a] += noise.outputVariance()[face][seen[a] % n];
            for (int b = 0; b < seen.length; b++) {
                if (seen[b] / n == face) {
                    covariance[a][b] += noise.correlatedVariance()[face]
                            * Math.pow(noise.correlatedDecay()[face], Math.abs(seen[a] - seen[b]));
                }
            }
        }
        double[] values =
                Arrays.stream(seen).mapToDouble(i -> residuals[i / n][i % n]).toArray();
        return Math.log(new MultivariateNormalDistribution(new double[seen.length], covariance).density(values));
    }

    private ModalSystem system(int inputs) {
        return new ModalSystem(
                random.doubles(MODES, 0, 0.95).toArray(),
                rows(inputs, MODES, -1, 1),
                rows(inputs, MODES, -1, 1),
                pair(MODES, -1, 1),
                pair(inputs, -1, 1));
    }

    private double[][] pair(int length, double low, double high) {
        return rows(2, length, low, high);
    }

    private double[][] rows(int count, int length, double low, double high) {
        return Stream.generate(() -> random.doubles(length, low, high).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }
}
