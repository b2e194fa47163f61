package io.wallflux.report;

import io.wallflux.thermal.series.Span;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/**
 * Lines, areas and dots on two axes, as inline SVG. Labels are placed by percentages and only the data are stretched,
 * so a chart fills any width while its text keeps its size.
 */
final class Chart {
    private static final int GRID = 2000;
    private static final double GAP_STRIP = 0.025;

    /** How many characters of labels fit side by side under a narrow chart. */
    private static final int NARROW_CHARACTERS = 36;

    private final String title;
    private final String xLabel;
    private final List<Mark> marks = new ArrayList<>();
    private Axis.Scale xScale = Axis::linear;
    private Axis.Scale yScale = Axis::linear;

    /** The colours of the style sheet. */
    enum Colour {
        RED,
        BLUE,
        ORANGE,
        TEAL,
        GREY,
        BLACK
    }

    /** How points are drawn. The points of {@code GAPS} run from 0 to 1 within a strip at the foot of the chart. */
    enum Style {
        LINE,
        THIN,
        DASHED,
        AREA,
        BARS,
        DOTS,
        GAPS
    }

    private record Mark(Style style, Colour colour, String name, Points points) {
        String cssClass() {
            return (style + " " + colour).toLowerCase(Locale.ROOT);
        }

        IntStream drawn() {
            return IntStream.range(0, points.size()).filter(points::drawn);
        }
    }

    /** A chart whose title says what runs upward, and {@code xLabel} what runs to the right. */
    Chart(String title, String xLabel) {
        this.title = title;
        this.xLabel = xLabel;
    }

    static Chart overTime(String title, Span span) {
        return new Chart(title, "Time, UTC").x(Axis.time(span));
    }

    static Chart density(DisplayUnit measure) {
        return new Chart("Density of " + measure.symbol(), measure.label());
    }

    Chart x(Axis.Scale scale) {
        xScale = scale;
        return this;
    }

    Chart y(Axis.Scale scale) {
        yScale = scale;
        return this;
    }

    /** Draws over what is there. A name that is not empty goes into the legend. */
    Chart add(Style style, Colour colour, String name, Points points) {
        Mark mark = new Mark(style, colour, name, points);
        if (mark.drawn().findAny().isPresent()) {
            marks.add(mark);
        }
        return this;
    }

    /** Dots joined by a line. */
    Chart curve(Colour colour, String name, Points points) {
        return add(Style.LINE, colour, name, points).add(Style.DOTS, colour, "", points);
    }

    boolean isEmpty() {
        return marks.stream().allMatch(mark -> mark.style() == Style.GAPS);
    }

    void appendTo(Element parent) {
        Axis x = axis(xScale, mark -> mark.drawn().mapToDouble(mark.points()::x));
        Axis y = axis(yScale, mark -> mark.drawn().mapToDouble(mark.points()::y));
        Element chart = parent.appendElement("div").addClass("chart");
        chart.appendElement("h3").text(title);
        legend(chart.appendElement("div").addClass("legend"));
        int widest =
                y.ticks().stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
        Element svg = chart.appendElement("div")
                .addClass("plot")
                .attr("style", "padding-left:" + (Math.max(3, widest) + 1) + "ch")
                .appendElement("svg")
                .attr("role", "img")
                .attr("aria-label", title + (xLabel.isEmpty() ? "" : " against " + xLabel));
        labels(svg, x, y);
        Element data = svg.appendElement("svg");
        data.attributes().put("viewBox", "0 0 " + GRID + " " + GRID).put("preserveAspectRatio", "none");
        for (Mark mark : marks) {
            data.appendElement("path").attr("class", mark.cssClass()).attr("d", path(mark, x, y));
        }
        chart.appendElement("div").addClass("across").text(xLabel);
    }

    private Axis axis(Axis.Scale scale, Function<Mark, DoubleStream> values) {
        DoubleSummaryStatistics all = marks.stream()
                .filter(mark -> mark.style() != Style.GAPS)
                .flatMapToDouble(values)
                .summaryStatistics();
        return scale.over(all.getMin(), all.getMax());
    }

    private void legend(Element legend) {
        for (Mark mark : marks) {
            if (!mark.name().isEmpty()) {
                Element entry = legend.appendElement("span");
                String sample = switch (mark.style()) {
                    case LINE, THIN, DASHED -> "M1 6H19";
                    case AREA, BARS, GAPS -> "M1 2H19V10H1Z";
                    case DOTS -> "M10 6h0";
                };
                entry.appendElement("svg")
                        .attr("aria-hidden", "true")
                        .appendElement("path")
                        .attr("class", mark.cssClass())
                        .attr("d", sample);
                entry.appendText(mark.name());
            }
        }
    }

    private static void labels(Element svg, Axis x, Axis y) {
        for (Axis.Tick tick : y.ticks()) {
            String at = percent(1 - y.share(tick.at()));
            svg.appendElement("line").attr("x2", "100%").attr("y1", at).attr("y2", at);
            svg.appendElement("text")
                    .addClass("y")
                    .attr("x", "-6")
                    .attr("y", at)
                    .attr("dy", "0.35em")
                    .text(tick.label());
        }
        int characters =
                x.ticks().stream().mapToInt(tick -> tick.label().length() + 1).sum();
        int stride = characters / (NARROW_CHARACTERS + 1) + 1;
        for (int i = 0; i < x.ticks().size(); i++) {
            Axis.Tick tick = x.ticks().get(i);
            String at = percent(x.share(tick.at()));
            svg.appendElement("line").attr("x1", at).attr("x2", at).attr("y2", "100%");
            svg.appendElement("text")
                    .attr("class", i % stride == 0 ? "x" : "x spare")
                    .attr("x", at)
                    .attr("y", "100%")
                    .attr("dy", "1.3em")
                    .text(tick.label());
        }
    }

    private static String path(Mark mark, Axis x, Axis y) {
        Points points = mark.points();
        StringBuilder path = new StringBuilder();
        mark.drawn().forEach(i -> {
            boolean starts = mark.style() == Style.DOTS || !points.drawn(i - 1);
            double up = mark.style() == Style.GAPS ? GAP_STRIP * points.y(i) : y.share(points.y(i));
            path.append(starts ? 'M' : ' ')
                    .append(Math.round(GRID * x.share(points.x(i))))
                    .append(',')
                    .append(Math.round(GRID * (1 - up)));
            // A round cap makes a dot of a segment without length.
            if (starts && (mark.style() == Style.DOTS || !points.drawn(i + 1))) {
                path.append("h0");
            }
        });
        return path.toString();
    }

    private static String percent(double share) {
        return Format.fixed(100 * share, 2) + "%";
    }
}
