package io.wallflux.report;

import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.BuildingHeatLoss;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A building's heat loss as one page that prints. It holds no script and fetches nothing. */
public record BuildingReport(String name, List<Member> elements, YearlyRates rates, Units units) {
    /** In each table. The sums are of all. */
    private static final int MOST_ROWS = 500;

    private static final String FOOTER =
            "Made with Wallflux. Each element's U was measured at one spot, and is taken to"
                    + " hold over its whole area. This is no certificate.";

    public String html() {
        List<EstateWall> walls = elements.stream().map(Member::wall).toList();
        BuildingHeatLoss sum = BuildingHeatLoss.of(walls);
        String until = elements.stream()
                .map(Member::time)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .map(time -> ", with data until " + Format.time(time) + " UTC")
                .orElse("");
        HtmlPage page = new HtmlPage(name, "A building of " + Format.count(walls.size(), "element") + until);
        page.section(total(sum, rates.ofBuilding(walls)));
        Double whole = sum.heatLoss().value();
        if (whole != null) {
            page.section(measured(whole));
        }
        if (!sum.leftOut().isEmpty()) {
            page.section(leftOut());
        }
        return page.end(FOOTER);
    }

    private Section total(BuildingHeatLoss sum, @Nullable YearlyHeat year) {
        HeatText heat = new HeatText(units);
        if (sum.measuredWalls() == 0) {
            return new Section("Heat loss", new Section.Paragraph("No element has both an area and a U yet."));
        }
        return new Section(
                "Heat loss",
                new Section.Table(List.of("", "Value"), heat.rows("Heat loss", sum.heatLoss(), year)),
                new Section.Paragraph("That covers " + heat.area(sum.measuredArea()) + " in "
                        + Format.count(sum.measuredWalls(), "element") + ". " + BuildingHeatLoss.NOTE),
                new Section.Paragraph(HeatText.INTERVALS + " Errors that elements share, such as those of one outside"
                        + " sensor or one make of plate, count as shared." + heat.degreeDays(year)));
    }

    private Section measured(double whole) {
        DisplayUnit u = DisplayUnit.u(units);
        DisplayUnit loss = DisplayUnit.heatLoss(units);
        List<Member> measured = elements.stream()
                .filter(element -> element.heatLoss() > 0)
                .sorted(Comparator.comparingDouble(Member::heatLoss).reversed())
                .toList();
        return table(
                "Where the heat goes",
                measured,
                element -> List.of(
                        element.title(),
                        area(element),
                        HeatText.figure(u, element.u()),
                        element.source() == BestEstimate.Source.LONG_RUN ? "Long run" : "Recent days",
                        HeatText.figure(loss, element.wall().heatLoss()),
                        Format.percent(element.heatLoss() / whole)),
                "Element",
                "Area",
                u.label(),
                "U from",
                loss.label(),
                "Share");
    }

    private Section leftOut() {
        return table(
                "Left out",
                elements.stream().filter(element -> element.heatLoss() == 0).toList(),
                element ->
                        List.of(element.title(), area(element), element.wall().area() == null ? "No area" : "No U yet"),
                "Element",
                "Area",
                "Why");
    }

    private String area(Member element) {
        Double area = element.wall().area();
        return area == null ? "" : new HeatText(units).area(area);
    }

    private static Section table(String title, List<Member> all, Function<Member, List<String>> row, String... head) {
        Section.Table table = Section.Table.of(all.subList(0, Math.min(MOST_ROWS, all.size())), row, head);
        return all.size() <= MOST_ROWS
                ? new Section(title, table)
                : new Section(
                        title,
                        table,
                        new Section.Paragraph("And " + Format.count(all.size() - MOST_ROWS, "more element") + "."));
    }

    /**
     * One of the building's walls.
     *
     * @param u its best estimate, which is of {@code source}
     * @param time the end of its newest window
     */
    public record Member(
            EstateWall wall,
            @Nullable String name,
            Estimate u,
            BestEstimate.@Nullable Source source,
            @Nullable Instant time) {
        private String title() {
            return name == null ? wall.id() : name;
        }

        /** Zero if it is not known. */
        private double heatLoss() {
            Double area = wall.area();
            MeasuredU measured = wall.u();
            return area == null || measured == null ? 0 : area * measured.value();
        }
    }
}
