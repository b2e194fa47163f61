package io.wallflux.thermal.numerics;

/**
 * Arithmetic on vectors, and on pairs of series, of which an empty second one stands for zeros. EJML's takes its own
 * matrix type, which would cost a copy a call.
 */
public final class Vectors {
    private Vectors() {}

    public static double square(double value) {
        return value * value;
    }

    public static double[] times(double factor, double[] values) {
        double[] product = new double[values.length];
        add(product, factor, values);
        return product;
    }

    /** Adds a multiple of the second vector to the first, in place. */
    public static void add(double[] sum, double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    public static void add(double[][] sum, double factor, double[][] values) {
        add(sum[0], factor, values[0]);
        add(sum[1], factor, values[1]);
    }

    /** The forward difference between two pairs of series, in place of the later. */
    public static double[][] slope(double[][] before, double[][] after, double step) {
        double perStep = 1 / step;
        for (int output = 0; output < 2; output++) {
            double[] from = before[output];
            double[] to = after[output];
            for (int t = 0; t < to.length; t++) {
                to[t] = (to[t] - from[t]) * perStep;
            }
        }
        return after;
    }

    public static double[][] copy(double[][] rows) {
        double[][] copy = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            copy[i] = rows[i].clone();
        }
        return copy;
    }

    /** Over the first vector's length. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    public static double dot(double[][] a, double[][] b) {
        return dot(a, b, 0, a[0].length);
    }

    public static double dot(double[][] a, double[][] b, int from, int to) {
        return dot(a[0], b[0], from, to) + (a[1].length == 0 || b[1].length == 0 ? 0 : dot(a[1], b[1], from, to));
    }

    /** Four partial sums keep each addition from waiting for the last. The JIT may not reorder a sum, so it is scalar. */
    private static double dot(double[] a, double[] b, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }
}
