package io.wallflux.report;

import io.wallflux.report.Chart.Ink;
import io.wallflux.report.Chart.Pen;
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
    private static final List<Ink> INKS = List.of(Ink.RED, Ink.BLUE, Ink.ORANGE, Ink.TEAL);
    private static final int POINTS_PER_SD = 10;
    private static final int SDS_DRAWN = 4;

    private final Measure r;
    private final Measure c;
    private final Measure tau0;

    SlabStudies(Units units) {
        r = Measure.r(units);
        c = Measure.c(units);
        tau0 = Measure.temperature("τ₀", units);
    }

    Section boundaries(BoundaryComparison study) {
        SlabEstimate exact = study.exact();
        SlabEstimate marginal = study.marginal();
        List<List<String>> rows = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        record Quantity(Measure measure, ToDoubleFunction<SlabEstimate> mode, ToDoubleFunction<SlabEstimate> sd) {}
        for (Quantity quantity : List.of(
                new Quantity(r, SlabEstimate::r, SlabEstimate::rSd),
                new Quantity(c, SlabEstimate::c, SlabEstimate::cSd),
                new Quantity(tau0, SlabEstimate::tau0, SlabEstimate::tau0Sd))) {
            Measure measure = quantity.measure();
            List<String> row = new ArrayList<>(List.of(measure.label()));
            Chart chart = density(measure);
            for (boolean first : new boolean[] {true, false}) {
                double mode = quantity.mode().applyAsDouble(first ? exact : marginal);
                double sd = quantity.sd().applyAsDouble(first ? exact : marginal);
                row.add(measure.plusMinus(mode, sd));
                chart.add(
                        first ? Pen.LINE : Pen.DASHED,
                        first ? Ink.RED : Ink.BLUE,
                        first ? "Exact" : "Integrated out",
                        bell(measure, mode, sd));
            }
            rows.add(row);
            charts.add(chart);
        }
        rows.add(List.of(
                "Gain, nats", Words.fixed(exact.informationGain(), 2), Words.fixed(marginal.informationGain(), 2)));
        return new Section(
                "Boundary temperatures: exact, and integrated out",
                new Paragraph("The mode and standard deviation when the smoothed temperatures are taken as exact, and"
                        + " when their noise is integrated out. That changes the deviation of R by "
                        + Words.percent(marginal.rSd() / exact.rSd() - 1) + " and of C by "
                        + Words.percent(marginal.cSd() / exact.cSd() - 1) + "."),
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
        Chart ofR = density(r);
        Chart ofC = density(c);
        for (ProfileComparison.Row row : study.rows()) {
            Ink ink = INKS.get(row.profile().ordinal() % INKS.size());
            ofR.add(Pen.LINE, ink, Words.name(row.profile()), bell(r, row.r(), row.rSd()));
            ofC.add(Pen.LINE, ink, Words.name(row.profile()), bell(c, row.c(), row.cSd()));
        }
        return new Section(
                "The initial temperature profile",
                new Paragraph("Akaike's criterion (AIC) prefers the "
                        + Words.name(study.best()).toLowerCase(Locale.ROOT)
                        + " profile. A profile within about 2 of the best does as well."),
                Table.of(
                        study.rows(),
                        row -> List.of(
                                Words.name(row.profile()),
                                r.plusMinus(row.r(), row.rSd()),
                                c.plusMinus(row.c(), row.cSd()),
                                Words.fixed(row.aic(), 1),
                                Words.fixed(row.aic() - least, 1)),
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
                rows.add(modes(level.cells() + " cells, " + Words.step(level.stepSeconds()), level.r(), level.c()));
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
                        changes(study.time(), "Δt, s", level -> Words.plain(level.stepSeconds()))));
    }

    private List<String> modes(String name, double ofR, double ofC) {
        return List.of(name, Words.digits(r.of(ofR), 7), Words.digits(c.of(ofC), 6));
    }

    private static String orders(Refinement refinement) {
        return Words.fixed(refinement.orderOfR(), 2) + " for R and " + Words.fixed(refinement.orderOfC(), 2) + " for C";
    }

    private static Chart changes(Refinement refinement, String across, Function<Level, String> name) {
        List<Level> levels = refinement.levels();
        Points ofR = new Points();
        Points ofC = new Points();
        for (int i = 1; i < levels.size(); i++) {
            ofR.add(
                    i - 1,
                    Math.log10(
                            1e6 * Math.abs(levels.get(i).r() / levels.get(i - 1).r() - 1)));
            ofC.add(
                    i - 1,
                    Math.log10(
                            1e6 * Math.abs(levels.get(i).c() / levels.get(i - 1).c() - 1)));
        }
        return new Chart("Change, parts per million", across)
                .x(Axis.named(levels.stream().skip(1).map(name).toList()))
                .y(Axis::logarithmic)
                .curve(Ink.RED, "R", ofR)
                .curve(Ink.BLUE, "C", ofC);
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
                                kept(study),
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

    private static String kept(Subsampling study) {
        return study.kept() + " of " + study.length();
    }

    private static Chart boxes(
            List<Subsampling> studies,
            Measure measure,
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
                .add(Pen.BARS, Ink.BLUE, "", boxes)
                .add(Pen.LINE, Ink.BLUE, "", lines)
                .add(Pen.DOTS, Ink.GREY, "", outliers)
                .add(Pen.DASHED, Ink.RED, "With all readings", wholes);
    }

    private static Chart density(Measure measure) {
        return new Chart("Density of " + measure.symbol(), measure.label());
    }

    private static Points bell(Measure measure, double mean, @Nullable Double sd) {
        Points bell = new Points();
        for (int i = -SDS_DRAWN * POINTS_PER_SD; sd != null && i <= SDS_DRAWN * POINTS_PER_SD; i++) {
            double z = (double) i / POINTS_PER_SD;
            bell.add(
                    measure.of(mean + z * sd), Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * sd * measure.factor()));
        }
        return bell;
    }
}
