package io.wallflux.report;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.report.Chart.Colour;
import io.wallflux.report.Chart.Style;
import io.wallflux.report.Section.Figure;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The budget of U's uncertainty, and the joint posterior of R and C. */
record UncertaintySection(PosteriorEvent posterior, Units units) {
    private static final double SDS_DRAWN = 3.5;

    private static final int CORNERS = 90;
    private static final Map<String, String> SOURCES = Map.of(
            "noise", "Noise in the readings",
            "model-choice", "Not knowing how the wall is built",
            "model-error", "What the model of the wall misses",
            "sun", "Sun on the wall and its sensors",
            "sky", "Cooling by the sky, and wind",
            "flux-offset", "Zero error of the flux plates",
            "flux-gain", "Calibration of the flux plates",
            "temperature-offset", "Calibration of the temperature probes");

    /** Empty where there is no estimate to be uncertain about. */
    Optional<Section> section() {
        if (posterior.status() == Status.UNIDENTIFIABLE) {
            return Optional.empty();
        }
        List<Section.Part> parts = new ArrayList<>();
        if (!posterior.budget().isEmpty()) {
            parts.add(new Paragraph(
                    "What each source adds to the uncertainty of U, at 95 %. The sources add as squares."));
            parts.add(budget());
        }
        parts.add(figure());
        return Optional.of(new Section("Uncertainty", parts));
    }

    private Table budget() {
        double all = posterior.budget().stream()
                .mapToDouble(line -> Math.pow(line.relativeSd(), 2))
                .sum();
        List<List<String>> rows = new ArrayList<>();
        double sum = 0;
        for (boolean calibration : new boolean[] {false, true}) {
            for (Contribution line : posterior.budget()) {
                if (line.calibration() == calibration) {
                    double variance = Math.pow(line.relativeSd(), 2);
                    sum += variance;
                    rows.add(List.of(
                            SOURCES.getOrDefault(line.source(), Format.name(line.source())),
                            Format.plusMinusPercent(Z95 * line.relativeSd()),
                            all > 0 ? Format.fixed(100 * variance / all, 0) + " %" : ""));
                }
            }
            rows.add(List.of(
                    calibration ? "Together, with calibration" : "Together, for sensors that read true",
                    Format.plusMinusPercent(Z95 * Math.sqrt(sum)),
                    ""));
        }
        return new Table(List.of("Source", "Adds", "Share"), rows);
    }

    private Figure figure() {
        Estimate ofR = posterior.r();
        Estimate ofC = posterior.c();
        DoubleUnaryOperator r = quantile(DisplayUnit.r(units), ofR.value(), ofR.low(), ofR.high());
        DoubleUnaryOperator c = quantile(DisplayUnit.c(units), ofC.value(), ofC.low(), ofC.high());
        Double correlation = posterior.correlation();
        if (r == null || c == null || correlation == null) {
            return new Figure(
                    "The posterior of U, approximated from its intervals. These readings do not determine both R and C,"
                            + " so there is no joint posterior to draw.",
                    transmittance());
        }
        Points estimate = new Points().add(r.applyAsDouble(0), c.applyAsDouble(0));
        return new Figure(
                "The posterior of U, and the joint posterior of R and C for sensors that read true. They are"
                        + " approximated from the intervals, and from a correlation of " + Format.fixed(correlation, 2)
                        + ".",
                transmittance(),
                new Chart(DisplayUnit.c(units).label(), DisplayUnit.r(units).label())
                        .add(Style.AREA, Colour.BLUE, "95 % region", region(r, c, correlation, 0.95))
                        .add(Style.LINE, Colour.BLUE, "50 % region", region(r, c, correlation, 0.5))
                        .add(Style.DOTS, Colour.BLACK, "Estimate", estimate));
    }

    private Chart transmittance() {
        DisplayUnit measure = DisplayUnit.u(units);
        Estimate u = posterior.u();
        Points total = gaussian(quantile(measure, u.value(), u.totalLow(), u.totalHigh()));
        Points trueSensors = gaussian(quantile(measure, u.value(), u.low(), u.high()));
        return new Chart("How likely each U is, against the likeliest", measure.label())
                .add(Style.AREA, Colour.BLUE, "With calibration", total)
                .add(Style.LINE, Colour.BLUE, "True sensors", trueSensors);
    }

    private static Points gaussian(@Nullable DoubleUnaryOperator quantile) {
        Points gaussian = new Points();
        for (int i = 0; quantile != null && i <= CORNERS; i++) {
            double z = SDS_DRAWN * (2.0 * i / CORNERS - 1);
            gaussian.add(quantile.applyAsDouble(z), i % CORNERS == 0 ? 0 : Math.exp(-z * z / 2));
        }
        return gaussian;
    }

    /** From standard deviations to values: log-normal on each side, so that it meets both ends of the interval. */
    private static @Nullable DoubleUnaryOperator quantile(
            DisplayUnit measure, @Nullable Double value, @Nullable Double low, @Nullable Double high) {
        if (value == null || low == null || high == null || low <= 0 || value <= 0) {
            return null;
        }
        return z -> measure.of(value * Math.pow((z < 0 ? low : high) / value, Math.abs(z) / Z95));
    }

    /** A bivariate Gaussian holds the mass m within the Mahalanobis distance √(−2 ln(1 − m)). */
    private static Points region(DoubleUnaryOperator r, DoubleUnaryOperator c, double correlation, double mass) {
        double radius = Math.sqrt(-2 * Math.log(1 - mass));
        double lag = Math.acos(Math.max(-1, Math.min(1, correlation)));
        Points outline = new Points();
        for (int corner = 0; corner <= CORNERS; corner++) {
            double angle = 2 * Math.PI * corner / CORNERS;
            outline.add(r.applyAsDouble(radius * Math.cos(angle)), c.applyAsDouble(radius * Math.cos(angle - lag)));
        }
        return outline;
    }
}
