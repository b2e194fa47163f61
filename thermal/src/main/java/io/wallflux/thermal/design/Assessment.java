package io.wallflux.thermal.design;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Information.Lesson;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A window's information gain, and whether to go on measuring. Nothing is fitted again. */
public final class Assessment {
    // Where the gain is given: often while it rises fast, and then at even multiples of half a day.
    private static final int[] EARLY_HOURS = {2, 4, 8, 12, 18};
    private static final int MAX_LATER_POINTS = 14;

    private Assessment() {}

    /** For a campaign whose every reading will be analysed, however long it gets. The fit must be this window's. */
    public static Gain of(Window window, Settings settings, Fit fit) {
        return assess(window, settings, fit, Double.POSITIVE_INFINITY);
    }

    /** For a window that rolls once it has a certain length. The fit must be this window's. */
    public static Gain of(Window window, Settings settings, Fit fit, Duration longestWindow) {
        return assess(window, settings, fit, longestWindow.toSeconds() / 3600.0);
    }

    private static Gain assess(Window window, Settings settings, Fit fit, double longestHours) {
        Span span = window.span();
        Information information = fit.parameters().length == 0
                ? null
                : Inference.estimator(fit.posterior().method()).information(window, settings, fit);
        List<Gain.Cycle> cycles = new ArrayList<>();
        for (TemperatureCycles.Detected cycle : TemperatureCycles.of(window)) {
            int from = cycle.from();
            int to = cycle.to();
            Double nats = information == null
                    ? null
                    : finite(information.over(from, to).nats());
            cycles.add(new Gain.Cycle(
                    span.timeOf(from), span.timeOf(to), hours(span, to - from), cycle.amplitude(), nats));
        }
        Gain.Advice advice = new Adviser(window, settings, fit.posterior(), information, longestHours).advice();
        return new Gain(
                span,
                fit.posterior().informationGain(),
                information == null ? null : natsPerDay(span, information),
                information == null ? List.of() : byDuration(span, information),
                List.copyOf(cycles),
                advice);
    }

    private static List<Gain.Point> byDuration(Span span, Information information) {
        List<Integer> ends = new ArrayList<>();
        int day = 86_400 / span.stepSeconds();
        for (int hours : EARLY_HOURS) {
            ends.add(hours * day / 24);
        }
        int halfDays = (int) Math.ceil(span.hours() / 12 / MAX_LATER_POINTS);
        int stride = Math.max(1, halfDays * day / 2);
        for (int end = Math.max(day, stride); end < span.samples(); end += stride) {
            ends.add(end);
        }
        ends.removeIf(end -> end >= span.samples());
        ends.add(span.samples());
        List<Gain.Point> points = new ArrayList<>();
        for (int end : ends) {
            Lesson lesson = information.over(0, end);
            if (Double.isFinite(lesson.nats())) {
                points.add(new Gain.Point(hours(span, end), lesson.nats(), precision(lesson.relativeSdOfU())));
            }
        }
        return List.copyOf(points);
    }

    /** Over the last day, so that the hour of the day does not matter; over the later half of a shorter window. */
    private static @Nullable Double natsPerDay(Span span, Information information) {
        int last = Math.min(86_400 / span.stepSeconds(), span.samples() / 2);
        if (last == 0) {
            return null;
        }
        double gained = information.over(0, span.samples()).nats()
                - information.over(0, span.samples() - last).nats();
        return finite(Math.max(0, gained) * 24 / hours(span, last));
    }

    /** The half-width of a 95 % interval, or null once it is as large as the value itself. */
    static @Nullable Double precision(double relativeSd) {
        double halfWidth = Z95 * relativeSd;
        return halfWidth < 1 ? halfWidth : null;
    }

    static double hours(Span span, int blocks) {
        return (double) blocks * span.stepSeconds() / 3600;
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
