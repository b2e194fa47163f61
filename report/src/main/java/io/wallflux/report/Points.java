package io.wallflux.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Points to draw, in order. One that is not finite lifts the pen. */
final class Points {
    private double[] coordinates = new double[32];
    private int size;

    static <T> Points of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        Points points = new Points();
        items.forEach(item -> points.add(x.applyAsDouble(item), y.applyAsDouble(item)));
        return points;
    }

    Points add(double x, double y) {
        if (2 * size == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 4 * size);
        }
        coordinates[2 * size] = x;
        coordinates[2 * size++ + 1] = y;
        return this;
    }

    Points lift() {
        return add(Double.NaN, Double.NaN);
    }

    Points segment(double fromX, double fromY, double toX, double toY) {
        return add(fromX, fromY).add(toX, toY).lift();
    }

    Points box(double left, double right, double bottom, double top) {
        return add(left, bottom)
                .add(left, top)
                .add(right, top)
                .add(right, bottom)
                .add(left, bottom)
                .lift();
    }

    int size() {
        return size;
    }

    double x(int i) {
        return coordinates[2 * i];
    }

    double y(int i) {
        return coordinates[2 * i + 1];
    }

    boolean drawn(int i) {
        return i >= 0 && i < size && Double.isFinite(x(i)) && Double.isFinite(y(i));
    }
}
