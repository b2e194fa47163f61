package io.wallflux.report;

import io.wallflux.thermal.series.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts a series of blocks down to what a page can show. Each column keeps its lowest and its highest value, so that no
 * peak is lost, and no line or band is drawn from one column to the next across a gap.
 */
final class Downsampler {
    static final int COLUMNS = 600;

    private final Span span;
    private final int width;

    Downsampler(Span span) {
        this.span = span;
        width = Math.max(1, (span.samples() + COLUMNS - 1) / COLUMNS);
    }

    Points line(double[] values) {
        Points line = new Points();
        int previous = -1;
        for (int from = 0; from < values.length; from += width) {
            int lowest = extreme(values, from, -1);
            int highest = extreme(values, from, 1);
            if (lowest >= 0) {
                for (int block :
                        IntStream.of(lowest, highest).sorted().distinct().toArray()) {
                    if (previous >= 0 && hasGap(values, previous, block)) {
                        line.breakLine();
                    }
                    line.add(time(block + 0.5), values[block]);
                    previous = block;
                }
            }
        }
        return line;
    }

    /** Closed shapes that hold everything between two series. */
    Points band(double[] low, double[] high) {
        Points band = new Points();
        List<Integer> run = new ArrayList<>();
        for (int from = 0; from < low.length; from += width) {
            if (extreme(low, from, -1) >= 0 && extreme(high, from, 1) >= 0) {
                run.add(from);
            }
            if (hasGap(low, from, end(from)) || end(from) == low.length) {
                run.forEach(column -> band.add(middle(column), low[extreme(low, column, -1)]));
                Collections.reverse(run);
                run.forEach(column -> band.add(middle(column), high[extreme(high, column, 1)]));
                band.breakLine();
                run.clear();
            }
        }
        return band;
    }

    /** Strips from 0 to 1 over every column in which one of the series lacks a value, however few it lacks. */
    Points gaps(List<double[]> series) {
        Points strips = new Points();
        int start = -1;
        for (int from = 0; from < span.samples(); from += width) {
            int column = from;
            boolean gap = series.stream().anyMatch(values -> hasGap(values, column, end(column)));
            if (gap && start < 0) {
                start = from;
            }
            if (start >= 0 && (!gap || end(from) == span.samples())) {
                strips.box(time(start), time(gap ? end(from) : from), 0, 1);
                start = -1;
            }
        }
        return strips;
    }

    /** The block of a column with the largest value times the sign; -1 if it has none. */
    private int extreme(double[] values, int from, int sign) {
        int found = -1;
        for (int block = from; block < end(from); block++) {
            if (Double.isFinite(values[block]) && (found < 0 || sign * values[block] > sign * values[found])) {
                found = block;
            }
        }
        return found;
    }

    private static boolean hasGap(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).anyMatch(value -> !Double.isFinite(value));
    }

    private int end(int from) {
        return Math.min(span.samples(), from + width);
    }

    private double middle(int from) {
        return time((from + end(from)) / 2.0);
    }

    private double time(double blocks) {
        return span.start().getEpochSecond() + blocks * span.stepSeconds();
    }
}
