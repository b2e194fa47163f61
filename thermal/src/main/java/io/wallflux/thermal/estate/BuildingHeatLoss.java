package io.wallflux.thermal.estate;

import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.uncertainty.LogNormal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The sum of area × U over a building's measured elements.
 *
 * @param heatLoss W/K; unknown if no wall has both an area and a U
 * @param measuredArea the m² that the sum covers
 * @param unmeasuredArea the m² of the walls that have no estimate
 */
public record BuildingHeatLoss(
        Estimate heatLoss, int measuredWalls, double measuredArea, double unmeasuredArea, List<LeftOut> leftOut) {
    /** What goes with the figure wherever it is shown. */
    public static final String NOTE =
            "Measured elements only. Ventilation, thermal bridges and unmeasured elements are left out.";

    /** A wall that is not in the sum. */
    public record LeftOut(String wall, Reason reason) {}

    /** What a wall lacks. One that lacks both has {@code NO_AREA}. */
    public enum Reason {
        NO_AREA,
        NO_ESTIMATE
    }

    /** The same walls in the same order give the same last digit, so give them in the order of their ids. */
    public static BuildingHeatLoss of(Collection<EstateWall> walls) {
        List<LeftOut> leftOut = new ArrayList<>();
        double measured = 0;
        double unmeasured = 0;
        for (EstateWall wall : walls) {
            Double area = wall.area();
            if (area == null) {
                leftOut.add(new LeftOut(wall.id(), Reason.NO_AREA));
            } else if (wall.u() == null) {
                leftOut.add(new LeftOut(wall.id(), Reason.NO_ESTIMATE));
                unmeasured += area;
            } else {
                measured += area;
            }
        }
        return new BuildingHeatLoss(
                sum(walls, wall -> 1), walls.size() - leftOut.size(), measured, unmeasured, List.copyOf(leftOut));
    }

    /** Σ factor × area × U over the measured walls. It is taken as log-normal, as each of its terms is. */
    static Estimate sum(Collection<EstateWall> walls, ToDoubleFunction<EstateWall> factor) {
        ErrorSum errors = new ErrorSum();
        double sum = 0;
        for (EstateWall wall : walls) {
            MeasuredU u = wall.u();
            Double area = wall.area();
            if (u != null && area != null) {
                double term = factor.applyAsDouble(wall) * area * u.value();
                sum += term;
                errors.add(wall, u, term);
            }
        }
        return sum > 0
                ? LogNormal.estimate(sum, Math.sqrt(errors.variance()) / sum, Math.sqrt(errors.totalVariance()) / sum)
                : Estimate.UNKNOWN;
    }
}
