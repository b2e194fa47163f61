package io.wallflux.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The median and the range of a figure over several runs. */
public record Spread(double median, double least, double most) {
    public static <T> Spread of(List<T> runs, ToDoubleFunction<T> figure) {
        double[] values = runs.stream().mapToDouble(figure).toArray();
        return new Spread(new Median().evaluate(values), StatUtils.min(values), StatUtils.max(values));
    }

    /** With each number in a format such as {@code %.1f}. */
    public String text(String format) {
        return String.format(Locale.ROOT, format + " (" + format + " to " + format + ")", median, least, most);
    }
}
