package io.wallflux.thermal.numerics;

import java.util.Arrays;

/** Arithmetic on vectors, and on pairs of series. EJML's takes its own matrix type, which would cost a copy a call. */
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

    public static double[][] copy(double[][] rows) {
        double[][] copy = new double[rows.length][];
        Arrays.setAll(copy, i -> rows[i].clone());
        return copy;
    }

    /** Over the first vector's length. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double dot(double[][] a, double[][] b) {
        return dot(a, b, 0, a[0].length);
    }

    public static double dot(double[][] a, double[][] b, int from, int to) {
        double[] a0 = a[0];
        double[] a1 = a[1];
        double[] b0 = b[0];
        double[] b1 = b[1];
        double first = 0;
        double second = 0;
        for (int i = from; i < to; i++) {
            first += a0[i] * b0[i];
            second += a1[i] * b1[i];
        }
        return first + second;
    }
}
