package io.wallflux.report;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.report.Chart.Colour;
import io.wallflux.report.Chart.Style;
import io.wallflux.report.Section.Bullets;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.sampling.Contour;
import io.wallflux.thermal.sampling.Marginal;
import io.wallflux.thermal.sampling.Sample;
import io.wallflux.thermal.settings.Method;
import java.util.ArrayList;
import java.util.List;

/** What the Markov chains found, beside Laplace's approximation. */
final class McmcSection {
    private static final List<Colour> CONTOURS = List.of(Colour.RED, Colour.ORANGE, Colour.BLUE, Colour.TEAL);
    private static final int TAU0_COORDINATE = 2;

    private McmcSection() {}

    private record Quantity(DisplayUnit measure, Marginal marginal) {}

    static Section section(Sample sample, PosteriorEvent posterior, Units units) {
        List<Quantity> quantities = new ArrayList<>();
        quantities.add(new Quantity(DisplayUnit.r(units), sample.r()));
        quantities.add(new Quantity(DisplayUnit.c(units), sample.c()));
        if (posterior.method() == Method.PAPER) {
            Marginal tau0 = sample.coordinates().get(TAU0_COORDINATE);
            quantities.add(new Quantity(DisplayUnit.temperature("τ₀", units), tau0));
        }
        List<Section.Part> parts = new ArrayList<>();
        parts.add(new Paragraph("Random-walk Metropolis-Hastings took " + Format.count(sample.steps(), "step") + " in "
                + Format.count(sample.chains(), "chain") + " from seed " + sample.seed() + ", and accepted "
                + Format.percent(sample.acceptance()) + ". After a burn-in of " + Format.count(sample.burnIn(), "step")
                + " it kept " + (sample.thinning() == 1 ? "all" : "one in " + sample.thinning()) + ": "
                + Format.count(sample.draws(), "draw")
                + (posterior.method() == Method.PAPER
                        ? ". The spreads are standard deviations within the fitted model, without its error or calibration."
                        : ". The spreads are standard deviations with the model's error added, but not calibration.")));
        boolean unidentifiable = posterior.status() == Status.UNIDENTIFIABLE;
        if (unidentifiable || posterior.c().value() == null) {
            parts.add(new Paragraph("The readings do not determine " + (unidentifiable ? "R and C" : "C")
                    + ": what the chains give for " + (unidentifiable ? "them" : "it") + " is no measurement."));
        }
        if (!sample.warnings().isEmpty()) {
            parts.add(new Bullets(sample.warnings().stream()
                    .map(warning -> "Warning: " + warning.message())
                    .toList()));
        }
        parts.add(Table.of(quantities, McmcSection::row, "", "Chains", "Laplace", "Effective draws", "R-hat"));
        List<Chart> charts =
                new ArrayList<>(quantities.stream().map(McmcSection::marginal).toList());
        charts.add(contours(sample, units));
        parts.add(new Figure(
                "The marginal posteriors from the chains against Laplace's, and the contours that enclose a given share"
                        + " of the draws of R and C. Their correlation is " + Format.fixed(sample.correlation(), 2)
                        + ".",
                charts));
        return new Section("Sampling the posterior", parts);
    }

    private static List<String> row(Quantity quantity) {
        Marginal marginal = quantity.marginal();
        return List.of(
                quantity.measure().label(),
                quantity.measure().plusMinus(marginal.mean(), marginal.sd()),
                quantity.measure().plusMinus(marginal.laplaceMean(), marginal.laplaceSd()),
                Format.fixed(marginal.effectiveSize(), 0),
                Format.fixed(marginal.rHat(), 3));
    }

    private static Chart marginal(Quantity quantity) {
        DisplayUnit measure = quantity.measure();
        List<Marginal.Bin> bins = quantity.marginal().histogram();
        double half = bins.size() < 2 ? 0 : (bins.get(1).value() - bins.get(0).value()) / 2;
        Points bars = new Points();
        bins.forEach(bin -> bars.box(
                measure.of(bin.value() - half), measure.of(bin.value() + half), 0, bin.density() / measure.factor()));
        Points laplace = Points.of(bins, bin -> measure.of(bin.value()), bin -> bin.laplace() / measure.factor());
        return Chart.density(measure)
                .add(Style.AREA, Colour.RED, "Chains", bars)
                .add(Style.LINE, Colour.BLUE, "Laplace", laplace);
    }

    private static Chart contours(Sample sample, Units units) {
        DisplayUnit r = DisplayUnit.r(units);
        DisplayUnit c = DisplayUnit.c(units);
        Chart chart = new Chart(c.label(), r.label());
        for (int i = 0; i < sample.contours().size(); i++) {
            Contour contour = sample.contours().get(i);
            Points line = new Points();
            for (Contour.Segment piece : contour.segments()) {
                line.segment(r.of(piece.fromR()), c.of(piece.fromC()), r.of(piece.toR()), c.of(piece.toC()));
            }
            chart.add(Style.LINE, CONTOURS.get(i % CONTOURS.size()), Format.percent(contour.mass()), line);
        }
        return chart;
    }
}
