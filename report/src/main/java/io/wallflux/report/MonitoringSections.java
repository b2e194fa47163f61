package io.wallflux.report;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.estate.EstateInputs;
import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.RecordedChange;
import java.util.ArrayList;
import java.util.List;

/** What the stream knows of a wall beyond one window: the long run, its heat loss, and what its changes did. */
record MonitoringSections(PosteriorEvent posterior, EstateWall wall, YearlyRates rates, Units units) {
    List<Section> all() {
        List<Section> sections = new ArrayList<>();
        LongRun longRun = posterior.longRun();
        if (longRun != null && longRun.u().value() != null) {
            sections.add(longRun(longRun));
        }
        Double area = wall.area();
        if (area != null && wall.u() != null) {
            sections.add(heatLoss(area));
        }
        ChangeSaving.of(posterior, wall, rates).stream()
                .filter(change -> change.source() != RecordedChange.Source.SENSOR)
                .map(this::change)
                .forEach(sections::add);
        return sections;
    }

    private Section longRun(LongRun longRun) {
        boolean best = EstateInputs.best(posterior).source() == BestEstimate.Source.LONG_RUN;
        return section(
                "The long run",
                "Pooled over " + Format.hours(24 * longRun.days()) + " of data since " + Format.time(longRun.since())
                        + " UTC. " + (best ? "This is the wall's best estimate." : "The window above tells more."),
                List.of(
                        HeatText.row("U", DisplayUnit.u(units), longRun.u()),
                        HeatText.row("R", DisplayUnit.r(units), longRun.r())));
    }

    private Section heatLoss(double area) {
        HeatText heat = new HeatText(units);
        YearlyHeat year = rates.of(wall, wall.heatLoss());
        return section(
                "Heat loss",
                "Through the " + heat.area(area) + " that the measurement stands for." + heat.degreeDays(year),
                heat.rows("Heat loss", wall.heatLoss(), year));
    }

    private Section change(ChangeSaving change) {
        DisplayUnit u = DisplayUnit.u(units);
        List<List<String>> rows = new ArrayList<>(List.of(
                HeatText.row("U before", u, change.before()),
                HeatText.row("U after", u, change.after()),
                HeatText.row("Saving", u, change.uSaving())));
        rows.addAll(new HeatText(units).rows("Saving", change.saving(), change.yearly()));
        String meaning = change.uSaving().value() == null
                ? "One side has too few data to tell the saving."
                : "A negative saving is a loss. The plate is taken to have stayed in place, so its calibration is the"
                        + " same on both sides.";
        return section(
                Format.name(change.source()) + " change on " + Format.time(change.time()) + " UTC",
                (change.note() == null ? "" : "Note: “" + change.note() + "”. ") + meaning,
                rows);
    }

    private static Section section(String title, String about, List<List<String>> rows) {
        return new Section(
                title,
                new Section.Paragraph(about + " Intervals include calibration."),
                new Section.Table(List.of("", "Value (95 % interval)"), rows));
    }
}
