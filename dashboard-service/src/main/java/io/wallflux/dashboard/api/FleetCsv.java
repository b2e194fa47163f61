package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.events.AlertEvent;
import io.wallflux.runtime.http.Csv;
import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.posterior.Estimate;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fleet's rows as CSV. Columns are only ever added at the end, and those of areas only once a wall has one. */
final class FleetCsv {
    private final List<String> header = new ArrayList<>();
    private final List<Function<RowReply, @Nullable Object>> cells = new ArrayList<>();
    private final YearlyRates rates;

    FleetCsv(YearlyRates rates, boolean withAreas) {
        this.rates = rates;
        column("id", RowReply::id);
        column("name", RowReply::name);
        column("building", RowReply::building);
        column("status", row -> row.status().key());
        column("time", RowReply::time);
        estimate("u", "_w_m2k", RowReply::u);
        estimate("r", "_m2k_w", RowReply::r);
        estimate("c", "_j_m2k", RowReply::c);
        column("design_u_w_m2k", RowReply::designU);
        column(
                "alerts",
                row -> row.alerts().stream().map(AlertEvent::kind).distinct().collect(Collectors.joining(" ")));
        column(
                "source",
                row -> row.source() == null
                        ? null
                        : row.source() == BestEstimate.Source.WINDOW ? "window" : "long-run");
        column("window_u_w_m2k", row -> row.windowU().value());
        column("window_r_m2k_w", row -> row.windowR().value());
        column("construction", RowReply::construction);
        if (withAreas) {
            column("area_m2", RowReply::area);
            estimate("heat_loss", "_w_k", RowReply::heatLoss);
            yearly("heat_kwh_year", YearlyHeat::kwh);
            if (rates.price() != null) {
                yearly("cost_year", YearlyHeat::cost);
            }
            if (rates.carbon() != null) {
                yearly("carbon_kg_year", YearlyHeat::carbon);
            }
        }
    }

    Response file(List<FleetRow> rows) {
        return Csv.file("walls.csv", header, rows.stream().map(row -> line(RowReply.of(row, rates))));
    }

    private List<@Nullable Object> line(RowReply row) {
        List<@Nullable Object> line = new ArrayList<>();
        cells.forEach(cell -> line.add(cell.apply(row)));
        return line;
    }

    private void column(String heading, Function<RowReply, @Nullable Object> cell) {
        header.add(heading);
        cells.add(cell);
    }

    private void estimate(String quantity, String unit, Function<RowReply, Estimate> estimate) {
        column(quantity + unit, row -> estimate.apply(row).value());
        column(quantity + "_low" + unit, row -> estimate.apply(row).low());
        column(quantity + "_high" + unit, row -> estimate.apply(row).high());
        column(quantity + "_total_low" + unit, row -> estimate.apply(row).totalLow());
        column(quantity + "_total_high" + unit, row -> estimate.apply(row).totalHigh());
    }

    private void yearly(String heading, Function<YearlyHeat, @Nullable Estimate> figure) {
        column(heading, row -> {
            YearlyHeat year = row.yearly();
            Estimate estimate = year == null ? null : figure.apply(year);
            return estimate == null ? null : estimate.value();
        });
    }
}
