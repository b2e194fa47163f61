package io.wallflux.report;

import io.wallflux.report.Chart.Colour;
import io.wallflux.report.Chart.Style;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The measured series, and the predicted fluxes over them. */
record MeasurementSections(Blocks blocks, Units units) {
    Section temperatures() {
        DisplayUnit measure = DisplayUnit.temperature("Temperature", units);
        double[] inside = blocks.get(blocks.inside());
        double[] outside = blocks.get(blocks.outside());
        double mean = IntStream.range(0, blocks.size())
                .mapToDouble(i -> inside[i] - outside[i])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        String difference = Double.isNaN(mean)
                ? "The two sides' temperatures were never measured at the same time."
                : "On average the inside was "
                        + DisplayUnit.difference("", units).withUnit(Math.abs(mean))
                        + (mean >= 0 ? " warmer" : " colder") + " than the outside.";
        List<Channel> probes =
                blocks.values().keySet().stream().filter(Channel::isTemperature).toList();
        return new Section(
                "Temperatures", new Paragraph(difference), new Figure(averages(blocks.span()), chart(measure, probes)));
    }

    /** Empty if no sun, sky or wind was measured. */
    Optional<Section> weather() {
        List<Channel> radiation = Stream.of(Channel.SUN, Channel.SUN_ON_WALL, Channel.SKY)
                .filter(blocks::has)
                .toList();
        List<Section.Part> figures = new ArrayList<>();
        if (!radiation.isEmpty()) {
            figures.add(new Figure(averages(blocks.span()), chart(DisplayUnit.radiation(units), radiation)));
        }
        if (blocks.has(Channel.WIND)) {
            figures.add(new Figure(averages(blocks.span()), chart(DisplayUnit.wind(units), List.of(Channel.WIND))));
        }
        return weatherSummary().map(summary -> {
            figures.add(0, new Paragraph(summary));
            return new Section("Weather", figures);
        });
    }

    /** Each weather channel's mean, and its share of the blocks where it has gaps. */
    Optional<String> weatherSummary() {
        List<String> means = new ArrayList<>();
        for (Channel channel : blocks.values().keySet()) {
            if (channel.isWeather()) {
                DisplayUnit measure = channel == Channel.WIND ? DisplayUnit.wind(units) : DisplayUnit.radiation(units);
                DoubleSummaryStatistics known = Arrays.stream(blocks.get(channel))
                        .filter(Double::isFinite)
                        .summaryStatistics();
                long percent = 100 * known.getCount() / blocks.size();
                means.add(Format.sensor(channel) + " averaged " + measure.withUnit(known.getAverage())
                        + (percent < 100 ? " (" + percent + " % of blocks)." : "."));
            }
        }
        return means.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", means));
    }

    Section fluxes(@Nullable Prediction prediction) {
        DisplayUnit measure = DisplayUnit.flux(units);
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
                        Format.sensor(face.channel()),
                        Format.percent(face.withinBand()),
                        Format.digits(measure.of(face.rmsError()), 2)),
                "",
                "Within the band",
                "RMS error, " + measure.unit()));
        Downsampler downsampler = new Downsampler(check.window());
        for (FluxCheck.Face face : check.faces()) {
            Points band = downsampler.band(measure.of(face.low()), measure.of(face.high()));
            Points gaps = new Downsampler(blocks.span()).gaps(List.of(blocks.get(face.channel())));
            Chart chart = Chart.overTime(Format.sensor(face.channel()) + ", " + measure.unit(), blocks.span())
                    .add(Style.AREA, Colour.BLUE, "95 % band", band)
                    .add(Style.THIN, Colour.RED, "Measured", downsampler.line(measure.of(face.measured())))
                    .add(Style.THIN, Colour.BLUE, "Predicted", downsampler.line(measure.of(face.predicted())))
                    .add(Style.GAPS, Colour.GREY, "Gap", gaps);
            parts.add(new Figure(averages(check.window()), chart));
        }
        return new Section("Measured and predicted heat flux", parts);
    }

    Chart chart(DisplayUnit measure, List<Channel> channels) {
        Chart chart = Chart.overTime(measure.label(), blocks.span());
        Downsampler downsampler = new Downsampler(blocks.span());
        for (Channel channel : channels) {
            Points line = downsampler.line(measure.of(blocks.get(channel)));
            chart.add(Style.LINE, colour(channel), Format.sensor(channel), line);
        }
        List<double[]> series = channels.stream().map(blocks::get).toList();
        return chart.add(Style.GAPS, Colour.GREY, "Gap", downsampler.gaps(series));
    }

    private static String averages(Span span) {
        return "Means over " + Format.step(span.stepSeconds()) + "."
                + (span.samples() > 2 * Downsampler.COLUMNS
                        ? " Where they crowd, the highest and the lowest are drawn."
                        : "");
    }

    private static Colour colour(Channel channel) {
        return switch (channel) {
            case T_INT, Q_INT, SUN_ON_WALL -> Colour.RED;
            case T_EXT, Q_EXT, SKY -> Colour.BLUE;
            case AIR_INT, SUN -> Colour.ORANGE;
            case AIR_EXT, WIND -> Colour.TEAL;
        };
    }
}
