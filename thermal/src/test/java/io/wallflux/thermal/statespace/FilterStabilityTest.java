package io.wallflux.thermal.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.wall.BlockResponse;
import io.wallflux.thermal.wall.Modes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

/** The filter against a QR factorisation, which never forms a covariance and so subtracts none. */
class FilterStabilityTest {
    private static final int SAMPLES = 60;

    private final SplittableRandom random = new SplittableRandom(11);

    @Test
    void holdsOnRealWallsWithLongGapsAndAlmostNoNoise() {
        for (int trial = 0; trial < 150; trial++) {
            int layers = random.nextInt(1, 5);
            double[] r = random.doubles(layers, -4, 1.5).map(Math::exp).toArray();
            double[] c = random.doubles(layers, 7, 13.5).map(Math::exp).toArray();
            ModalSystem wall = new BlockResponse(Modes.of(r, c), trial % 2 == 0 ? 300 : 3600).system();
            NoiseModel noise = noise(trial % 3 == 0);
            int[] seen = IntStream.range(0, 2 * SAMPLES)
                    .filter(i -> Double.isFinite(noise.outputVariance()[i % 2][i / 2]))
                    .toArray();
            DMatrixRMaj root = squareRoot(wall, noise, seen);
            double[] values = new double[seen.length];
            for (int source = 0; source < root.numRows; source++) {
                double draw = random.nextGaussian();
                for (int i = 0; i < seen.length; i++) {
                    values[i] += draw * root.get(source, i);
                }
            }
            double[][] residuals = new double[2][SAMPLES];
            for (int i = 0; i < seen.length; i++) {
                residuals[seen[i] % 2][seen[i] / 2] = values[i];
            }

            // A fit ends when a step would gain less than 0.01, so an error of a tenth of that cannot steer it.
            assertThat(new KalmanFilter(wall, noise).logLikelihood(residuals))
                    .as("trial %d", trial)
                    .isCloseTo(logDensity(root, values), within(1e-3));
        }
    }

    /** Temperatures good to between 1e-4 and 0.3 K, but for a gap of up to 100 K in which the fluxes are left out. */
    private NoiseModel noise(boolean onePlate) {
        double[][] input = new double[2][SAMPLES];
        double[][] output = new double[2][SAMPLES];
        int gapFrom = random.nextInt(1, 30);
        int gapTo = gapFrom + random.nextInt(1, 20);
        for (int side = 0; side < 2; side++) {
            Arrays.fill(input[side], Math.pow(10, random.nextDouble(-8, -1)));
            Arrays.fill(input[side], gapFrom, gapTo, Math.pow(10, random.nextDouble(0, 4)));
            boolean missing = onePlate && side == 1;
            Arrays.fill(output[side], missing ? Double.POSITIVE_INFINITY : Math.pow(10, random.nextDouble(-5.4, 1)));
            Arrays.fill(output[side], gapFrom, gapTo, Double.POSITIVE_INFINITY);
        }
        double[] correlated =
                random.doubles(2, -5.4, 1).map(log -> Math.pow(10, log)).toArray();
        return new NoiseModel(
                input, output, correlated, random.doubles(2, 0.1, 0.999).toArray(), List.of());
    }

    /** A row for each independent source of error, holding what one deviation of it adds to each observation. */
    private static DMatrixRMaj squareRoot(ModalSystem wall, NoiseModel noise, int[] seen) {
        DMatrixRMaj root = new DMatrixRMaj(6 * SAMPLES, seen.length);
        for (int source = 0; source < 2 * SAMPLES; source++) {
            int side = source % 2;
            int time = source / 2;
            double[][] impulse = new double[2][SAMPLES];
            impulse[side][time] = Math.sqrt(noise.inputVariance()[side][time]);
            double[][] response = wall.respond(new double[wall.modes()], impulse);
            double decay = noise.correlatedDecay()[side];
            double innovation = Math.sqrt(noise.correlatedVariance()[side] * (time == 0 ? 1 : 1 - decay * decay));
            for (int i = 0; i < seen.length; i++) {
                int lag = seen[i] / 2 - time;
                root.set(3 * source, i, response[seen[i] % 2][seen[i] / 2]);
                root.set(3 * source + 1, i, seen[i] == source ? Math.sqrt(noise.outputVariance()[side][time]) : 0);
                root.set(3 * source + 2, i, seen[i] % 2 == side && lag >= 0 ? innovation * Math.pow(decay, lag) : 0);
            }
        }
        return root;
    }

    private static double logDensity(DMatrixRMaj root, double[] values) {
        var qr = DecompositionFactory_DDRM.qr(root.numRows, root.numCols);
        assertThat(qr.decompose(root.copy())).isTrue();
        DMatrixRMaj lower = CommonOps_DDRM.transpose(qr.getR(null, true), null);
        double[] white = values.clone();
        TriangularSolver_DDRM.solveL(lower.data, white, white.length);
        return -IntStream.range(0, white.length)
                .mapToDouble(
                        i -> white[i] * white[i] / 2 + Math.log(Math.sqrt(2 * Math.PI) * Math.abs(lower.get(i, i))))
                .sum();
    }
}
