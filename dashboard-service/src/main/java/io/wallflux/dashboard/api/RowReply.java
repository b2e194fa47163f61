package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.WallResult;
import io.wallflux.dashboard.fleet.WallStatus;
import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A wall in the fleet's table.
 *
 * @param u with {@code r}, the better of the newest window's and the long run's, as {@code source} says
 * @param heatLoss W/K
 */
public record RowReply(
        String id,
        @Nullable String name,
        @Nullable String building,
        @Nullable Double designU,
        WallStatus status,
        @Nullable Instant time,
        Estimate u,
        Estimate r,
        Estimate c,
        List<AlertEvent> alerts,
        long revision,
        BestEstimate.@Nullable Source source,
        Estimate windowU,
        Estimate windowR,
        List<Acknowledgement> acknowledgements,
        @Nullable Double area,
        @Nullable String construction,
        Estimate heatLoss,
        @Nullable YearlyHeat yearly) {
    static RowReply of(FleetRow row, YearlyRates rates) {
        WallResult result = row.result();
        EstateWall wall = row.estateWall();
        Estimate heatLoss = wall.heatLoss();
        return new RowReply(
                row.id(),
                row.name(),
                row.building(),
                row.labels().designU(),
                result.status(),
                result.time(),
                result.u(),
                result.r(),
                result.c(),
                row.alerts(),
                row.revision(),
                result.source(),
                result.windowU(),
                result.windowR(),
                row.acknowledgements(),
                wall.area(),
                row.labels().construction(),
                heatLoss,
                rates.of(wall, heatLoss));
    }
}
