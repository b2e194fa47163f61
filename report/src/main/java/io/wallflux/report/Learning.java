package io.wallflux.report;

import io.wallflux.events.GainEvent;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.report.Chart.Ink;
import io.wallflux.report.Chart.Pen;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.design.Gain;
import io.wallflux.thermal.series.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a campaign has taught, by duration and by cycle, and whether to go on. */
record Learning(GainEvent gain, Units units) {
    private static final int MOST_CYCLES_LISTED = 14;
    private static final double LONGEST_IN_HOURS = 120;
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) ");

    /** The sentences of its reason that only repeat the verdict are left out. */
    static String advice(GainEvent gain, PosteriorEvent posterior) {
        Gain.Advice advice = gain.advice();
        Double hours = advice.hoursRemaining();
        String action;
        if (advice.action() == Gain.Action.STOP) {
            action = "The sensors can come down.";
        } else if (hours == null) {
            action = "The measurement is not finished, and the time that it needs cannot be forecast.";
        } else {
            action = "Keep measuring for about another " + Words.hours(hours < 72 ? hours : 24 * Math.rint(hours / 24))
                    + ".";
        }
        return Stream.concat(
                        Stream.of(action),
                        SENTENCE_END
                                .splitAsStream(advice.reason())
                                .filter(sentence -> !posterior.reason().contains(sentence)))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    String inShort() {
        int cycles = gain.cycles().size();
        return Words.fixed(gain.nats(), 1) + " nats from prior to posterior"
                + (gain.natsPerDay() == null ? "" : ", now growing by " + rate(gain.natsPerDay()) + " a day")
                + ". The outside temperature went through "
                + (cycles == 0 ? "no whole cycle" : Words.count(cycles, "cycle")) + ".";
    }

    private static String rate(double nats) {
        return nats < 0.01 ? "under 0.01" : Words.digits(nats, 2);
    }

    Section section(Blocks blocks) {
        List<Section.Part> parts = new ArrayList<>();
        parts.add(
                new Paragraph("The information gain measures how far the readings narrowed what the wall could be: each"
                        + " 0.7 nats halves the range left open. It is " + inShort()));
        parts.add(byDuration());
        if (!gain.cycles().isEmpty()) {
            parts.add(byCycle(blocks));
            Measure amplitude = Measure.difference("Amplitude", units);
            if (gain.cycles().size() <= MOST_CYCLES_LISTED) {
                parts.add(Table.of(
                        gain.cycles(),
                        cycle -> List.of(
                                Words.time(cycle.start()),
                                Words.fixed(cycle.hours(), 1),
                                Words.fixed(amplitude.of(cycle.amplitude()), 1),
                                Words.fixed(cycle.nats(), 2)),
                        "Cycle from, UTC",
                        "Hours",
                        amplitude.label(),
                        "Gain, nats"));
            }
        }
        return new Section("What the measurement has taught", parts);
    }

    private Figure byDuration() {
        double unit = gain.window().hours() > LONGEST_IN_HOURS ? 24 : 1;
        String across = unit == 1 ? "Hours measured" : "Days measured";
        return new Figure(
                "The gain and the precision of ever longer beginnings of the measurement.",
                new Chart("Information gain, nats", across)
                        .curve(
                                Ink.BLUE,
                                "",
                                Points.of(gain.byDuration(), point -> point.hours() / unit, Gain.Point::nats)),
                new Chart("95 % interval of U, ± %", across)
                        .y(Axis::logarithmic)
                        .curve(
                                Ink.BLUE,
                                "",
                                Points.of(
                                        gain.byDuration(),
                                        point -> point.hours() / unit,
                                        point -> Math.log10(
                                                100 * Objects.requireNonNullElse(point.precision(), Double.NaN)))));
    }

    private Figure byCycle(Blocks blocks) {
        Points bars = new Points();
        for (Gain.Cycle cycle : gain.cycles()) {
            if (cycle.nats() != null) {
                bars.box(
                        (double) cycle.start().getEpochSecond(),
                        (double) cycle.end().getEpochSecond(),
                        0,
                        cycle.nats());
            }
        }
        return new Figure(
                "The cycles of the outside temperature, and what each would have taught alone.",
                new Measurements(blocks, units)
                        .chart(Measure.temperature("Temperature", units), List.of(blocks.outside())),
                Chart.overTime("Gain of each cycle, nats", blocks.span()).add(Pen.BARS, Ink.BLUE, "", bars));
    }
}
