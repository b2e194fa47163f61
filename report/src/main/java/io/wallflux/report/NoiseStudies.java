package io.wallflux.report;

import io.wallflux.report.Chart.Colour;
import io.wallflux.report.Chart.Style;
import io.wallflux.report.Section.Bullets;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.smoothing.Whiteness;
import io.wallflux.thermal.window.StepChoice;
import io.wallflux.thermal.window.StepChoice.Candidate;
import java.util.ArrayList;
import java.util.List;

/** The choice of the blocks' length, and the test of their noise. */
final class NoiseStudies {
    private NoiseStudies() {}

    static Section step(StepChoice choice, Span used) {
        String title = "The length of a block";
        List<Candidate> candidates = choice.candidates();
        String chosen = Format.step(choice.stepSeconds());
        if (candidates.isEmpty()) {
            return new Section(
                    title,
                    new Paragraph("The readings are too few to compare lengths, so the choice is " + chosen + "."));
        }
        String why = candidates.stream().anyMatch(Candidate::white)
                ? "The shortest blocks that leave white noise about their splines are of " + chosen + "."
                : "No length leaves white noise about the splines; " + chosen + " leaves the least correlation.";
        String differs = used.stepSeconds() == choice.stepSeconds()
                ? ""
                : " The result above uses " + Format.step(used.stepSeconds()) + ".";
        Points scores = new Points();
        Points winner = new Points();
        for (int i = 0; i < candidates.size(); i++) {
            (candidates.get(i).stepSeconds() == choice.stepSeconds() ? winner : scores)
                    .box(i - 0.35, i + 0.35, 0, candidates.get(i).score());
        }
        return new Section(
                title,
                new Paragraph(why + differs),
                Table.of(
                        candidates,
                        each -> List.of(
                                Format.step(each.stepSeconds()),
                                Format.fixed(each.score(), 3),
                                Format.pValue(each.pValue()),
                                each.white() ? "yes" : "no"),
                        "Block",
                        "Correlation",
                        "Ljung-Box p",
                        "White"),
                new Figure(
                        "The squared autocorrelations of all channels, summed, less what white noise gives.",
                        new Chart("Correlation left in the noise", "Block, minutes")
                                .x(Axis.named(candidates.stream()
                                        .map(each -> Format.plain(each.stepSeconds() / 60.0))
                                        .toList()))
                                .add(Style.BARS, Colour.GREY, "", scores)
                                .add(Style.BARS, Colour.RED, "Chosen", winner)));
    }

    static Section noise(Candidate test, Method method) {
        List<Section.Part> parts = new ArrayList<>();
        parts.add(new Paragraph("The Ljung-Box test of each channel's " + Format.step(test.stepSeconds())
                + " blocks about their smoothing spline, at the 1 % level."));
        if (test.channels().values().stream()
                .allMatch(each -> each.autocorrelations().isEmpty())) {
            parts.add(new Paragraph("The blocks are too few for the test."));
        } else if (test.white()) {
            parts.add(new Paragraph("Taken together, the channels pass for white noise."));
        } else if (method == Method.FIELD) {
            parts.add(new Paragraph("The noise is not white. The field method allows for that; the paper's does not."));
        } else {
            parts.add(new Bullets(test.warnings().stream()
                    .map(warning -> "Warning: " + warning.message())
                    .toList()));
        }
        parts.add(Table.of(
                test.channels().entrySet(),
                entry -> row(entry.getKey(), entry.getValue()),
                "",
                "Blocks",
                "Q",
                "p",
                "White"));
        parts.add(new Figure(
                "The autocorrelation of each channel's noise. For white noise, 19 bars in 20 stay within the band.",
                test.channels().entrySet().stream()
                        .map(entry -> chart(entry.getKey(), entry.getValue()))
                        .toList()));
        return new Section("Whether the noise is white", parts);
    }

    private static List<String> row(Channel channel, Whiteness test) {
        boolean tested = !test.autocorrelations().isEmpty();
        return List.of(
                Format.sensor(channel),
                Integer.toString(test.samples()),
                tested ? Format.fixed(test.ljungBox(), 1) : "",
                tested ? Format.pValue(test.pValue()) : "",
                !tested ? "cannot tell" : test.white() ? "yes" : "no");
    }

    private static Chart chart(Channel channel, Whiteness test) {
        List<Double> correlations = test.autocorrelations();
        Chart chart = new Chart(Format.sensor(channel), "Lag, blocks");
        if (correlations.isEmpty()) {
            return chart;
        }
        Points bars = new Points();
        for (int lag = 1; lag <= correlations.size(); lag++) {
            bars.box(lag - 0.2, lag + 0.2, 0, correlations.get(lag - 1));
        }
        Points band = new Points().box(0, correlations.size() + 1, -test.band(), test.band());
        return chart.add(Style.AREA, Colour.GREY, "", band).add(Style.BARS, Colour.BLUE, "", bars);
    }
}
