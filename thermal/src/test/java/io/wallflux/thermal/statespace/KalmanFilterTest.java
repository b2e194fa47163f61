package io.wallflux.thermal.statespace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.wallflux.thermal.statespace.NoiseModel.InputProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
                    new double[] {0.9, 0.4},
                    processes(trial % 4, inputs, samples));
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
    void whiteningManySeriesAtOnceEqualsWhiteningEach() {
        for (int trial = 0; trial < 36; trial++) {
            int inputs = 1 + trial % 3;
            NoiseModel noise = new NoiseModel(
                    rows(inputs, 20, 0, 2),
                    pair(20, 0.1, 1),
                    new double[] {1, trial % 2},
                    new double[] {0.9, 0.4},
                    processes(trial % 4, inputs, 20));
            noise.outputVariance()[0][7] = Double.POSITIVE_INFINITY;
            Arrays.fill(noise.outputVariance()[1], trial < 18 ? 0 : 15, 20, Double.POSITIVE_INFINITY);
            KalmanFilter filter = new KalmanFilter(system(inputs), noise);
            double[][][] columns =
                    Stream.generate(() -> pair(20, -2, 2)).limit(1 + trial % 9).toArray(double[][][]::new);

            double[][][] white = filter.whitenAll(columns);

            for (int i = 0; i < columns.length; i++) {
                assertArrayEquals(filter.whiten(columns[i])[0], white[i][0], 1e-10);
                assertArrayEquals(filter.whiten(columns[i])[1], Arrays.copyOf(white[i][1], 20), 1e-10);
            }
        }
    }

    @Test
    void joiningFastModesKeepsTheSteadyResponseAndMovesTheRestByTheirDecay() {
        ModalSystem system = system(2);
        Arrays.fill(system.decay(), 1, MODES, 1e-4);
        ModalSystem joined = system.withModesJoinedFrom(1, 1);
        double[][] inputs = pair(900, -1, 1);
        Arrays.fill(inputs[0], 100, 900, 1);
        Arrays.fill(inputs[1], 100, 900, -2);

        double[] exact = system.respond(new double[MODES], inputs)[0];
        double[] found = joined.respond(new double[2], inputs)[0];

        assertEquals(2, joined.modes());
        assertArrayEquals(exact, found, 2e-3);
        assertEquals(exact[899], found[899], 1e-12);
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
                new NoiseModel(
                        pair(30, 0, 1),
                        pair(30, 0.1, 1),
                        new double[] {1, 1},
                        new double[] {0.5, 0.5},
                        processes(2, 2, 30)));

        assertArrayEquals(Arrays.copyOfRange(filter.whiten(padded)[1], 5, 15), filter.whitenFrom(5, late)[1], 1e-12);
    }

    @Test
    void aProcessInAnInputGivesTheOutputsTheVarianceOfItsInnovationsResponses() {
        ModalSystem system = system(2);
        NoiseModel noise =
                new NoiseModel(new double[2][12], new double[2][12], new double[2], new double[2], processes(3, 2, 12));
        double[] expected = new double[12];
        for (double[][] inputs : independentErrors(system, noise)) {
            double[] output = system.respond(new double[MODES], inputs)[1];
            Arrays.setAll(expected, t -> expected[t] + output[t] * output[t]);
        }

        assertArrayEquals(expected, KalmanFilter.varianceFrom(noise.inputProcesses(), system, 12)[1], 1e-10);
    }

    /** Builds the whole covariance from the response to each sample's input error. */
    private static double dense(ModalSystem system, NoiseModel noise, double[][] residuals) {
        int n = noise.samples();
        int[] seen = IntStream.range(0, 2 * n)
                .filter(i -> !Double.isNaN(residuals[i / n][i % n]))
                .toArray();
        double[][] covariance = new double[seen.length][seen.length];
        for (double[][] inputs : independentErrors(system, noise)) {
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

    /** What one deviation of each white error, and of each innovation of each process, adds to the inputs. */
    private static List<double[][]> independentErrors(ModalSystem system, NoiseModel noise) {
        int n = noise.samples();
        List<double[][]> errors = new ArrayList<>();
        for (int t = 0; t < n; t++) {
            for (int input = 0; input < system.inputs(); input++) {
                double[][] white = new double[system.inputs()][n];
                white[input][t] = Math.sqrt(noise.inputVariance()[input][t]);
                errors.add(white);
            }
            for (InputProcess process : noise.inputProcesses()) {
                double[][] lasting = new double[system.inputs()][n];
                double innovation = t == 0 ? 1 : Math.sqrt(1 - process.decay() * process.decay());
                for (int later = t; later < n; later++) {
                    lasting[process.input()][later] =
                            process.sd()[later] * innovation * Math.pow(process.decay(), later - t);
                }
                errors.add(lasting);
            }
        }
        return errors;
    }

    private List<InputProcess> processes(int count, int inputs, int samples) {
        return Stream.generate(() -> new InputProcess(
                        random.nextInt(inputs),
                        random.nextDouble(0.2, 0.95),
                        random.doubles(samples, 0, 1.5).toArray()))
                .limit(count)
                .toList();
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
