package io.wallflux.report;

import io.wallflux.events.GainEvent;
import io.wallflux.report.Chart.Colour;
import io.wallflux.report.Chart.Style;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.design.Gain;
import io.wallflux.thermal.series.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The information gain, by duration and by cycle, and whether to go on. */
record GainSection(GainEvent gain, Units units) {
    private static final int MAX_CYCLES_LISTED = 14;
    private static final double LONGEST_IN_HOURS = 120;

    /** What to do, and why. */
    static String advice(GainEvent gain) {
        if (gain.advice().action() == Gain.Action.STOP) {
            return "The sensors can come down.";
        }
        Double hours = gain.advice().hoursRemaining();
        String action = hours == null
                ? "The measurement is not finished, and the time that it needs cannot be forecast. "
                : "Keep measuring for about another " + Format.hours(hours < 72 ? hours : 24 * Math.rint(hours / 24))
                        + ". ";
        return action + gain.advice().reason();
    }

    String summary() {
        int cycles = gain.cycles().size();
        return Format.fixed(gain.nats(), 1) + " nats from prior to posterior"
                + (gain.natsPerDay() == null ? "" : ", now growing by " + rate(gain.natsPerDay()) + " a day")
                + ". The outside temperature went through "
                + (cycles == 0 ? "no whole cycle" : Format.count(cycles, "cycle")) + ".";
    }

    private static String rate(double nats) {
        return nats < 0.01 ? "under 0.01" : Format.digits(nats, 2);
    }

    Section section(Blocks blocks) {
        List<Section.Part> parts = new ArrayList<>();
        parts.add(
                new Paragraph("The information gain measures how far the readings narrowed what the wall could be: each"
                        + " 0.7 nats halves the range left open. It is " + summary()));
        parts.add(byDuration());
        if (!gain.cycles().isEmpty()) {
            parts.add(byCycle(blocks));
            DisplayUnit amplitude = DisplayUnit.difference("Amplitude", units);
            if (gain.cycles().size() <= MAX_CYCLES_LISTED) {
                parts.add(Table.of(
                        gain.cycles(),
                        cycle -> List.of(
                                Format.time(cycle.start()),
                                Format.fixed(cycle.hours(), 1),
                                Format.fixed(amplitude.of(cycle.amplitude()), 1),
                                Format.fixed(cycle.nats(), 2)),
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
        String xLabel = unit == 1 ? "Hours measured" : "Days measured";
        ToDoubleFunction<Gain.Point> duration = point -> point.hours() / unit;
        Points nats = Points.of(gain.byDuration(), duration, Gain.Point::nats);
        Points precision = Points.of(
                gain.byDuration(),
                duration,
                point -> point.precision() == null ? Double.NaN : Math.log10(100 * point.precision()));
        return new Figure(
                "The gain and the precision of ever longer beginnings of the measurement.",
                new Chart("Information gain, nats", xLabel).curve(Colour.BLUE, "", nats),
                new Chart("95 % interval of U, ± %", xLabel)
                        .y(Axis::logarithmic)
                        .curve(Colour.BLUE, "", precision));
    }

    private Figure byCycle(Blocks blocks) {
        Points bars = new Points();
        for (Gain.Cycle cycle : gain.cycles()) {
            if (cycle.nats() != null) {
                double start = (double) cycle.start().getEpochSecond();
                bars.box(start, (double) cycle.end().getEpochSecond(), 0, cycle.nats());
            }
        }
        return new Figure(
                "The cycles of the outside temperature, and what each would have taught alone.",
                new MeasurementSections(blocks, units)
                        .chart(DisplayUnit.temperature("Temperature", units), List.of(blocks.outside())),
                Chart.overTime("Gain of each cycle, nats", blocks.span()).add(Style.BARS, Colour.BLUE, "", bars));
    }
}
