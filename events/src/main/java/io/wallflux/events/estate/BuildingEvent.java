package io.wallflux.events.estate;

import io.wallflux.events.Event;
import io.wallflux.thermal.estate.BuildingHeatLoss;
import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;

/**
 * A {@link BuildingHeatLoss} as it is published, of the building's walls that have an area.
 *
 * @param time when it was worked out, by the system's clock
 * @param heatLoss W/K
 * @param unmeasuredWalls those with no estimate, which are left out
 */
public record BuildingEvent(
        int schema,
        String building,
        Instant time,
        Estimate heatLoss,
        int measuredWalls,
        double measuredArea,
        int unmeasuredWalls,
        double unmeasuredArea,
        String note) {
    public static BuildingEvent of(String building, Instant time, BuildingHeatLoss sum) {
        return new BuildingEvent(
                Event.SCHEMA,
                building,
                time,
                sum.heatLoss(),
                sum.measuredWalls(),
                sum.measuredArea(),
                sum.leftOut().size(),
                sum.unmeasuredArea(),
                BuildingHeatLoss.NOTE);
    }
}
