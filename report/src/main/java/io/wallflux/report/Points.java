package io.wallflux.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Points to draw, in order. One that is not finite breaks the line. */
final class Points {
    private final List<Point> points = new ArrayList<>();

    private record Point(double x, double y) {}

    static <T> Points of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        Points points = new Points();
        items.forEach(item -> points.add(x.applyAsDouble(item), y.applyAsDouble(item)));
        return points;
    }

    Points add(double x, double y) {
        points.add(new Point(x, y));
        return this;
    }

    Points breakLine() {
        return add(Double.NaN, Double.NaN);
    }

    Points segment(double fromX, double fromY, double toX, double toY) {
        return add(fromX, fromY).add(toX, toY).breakLine();
    }

    Points box(double left, double right, double bottom, double top) {
        add(left, bottom).add(left, top).add(right, top).add(right, bottom);
        return add(left, bottom).breakLine();
    }

    int size() {
        return points.size();
    }

    double x(int i) {
        return points.get(i).x();
    }

    double y(int i) {
        return points.get(i).y();
    }

    boolean drawn(int i) {
        return i >= 0 && i < size() && Double.isFinite(x(i)) && Double.isFinite(y(i));
    }
}
