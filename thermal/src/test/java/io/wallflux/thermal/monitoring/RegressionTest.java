package io.wallflux.thermal.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.monitoring.Regressors.RegressionRow;
import io.wallflux.thermal.series.Channel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The normal equations against a QR solution of the same ridge problem, which never forms a cross product. */
class RegressionTest {
    private static final int UNKNOWNS = Regressors.COUNT - 1;

    /** Constant temperatures make every lag zero, a ramp makes them all constant, and a sine gives them rank two. */
    enum Temperatures {
        CONSTANT,
        RAMP,
        SINE,
        RANDOM_WALK
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithQrFromDaysToYearsWithAndWithoutNoise(Temperatures temperatures) {
        Random random = new Random(temperatures.ordinal());
        for (int days : new int[] {3, 3, 3, 4, 4, 7, 7, 30, 365, 5 * 365}) {
            for (double noise : new double[] {0, Math.pow(10, random.nextDouble(-2, 1))}) {
                List<RegressionRow> rows = rows(temperatures, 24 * days, noise, random);
                Channel plate = random.nextBoolean() ? Channel.Q_INT : Channel.Q_EXT;

                Regression fit = Regression.of(new CrossProducts().plus(rows), plate);

                QrSolution expected = new QrSolution(rows, plate);
                for (int term : new int[] {Regressors.DIFFERENCE, Regressors.SHIFT}) {
                    double sd = expected.sd(term);
                    assertThat(fit.coefficient(term))
                            .as("term %d over %d days with noise %s", term, days, noise)
                            .isCloseTo(expected.coefficients.getEntry(term - 1), within(1e-4 * sd));
                    assertThat(fit.sd(term))
                            .as("sd of term %d over %d days with noise %s", term, days, noise)
                            .isCloseTo(sd, withinPercentage(0.01));
                }
            }
        }
    }

    /** From a passive house to single glazing, 10 to 50 K apart either way. Half have a shift over their last day. */
    private static List<RegressionRow> rows(Temperatures temperatures, int hours, double noise, Random random) {
        double conductance = Math.exp(random.nextDouble(Math.log(0.1), Math.log(6)));
        double difference = random.nextDouble(10, 50) * (random.nextInt(4) == 0 ? -1 : 1);
        double[] walk = {0};
        IntToDoubleFunction swing = switch (temperatures) {
            case CONSTANT -> hour -> 0;
            case RAMP -> hour -> 4.0 * hour / hours;
            case SINE -> hour -> 4 * Math.sin(hour * Math.PI / 12);
            case RANDOM_WALK -> hour -> walk[0] = 0.98 * walk[0] + 0.3 * random.nextGaussian();
        };
        float[] values = new float[3 * hours];
        for (int hour = 0; hour < hours; hour++) {
            double inside = 20 + swing.applyAsDouble(hour);
            double outside = 20 - difference + swing.applyAsDouble(hour + 5);
            values[3 * hour + HourlyMeans.INSIDE] = (float) inside;
            values[3 * hour + HourlyMeans.OUTSIDE] = (float) outside;
            values[3 * hour + HourlyMeans.FLUX] =
                    (float) (conductance * (inside - outside) + 2 * (inside - 20) + noise * random.nextGaussian());
        }
        List<RegressionRow> rows = new Regressors().advance(new HourlyMeans(0, values), 0, hours);
        if (random.nextBoolean()) {
            for (RegressionRow row : rows.subList(rows.size() - 8, rows.size())) {
                row.terms()[Regressors.SHIFT] = row.terms()[Regressors.DIFFERENCE];
            }
        }
        return rows;
    }

    /** Least squares on the rows, with one more row for each prior. Residuals and leverages come from each row itself. */
    private static final class QrSolution {
        RealVector coefficients;
        private RealMatrix inverseOfR;
        private final double variance;
        private final double degreesOfFreedom;

        QrSolution(List<RegressionRow> regressionRows, Channel plate) {
            List<double[]> rows =
                    regressionRows.stream().map(RegressionRow::terms).toList();
            double rough = Math.sqrt(squares(rows, Regressors.FLUX) / squares(rows, Regressors.DIFFERENCE));
            double[] priorSds = Regressors.priorSds(plate, rough + 0.01);
            double rowVariance = 0.1;
            for (int pass = 0; pass < 2; pass++) {
                solve(rows, Math.sqrt(rowVariance), priorSds);
                rowVariance = Math.max(1e-4, residualSquares(rows) / Math.max(1, rows.size() - leverage(rows)));
            }
            List<double[]> days =
                    regressionRows.stream().collect(Collectors.groupingBy(RegressionRow::day)).values().stream()
                            .map(QrSolution::weightedMean)
                            .toList();
            degreesOfFreedom = Math.max(0, days.size() - leverage(days)) + 2;
            variance = Math.max(rowVariance, (residualSquares(days) + 4 * rowVariance) / degreesOfFreedom);
        }

        double sd(int term) {
            return Math.sqrt(variance) * inverseOfR.getRowVector(term - 1).getNorm() * (1 + 1 / degreesOfFreedom);
        }

        private void solve(List<double[]> rows, double noise, double[] priorSds) {
            double[][] design = new double[rows.size() + UNKNOWNS][UNKNOWNS];
            double[] flux = new double[design.length];
            for (int i = 0; i < rows.size(); i++) {
                design[i] = regressors(rows.get(i)).toArray();
                flux[i] = rows.get(i)[Regressors.FLUX];
            }
            for (int k = 0; k < UNKNOWNS; k++) {
                design[rows.size() + k][k] = noise / priorSds[k + 1];
            }
            QRDecomposition qr = new QRDecomposition(MatrixUtils.createRealMatrix(design));
            coefficients = qr.getSolver().solve(new ArrayRealVector(flux));
            inverseOfR = MatrixUtils.inverse(qr.getR().getSubMatrix(0, UNKNOWNS - 1, 0, UNKNOWNS - 1));
        }

        private double residualSquares(List<double[]> rows) {
            return rows.stream()
                    .mapToDouble(row -> Math.pow(row[Regressors.FLUX] - coefficients.dotProduct(regressors(row)), 2))
                    .sum();
        }

        private double leverage(List<double[]> rows) {
            return rows.stream()
                    .mapToDouble(row ->
                            Math.pow(inverseOfR.preMultiply(regressors(row)).getNorm(), 2))
                    .sum();
        }

        private static double[] weightedMean(List<RegressionRow> day) {
            double[] mean = new double[Regressors.COUNT];
            Arrays.setAll(
                    mean, k -> day.stream().mapToDouble(row -> row.terms()[k]).sum() / Math.sqrt(day.size()));
            return mean;
        }

        private static double squares(List<double[]> rows, int term) {
            return rows.stream().mapToDouble(row -> row[term] * row[term]).sum();
        }

        private static RealVector regressors(double[] row) {
            return new ArrayRealVector(row, 1, UNKNOWNS);
        }
    }
}
