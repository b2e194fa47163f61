package io.wallflux.report;

import io.wallflux.report.Chart.Ink;
import io.wallflux.report.Chart.Pen;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The measured series, and the predicted fluxes over them. */
record Measurements(Blocks blocks, Units units) {
    Section temperatures() {
        Measure measure = Measure.temperature("Temperature", units);
        double[] inside = blocks.get(blocks.inside());
        double[] outside = blocks.get(blocks.outside());
        double mean = IntStream.range(0, blocks.size())
                .mapToDouble(i -> inside[i] - outside[i])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        String difference = Double.isNaN(mean)
                ? "The two sides' temperatures were never measured at the same time."
                : "On average the inside was " + Measure.difference("", units).withUnit(Math.abs(mean))
                        + (mean >= 0 ? " warmer" : " colder") + " than the outside.";
        List<Channel> probes = blocks.values().keySet().stream()
                .filter(channel -> !channel.isFlux())
                .toList();
        return new Section(
                "Temperatures", new Paragraph(difference), new Figure(averages(blocks.span()), chart(measure, probes)));
    }

    Section fluxes(@Nullable Prediction prediction) {
        Measure measure = Measure.flux(units);
        FluxCheck check = prediction == null ? null : FluxCheck.of(blocks, prediction);
        if (check == null || check.faces().isEmpty()) {
            List<Channel> plates =
                    blocks.values().keySet().stream().filter(Channel::isFlux).toList();
            return new Section(
                    "Heat flux",
                    new Paragraph("Flux is positive from inside to outside. There is no prediction to set beside it."),
                    new Figure(averages(blocks.span()), chart(measure, plates)));
        }
        List<Section.Part> parts = new ArrayList<>();
        parts.add(new Paragraph("Flux is positive from inside to outside. If the fitted wall describes the real one,"
                + " about 95 % of the measured blocks lie within the band of its prediction."));
        parts.add(Table.of(
                check.faces(),
                face -> List.of(
                        Words.sensor(face.channel()),
                        Words.percent(face.withinBand()),
                        Words.digits(measure.of(face.rmsError()), 2)),
                "",
                "Within the band",
                "RMS error, " + measure.unit()));
        Thinning thinning = new Thinning(check.window());
        for (FluxCheck.Face face : check.faces()) {
            Chart chart = Chart.overTime(Words.sensor(face.channel()) + ", " + measure.unit(), blocks.span())
                    .add(
                            Pen.AREA,
                            Ink.BLUE,
                            "95 % band",
                            thinning.band(measure.of(face.low()), measure.of(face.high())))
                    .add(Pen.THIN, Ink.RED, "Measured", thinning.line(measure.of(face.measured())))
                    .add(Pen.THIN, Ink.BLUE, "Predicted", thinning.line(measure.of(face.predicted())))
                    .add(
                            Pen.GAPS,
                            Ink.GREY,
                            "Gap",
                            new Thinning(blocks.span()).gaps(List.of(blocks.get(face.channel()))));
            parts.add(new Figure(averages(check.window()), chart));
        }
        return new Section("Measured and predicted heat flux", parts);
    }

    Chart chart(Measure measure, List<Channel> channels) {
        Chart chart = Chart.overTime(measure.label(), blocks.span());
        Thinning thinning = new Thinning(blocks.span());
        for (Channel channel : channels) {
            chart.add(Pen.LINE, ink(channel), Words.sensor(channel), thinning.line(measure.of(blocks.get(channel))));
        }
        return chart.add(
                Pen.GAPS,
                Ink.GREY,
                "Gap",
                thinning.gaps(channels.stream().map(blocks::get).toList()));
    }

    private static String averages(Span span) {
        return "Means over " + Words.step(span.stepSeconds()) + "."
                + (span.samples() > 2 * Thinning.COLUMNS
                        ? " Where they crowd, the highest and the lowest are drawn."
                        : "");
    }

    private static Ink ink(Channel channel) {
        return switch (channel) {
            case T_INT, Q_INT -> Ink.RED;
            case T_EXT, Q_EXT -> Ink.BLUE;
            case AIR_INT -> Ink.ORANGE;
            case AIR_EXT -> Ink.TEAL;
        };
    }
}
