package io.wallflux.thermal.design;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.simulation.RecordedWeather;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Temperatures to plan with, in °C at even steps. A campaign that outlasts them meets them again from their start.
 *
 * @param inside as many as outside, or none for a room at 20 °C
 * @param surface whether they are the temperatures of the wall's surfaces and not of the air
 */
public record PlanSeries(int stepSeconds, List<Double> inside, List<Double> outside, boolean surface) {
    private static final int DAY = 86_400;
    // Judgements: a step over 3 hours or a gap over 6 loses the daily cycle, and 30 days of minutes fit in the limit.
    private static final int LONGEST_STEP = 3 * 3600;
    private static final int MAX_VALUES = 50_000;
    private static final int RESAMPLED_STEP = 600;
    private static final long LONGEST_GAP_MILLIS = 6 * 3_600_000L;

    public PlanSeries(int stepSeconds, @Nullable List<Double> inside, @Nullable List<Double> outside, boolean surface) {
        this.stepSeconds = stepSeconds;
        this.inside = temperatures("inside", inside);
        this.outside = temperatures("outside", outside);
        this.surface = surface;
        if (stepSeconds < 10 || stepSeconds > LONGEST_STEP) {
            throw new IllegalArgumentException(
                    "A series' step_seconds must be from 10 to " + LONGEST_STEP + ", not " + stepSeconds);
        }
        if ((long) this.outside.size() * stepSeconds < DAY) {
            throw new IllegalArgumentException("The outside temperatures must cover at least 24 hours");
        }
        if (!this.inside.isEmpty() && this.inside.size() != this.outside.size()) {
            throw new IllegalArgumentException("The series has " + this.inside.size() + " inside temperatures but "
                    + this.outside.size() + " outside ones");
        }
        if (surface && this.inside.isEmpty()) {
            throw new IllegalArgumentException("A series of surface temperatures needs the inside ones too");
        }
    }

    /** The first 30 days of a file's temperatures: of the air if it has them, else of the surfaces. */
    public static PlanSeries of(Readings readings) {
        RecordedWeather weather = RecordedWeather.of(readings);
        Trace inside = weather.room();
        Trace outside = weather.outdoors();
        List<Trace> used = inside == null ? List.of(outside) : List.of(inside, outside);
        long first = used.stream().mapToLong(trace -> trace.millis()[0]).max().orElseThrow();
        long last = used.stream()
                .mapToLong(trace -> trace.millis()[trace.size() - 1])
                .min()
                .orElseThrow();
        int count = (int) Math.min(
                Math.max(0, last - first) / 1000 / RESAMPLED_STEP + 1, PlanRequest.LONGEST_DAYS * DAY / RESAMPLED_STEP);
        return new PlanSeries(
                RESAMPLED_STEP,
                inside == null ? List.of() : resampled(inside, first, count),
                resampled(outside, first, count),
                inside != null
                        && !readings.traces().containsKey(Channel.AIR_INT)
                        && !readings.traces().containsKey(Channel.AIR_EXT));
    }

    double days() {
        return (double) outside.size() * stepSeconds / DAY;
    }

    /** The mean over whole days of the day's range outside, K. */
    double swing() {
        int day = DAY / stepSeconds;
        return IntStream.range(0, outside.size() / day)
                .mapToObj(k -> outside.subList(k * day, (k + 1) * day).stream()
                        .mapToDouble(Double::doubleValue)
                        .summaryStatistics())
                .mapToDouble(values -> values.getMax() - values.getMin())
                .average()
                .orElseThrow();
    }

    /** The time of day at which the series must start for its daily cycle to peak at 15 o'clock, as the air's does. */
    Duration timeOfDay() {
        double cosine = 0;
        double sine = 0;
        int wholeDays = outside.size() * stepSeconds / DAY * DAY / stepSeconds;
        for (int i = 0; i < wholeDays; i++) {
            double angle = 2 * Math.PI * i * stepSeconds / DAY;
            cosine += outside.get(i) * Math.cos(angle);
            sine += outside.get(i) * Math.sin(angle);
        }
        long peakHour = Math.round(Math.atan2(sine, cosine) / (2 * Math.PI) * 24);
        return Duration.ofHours(Math.floorMod(15 - peakHour, 24));
    }

    /**
     * These temperatures from a start, with the outside's departures from its running daily mean scaled.
     *
     * @param room gives the inside temperature if the series has none
     */
    Weather weather(long startMillis, double scale, Weather room) {
        long[] millis = new long[outside.size()];
        Arrays.setAll(millis, i -> startMillis + 1000L * i * stepSeconds);
        double[] values = outside.stream().mapToDouble(Double::doubleValue).toArray();
        double[] daily = TemperatureCycles.movingMean(values, DAY / 2 / stepSeconds);
        Arrays.setAll(values, i -> daily[i] + scale * (values[i] - daily[i]));
        double[] rooms = new double[millis.length];
        Arrays.setAll(rooms, i -> inside.isEmpty() ? room.inside(millis[i] / 1000.0) : inside.get(i));
        return Weather.recorded(new Trace(millis, rooms), new Trace(millis, values));
    }

    private static List<Double> resampled(Trace trace, long first, int count) {
        long[] millis = trace.millis();
        Weather linear = Weather.recorded(null, trace);
        List<Double> values = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long time = first + 1000L * i * RESAMPLED_STEP;
            int after = trace.indexAtOrAfter(time);
            if (after > 0 && after < millis.length && millis[after] - millis[after - 1] > LONGEST_GAP_MILLIS) {
                throw new IllegalArgumentException("The weather has a gap of more than 6 hours after "
                        + Instant.ofEpochMilli(millis[after - 1]) + ". Choose a span without one.");
            }
            values.add(linear.outside(time / 1000.0));
        }
        return values;
    }

    private static List<Double> temperatures(String side, @Nullable List<Double> values) {
        if (values != null && values.size() > MAX_VALUES) {
            throw new IllegalArgumentException(
                    "A series has at most " + MAX_VALUES + " " + side + " temperatures, not " + values.size());
        }
        return PlanRequest.within(
                "Each " + side + " temperature", values, Channel.AIR_EXT.lowest(), Channel.AIR_EXT.highest());
    }
}
