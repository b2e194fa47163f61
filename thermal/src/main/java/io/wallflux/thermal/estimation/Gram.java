package io.wallflux.thermal.estimation;

import io.wallflux.thermal.numerics.Vectors;

/** The products of whitened columns with each other, as a lower triangle. A column is a pair of series. */
public final class Gram {
    private Gram() {}

    /** Over a range of samples. */
    public static double[][] of(double[][][] columns, int from, int to) {
        return of(columns, columns.length, from, to);
    }

    /** A prior's precision plus those products. */
    public static double[][] plus(double[][] prior, double[][][] columns, int from, int to) {
        double[][] sum = of(columns, from, to);
        for (int i = 0; i < prior.length; i++) {
            Vectors.add(sum[i], 1, prior[i]);
        }
        return sum;
    }

    /** Only the products with the first so many columns. The others are left at zero. */
    static double[][] of(double[][][] columns, int count, int from, int to) {
        double[][] sum = new double[columns.length][];
        for (int i = 0; i < columns.length; i++) {
            sum[i] = new double[i + 1];
        }
        double[] block = new double[8];
        for (int output = 0; output < 2; output++) {
            double[][] series = new double[columns.length + 3][];
            boolean observed = true;
            for (int i = 0; i < series.length && columns.length > 0; i++) {
                series[i] = columns[Math.min(i, columns.length - 1)][output];
                observed &= series[i].length > 0;
            }
            for (int row = 0; row < columns.length && observed; row += 4) {
                for (int column = 0; column < Math.min(count, row + 4); column += 2) {
                    products(series, row, column, from, to, block);
                    for (int i = row; i < Math.min(columns.length, row + 4); i++) {
                        for (int j = column; j < Math.min(Math.min(count, i + 1), column + 2); j++) {
                            sum[i][j] += block[2 * (i - row) + j - column];
                        }
                    }
                }
            }
        }
        return sum;
    }

    /** Those of four series with two, which take six loads a sample where eight separate sums would take sixteen. */
    private static void products(double[][] series, int row, int column, int from, int to, double[] block) {
        double[] row0 = series[row];
        double[] row1 = series[row + 1];
        double[] row2 = series[row + 2];
        double[] row3 = series[row + 3];
        double[] left = series[column];
        double[] right = series[column + 1];
        double left0 = 0;
        double right0 = 0;
        double left1 = 0;
        double right1 = 0;
        double left2 = 0;
        double right2 = 0;
        double left3 = 0;
        double right3 = 0;
        for (int t = from; t < to; t++) {
            left0 += row0[t] * left[t];
            right0 += row0[t] * right[t];
            left1 += row1[t] * left[t];
            right1 += row1[t] * right[t];
            left2 += row2[t] * left[t];
            right2 += row2[t] * right[t];
            left3 += row3[t] * left[t];
            right3 += row3[t] * right[t];
        }
        block[0] = left0;
        block[1] = right0;
        block[2] = left1;
        block[3] = right1;
        block[4] = left2;
        block[5] = right2;
        block[6] = left3;
        block[7] = right3;
    }
}
