package io.wallflux.report;

import io.wallflux.report.Chart.Colour;
import io.wallflux.report.Chart.Style;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.paper.BoundaryComparison;
import io.wallflux.thermal.paper.GridConvergence;
import io.wallflux.thermal.paper.GridConvergence.Level;
import io.wallflux.thermal.paper.GridConvergence.Refinement;
import io.wallflux.thermal.paper.ProfileComparison;
import io.wallflux.thermal.paper.SlabEstimate;
import io.wallflux.thermal.paper.Subsampling;
import io.wallflux.thermal.sampling.BoxPlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The paper's studies of its single slab. */
final class SlabStudies {
    private static final List<Colour> COLOURS = List.of(Colour.RED, Colour.BLUE, Colour.ORANGE, Colour.TEAL);

    private final DisplayUnit r;
    private final DisplayUnit c;
    private final DisplayUnit tau0;

    SlabStudies(Units units) {
        r = DisplayUnit.r(units);
        c = DisplayUnit.c(units);
        tau0 = DisplayUnit.temperature("τ₀", units);
    }

    Section boundaries(BoundaryComparison study) {
        SlabEstimate exact = study.exact();
        SlabEstimate marginal = study.marginal();
        List<List<String>> rows = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        record Treatment(String name, SlabEstimate estimate, Style style, Colour colour) {}
        List<Treatment> treatments = List.of(
                new Treatment("Exact", exact, Style.LINE, Colour.RED),
                new Treatment("Integrated out", marginal, Style.DASHED, Colour.BLUE));
        record Quantity(DisplayUnit measure, ToDoubleFunction<SlabEstimate> mode, ToDoubleFunction<SlabEstimate> sd) {}
        for (Quantity quantity : List.of(
                new Quantity(r, SlabEstimate::r, SlabEstimate::rSd),
                new Quantity(c, SlabEstimate::c, SlabEstimate::cSd),
                new Quantity(tau0, SlabEstimate::tau0, SlabEstimate::tau0Sd))) {
            DisplayUnit measure = quantity.measure();
            List<String> row = new ArrayList<>(List.of(measure.label()));
            Chart chart = Chart.density(measure);
            for (Treatment treatment : treatments) {
                double mode = quantity.mode().applyAsDouble(treatment.estimate());
                double sd = quantity.sd().applyAsDouble(treatment.estimate());
                row.add(measure.plusMinus(mode, sd));
                chart.add(treatment.style(), treatment.colour(), treatment.name(), gaussian(measure, mode, sd));
            }
            rows.add(row);
            charts.add(chart);
        }
        rows.add(List.of(
                "Gain, nats", Format.fixed(exact.informationGain(), 2), Format.fixed(marginal.informationGain(), 2)));
        return new Section(
                "Boundary temperatures: exact, and integrated out",
                new Paragraph("The mode and standard deviation when the smoothed temperatures are taken as exact, and"
                        + " when their noise is integrated out. That changes the deviation of R by "
                        + Format.percent(marginal.rSd() / exact.rSd() - 1) + " and of C by "
                        + Format.percent(marginal.cSd() / exact.cSd() - 1) + "."),
                new Table(List.of("", "Exact", "Integrated out"), rows),
                new Figure(
                        "The marginal posteriors by Laplace's approximation. τ₀ is the first temperature at mid-wall.",
                        charts));
    }

    Section profiles(ProfileComparison study) {
        double least = study.rows().stream()
                .mapToDouble(ProfileComparison.Row::aic)
                .min()
                .orElseThrow();
        Chart ofR = Chart.density(r);
        Chart ofC = Chart.density(c);
        for (ProfileComparison.Row row : study.rows()) {
            Colour colour = COLOURS.get(row.profile().ordinal() % COLOURS.size());
            ofR.add(Style.LINE, colour, Format.name(row.profile()), gaussian(r, row.r(), row.rSd()));
            ofC.add(Style.LINE, colour, Format.name(row.profile()), gaussian(c, row.c(), row.cSd()));
        }
        return new Section(
                "The initial temperature profile",
                new Paragraph("Akaike's criterion (AIC) prefers the "
                        + Format.name(study.best()).toLowerCase(Locale.ROOT)
                        + " profile. A profile within about 2 of the best does as well."),
                Table.of(
                        study.rows(),
                        row -> List.of(
                                Format.name(row.profile()),
                                r.plusMinus(row.r(), row.rSd()),
                                c.plusMinus(row.c(), row.cSd()),
                                Format.fixed(row.aic(), 1),
                                Format.fixed(row.aic() - least, 1)),
                        "Profile",
                        r.label(),
                        c.label(),
                        "AIC",
                        "Above the best"),
                new Figure("The marginal posteriors from each profile, by Laplace's approximation.", ofR, ofC));
    }

    Section grid(GridConvergence study) {
        List<List<String>> rows = new ArrayList<>();
        for (Refinement refinement : List.of(study.space(), study.time())) {
            for (Level level : refinement.levels()) {
                rows.add(modes(level.cells() + " cells, " + Format.step(level.stepSeconds()), level.r(), level.c()));
            }
        }
        rows.add(modes("No grid: the exact modes", study.exactR(), study.exactC()));
        return new Section(
                "Convergence of the grid",
                new Paragraph("The order of convergence in Δx is " + orders(study.space()) + ". In Δt it is "
                        + orders(study.time()) + ". The paper's scheme should give 2 and 1."),
                new Table(List.of("Grid", r.label(), c.label()), rows),
                new Figure(
                        "How far each halving moves the estimate. A straight line means a steady order.",
                        changes(study.space(), "Cells across the wall", level -> Integer.toString(level.cells())),
                        changes(study.time(), "Δt, s", level -> Format.plain(level.stepSeconds()))));
    }

    private List<String> modes(String name, double ofR, double ofC) {
        return List.of(name, Format.digits(r.of(ofR), 7), Format.digits(c.of(ofC), 6));
    }

    private static String orders(Refinement refinement) {
        return Format.fixed(refinement.orderOfR(), 2) + " for R and " + Format.fixed(refinement.orderOfC(), 2)
                + " for C";
    }

    private static Chart changes(Refinement refinement, String xLabel, Function<Level, String> name) {
        List<Level> levels = refinement.levels();

        return new Chart("Change, parts per million", xLabel)
                .x(Axis.named(levels.stream().skip(1).map(name).toList()))
                .y(Axis::logarithmic)
                .curve(Colour.RED, "R", logChanges(levels, Level::r))
                .curve(Colour.BLUE, "C", logChanges(levels, Level::c));
    }

    private static Points logChanges(List<Level> levels, ToDoubleFunction<Level> quantity) {
        double[] values = levels.stream().mapToDouble(quantity).toArray();
        Points points = new Points();
        for (int i = 1; i < values.length; i++) {
            points.add(i - 1, Math.log10(1e6 * Math.abs(values[i] / values[i - 1] - 1)));
        }
        return points;
    }

    Section subsampling(List<Subsampling> studies) {
        return new Section(
                "Subsampling",
                new Paragraph(
                        "Each block keeps only some of its readings, drawn at random, and the slab is fitted again."
                                + " The table gives the mean and the standard deviation of the estimates."),
                Table.of(
                        studies,
                        study -> List.of(
                                study.kept() + " of " + study.length(),
                                Integer.toString(study.repeats()),
                                r.plusMinus(study.r().mean(), study.r().sd()),
                                c.plusMinus(study.c().mean(), study.c().sd())),
                        "Readings kept",
                        "Repeats",
                        r.label(),
                        c.label()),
                new Figure(
                        "Boxes span the middle half of the estimates, and whiskers the rest but for outliers.",
                        boxes(studies, r, Subsampling::r, Subsampling::allR),
                        boxes(studies, c, Subsampling::c, Subsampling::allC)));
    }

    private static Chart boxes(
            List<Subsampling> studies,
            DisplayUnit measure,
            Function<Subsampling, BoxPlot> plot,
            ToDoubleFunction<Subsampling> all) {
        Points boxes = new Points();
        Points lines = new Points();
        Points outliers = new Points();
        Points wholes = new Points();
        for (int i = 0; i < studies.size(); i++) {
            BoxPlot box = plot.apply(studies.get(i));
            double lower = measure.of(box.lowerQuartile());
            double upper = measure.of(box.upperQuartile());
            double median = measure.of(box.median());
            double whole = measure.of(all.applyAsDouble(studies.get(i)));
            boxes.box(i - 0.25, i + 0.25, lower, upper);
            lines.segment(i, lower, i, measure.of(box.lowWhisker()))
                    .segment(i, upper, i, measure.of(box.highWhisker()))
                    .segment(i - 0.25, median, i + 0.25, median);
            wholes.segment(i - 0.45, whole, i + 0.45, whole);
            for (double outlier : box.outliers()) {
                outliers.add(i, measure.of(outlier));
            }
        }
        return new Chart(measure.label(), "Readings kept in each block")
                .x(Axis.named(studies.stream()
                        .map(study -> study.kept() + "/" + study.length())
                        .toList()))
                .add(Style.BARS, Colour.BLUE, "", boxes)
                .add(Style.LINE, Colour.BLUE, "", lines)
                .add(Style.DOTS, Colour.GREY, "", outliers)
                .add(Style.DASHED, Colour.RED, "With all readings", wholes);
    }

    /** A Gaussian density, out to four deviations. */
    private static Points gaussian(DisplayUnit measure, double mean, @Nullable Double sd) {
        Points gaussian = new Points();
        for (int tenths = -40; sd != null && tenths <= 40; tenths++) {
            double z = tenths / 10.0;
            double density = Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * sd * measure.factor());
            gaussian.add(measure.of(mean + z * sd), density);
        }
        return gaussian;
    }
}
