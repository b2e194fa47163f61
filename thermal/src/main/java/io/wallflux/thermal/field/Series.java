package io.wallflux.thermal.field;

import java.util.Arrays;

/** Arithmetic on series in which NaN marks a missing value, and on pairs of them: one for each face. */
final class Series {
    /** The median of |x| for a standard normal x. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    private Series() {}

    static double[] present(double[] values) {
        double[] kept = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                kept[count++] = value;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** Zero if there are no values, as for the other summaries. */
    static double mean(double[] values) {
        double[] kept = present(values);
        return kept.length == 0 ? 0 : Boundary.mean(kept, 0, kept.length);
    }

    static double rms(double[] values) {
        double[] kept = present(values);
        return kept.length == 0 ? 0 : Math.sqrt(dot(kept, kept, 0, kept.length) / kept.length);
    }

    static double sd(double[] values) {
        return Math.sqrt(Math.max(0, square(rms(values)) - square(mean(values))));
    }

    /** The scatter about zero, from the median: outliers do not move it. */
    static double robustRms(double[] values) {
        double[] sizes = present(values);
        Arrays.setAll(sizes, i -> Math.abs(sizes[i]));
        Arrays.sort(sizes);
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2] / MEDIAN_DEVIATION;
    }

    static double square(double value) {
        return value * value;
    }

    static double[] times(double factor, double[] values) {
        double[] product = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            product[i] = factor * values[i];
        }
        return product;
    }

    /** Adds a multiple of the second series to the first, in place. */
    static void add(double[] sum, double factor, double[] values) {
        for (int i = 0; i < values.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    static void add(double[][] sum, double factor, double[][] values) {
        add(sum[0], factor, values[0]);
        add(sum[1], factor, values[1]);
    }

    static double[][] copy(double[][] pair) {
        return new double[][] {pair[0].clone(), pair[1].clone()};
    }

    static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double dot(double[][] a, double[][] b) {
        return dot(a, b, 0, a[0].length);
    }

    static double dot(double[][] a, double[][] b, int from, int to) {
        double[] a0 = a[0];
        double[] a1 = a[1];
        double[] b0 = b[0];
        double[] b1 = b[1];
        double inner = 0;
        double outer = 0;
        for (int i = from; i < to; i++) {
            inner += a0[i] * b0[i];
            outer += a1[i] * b1[i];
        }
        return inner + outer;
    }
}
