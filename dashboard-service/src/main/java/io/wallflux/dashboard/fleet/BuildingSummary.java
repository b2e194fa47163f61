package io.wallflux.dashboard.fleet;

import io.wallflux.thermal.estate.BuildingHeatLoss;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A building's heat loss, and what that comes to in a year. */
public record BuildingSummary(
        BuildingHeatLoss sum, @Nullable YearlyHeat yearly) {
    static BuildingSummary of(List<EstateWall> walls, YearlyRates rates) {
        return new BuildingSummary(BuildingHeatLoss.of(walls), rates.ofBuilding(walls));
    }
}
