package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.estimation.Precision;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the regression whose cross products release 0.1.0 stored: of the flux in 3-hour means on the temperature
 * difference, five storage terms for each side and three for the initial state, with that release's ridge priors.
 */
final class ReleasedRegression {
    /** The flux comes first, and then the difference, whose coefficient is K. */
    private static final int SIZE = 15;

    private static final int ROW_HOURS = 3;
    private static final double[] PLATE_SIDE_SDS = {10, 10, 6, 4, 2};
    private static final double[] INITIAL_SDS = {10, 6, 3};

    /** A first guess at the rows' residual variance, and the least, (W/m²)². */
    private static final double FIRST_VARIANCE = 0.1;

    private static final double LEAST_VARIANCE = 1e-4;

    /** That regression knew no sun. On a south wall in a mild climate it is worth twice this in the mean. */
    private static final double MISSED_SUN_KELVIN = 2.5;

    private ReleasedRegression() {}

    /** Null if the rows do not determine K. */
    static @Nullable Conductance read(ByteBuffer in, Probes probes) {
        int rows = in.getInt();
        int days = in.getInt();
        double differenceSum = in.getDouble();
        in.getLong(); // The last row's hour.
        double[][] ofRows = new double[SIZE][SIZE];
        double[][] ofDays = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                for (double[][] sums : List.of(ofRows, ofDays)) {
                    sums[i][j] = in.getDouble();
                    sums[j][i] = sums[i][j];
                }
            }
        }
        if (rows == 0 || !(ofRows[1][1] > 0)) {
            return null;
        }
        double variance = FIRST_VARIANCE;
        double[] beta = {};
        for (int pass = 0; pass < 2; pass++) {
            beta = normal(ofRows, variance, probes).solve(Arrays.copyOfRange(ofRows[0], 1, SIZE));
            variance = Math.max(LEAST_VARIANCE, residualSquares(ofRows, beta) / Math.max(1, rows - SIZE));
        }
        // Residuals are correlated within a day, so whole days give the variance, with the weight of two days at twice
        // the rows'.
        double ofWholeDays = (residualSquares(ofDays, beta) + 4 * variance) / (Math.max(0, days - SIZE / 2) + 2);
        double sd = Math.sqrt(Math.max(variance, ofWholeDays)
                * normal(ofRows, variance, probes).variance(new double[] {1}));
        double k = beta[0];
        double perKelvin = differenceSum / ofRows[1][1];
        double sunSd = probes.outside() == Channel.AIR_EXT ? Math.abs(MISSED_SUN_KELVIN * perKelvin * k) : 0;
        HeatFlow flow =
                new HeatFlow(rows * ROW_HOURS, ROW_HOURS * k * differenceSum, ROW_HOURS * square(k) * ofRows[1][1]);
        return new Conductance(probes, flow, k, Math.hypot(sd, sunSd), sunSd, 0, -perKelvin);
    }

    /** The normal equations of the terms after the flux. */
    private static Precision normal(double[][] sums, double variance, Probes probes) {
        double[] sds = new double[SIZE - 1];
        Arrays.fill(sds, Math.sqrt(sums[0][0] / sums[1][1] + LEAST_VARIANCE));
        sds[0] = Double.POSITIVE_INFINITY;
        int storage = PLATE_SIDE_SDS.length;
        System.arraycopy(PLATE_SIDE_SDS, 0, sds, probes.plate() == Channel.Q_INT ? 1 : 1 + storage, storage);
        System.arraycopy(INITIAL_SDS, 0, sds, 1 + 2 * storage, INITIAL_SDS.length);
        double[][] normal = new double[SIZE - 1][];
        for (int i = 0; i < normal.length; i++) {
            normal[i] = Arrays.copyOfRange(sums[i + 1], 1, i + 2);
            normal[i][i] += variance / square(sds[i]);
        }
        return new Precision(normal);
    }

    private static double residualSquares(double[][] sums, double[] beta) {
        double[] weights =
                DoubleStream.concat(DoubleStream.of(-1), Arrays.stream(beta)).toArray();
        return Math.max(
                0,
                IntStream.range(0, SIZE)
                        .mapToDouble(i -> weights[i] * dot(sums[i], weights))
                        .sum());
    }
}
