package io.wallflux.report;

import io.wallflux.thermal.series.Span;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The range of a chart in one direction, with the places that are labelled. */
record Axis(double low, double high, List<Tick> ticks) {
    private static final int MAX_TICKS = 7;
    private static final int DAY = 86_400;
    private static final int[] TIME_STEPS = {
        60, 300, 600, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY, 2 * DAY, 4 * DAY, 7 * DAY, 14 * DAY
    };

    record Tick(double at, String label) {}

    /** Makes an axis that holds values from {@code least} to {@code most}. */
    interface Scale {
        Axis over(double least, double most);
    }

    /** From 0 at the low end to 1 at the high end. */
    double share(double value) {
        return (value - low) / (high - low);
    }

    static Axis linear(double least, double most) {
        double width = most - least;
        double margin = width > 1e-9 * Math.abs(most) ? 0.05 * width : most == 0 ? 1 : 0.05 * Math.abs(most);
        double low = least == 0 && most > 0 ? 0 : least - margin;
        double high = most + margin;
        double rough = (high - low) / (MAX_TICKS - 1);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power
                * DoubleStream.of(1, 2, 5)
                        .filter(by -> by * power >= rough)
                        .findFirst()
                        .orElse(10);
        int decimals = Math.max(0, Format.decimalsFor(1.01 * step, 1));
        return new Axis(low, high, multiples(low, high, step, at -> Format.fixed(at, decimals)));
    }

    /** For values that are decimal logarithms; the labels undo them. */
    static Axis logarithmic(double least, double most) {
        double margin = Math.max(0.05 * (most - least), (0.8 - (most - least)) / 2);
        double low = least - margin;
        double high = most + margin;
        List<Tick> ticks = new ArrayList<>();
        int[] digits = high - low > 2.2 ? new int[] {1} : new int[] {1, 2, 5};
        int stride = (int) Math.ceil((high - low) / MAX_TICKS);
        for (int power = (int) Math.floor(low); power <= high; power += stride) {
            for (int digit : digits) {
                double at = power + Math.log10(digit);
                if (at >= low && at <= high) {
                    ticks.add(new Tick(at, Format.plain(Math.pow(10, at))));
                }
            }
        }
        return new Axis(low, high, ticks);
    }

    /** For the values 0, 1, 2 and so on, which stand for these names. */
    static Scale named(List<String> names) {
        List<Tick> ticks = IntStream.range(0, names.size())
                .mapToObj(i -> new Tick(i, names.get(i)))
                .toList();
        return (least, most) -> new Axis(-0.6, names.size() - 0.4, ticks);
    }

    /** For seconds since 1970, labelled on the UTC clock. */
    static Scale time(Span span) {
        double low = (double) span.start().getEpochSecond();
        double high = Math.max(low + 1, (double) span.end().getEpochSecond());
        List<Tick> ticks = Arrays.stream(TIME_STEPS)
                .filter(step -> (high - low) / step < MAX_TICKS)
                .mapToObj(step -> multiples(low, high, step, at -> clock(at, at % DAY == 0 ? "d MMM" : "HH:mm")))
                .findFirst()
                .orElseGet(() -> months(span));
        return (least, most) -> new Axis(low, high, ticks);
    }

    private static List<Tick> months(Span span) {
        LocalDate first = LocalDate.ofInstant(span.start().minusSeconds(1), ZoneOffset.UTC)
                .withDayOfMonth(1)
                .plusMonths(1);
        LocalDate last = LocalDate.ofInstant(span.end(), ZoneOffset.UTC);
        long stride = ChronoUnit.MONTHS.between(first, last) / MAX_TICKS + 1;
        return Stream.iterate(first, month -> !month.isAfter(last), month -> month.plusMonths(stride))
                .map(month -> (double) DAY * month.toEpochDay())
                .map(at -> new Tick(at, clock(at, "MMM uuuu")))
                .toList();
    }

    private static String clock(double seconds, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(Instant.ofEpochSecond((long) seconds).atOffset(ZoneOffset.UTC));
    }

    private static List<Tick> multiples(double low, double high, double step, DoubleFunction<String> label) {
        List<Tick> ticks = new ArrayList<>();
        for (long k = (long) Math.ceil(low / step); k * step <= high && ticks.size() <= MAX_TICKS; k++) {
            ticks.add(new Tick(k * step, label.apply(k * step)));
        }
        return ticks;
    }
}
