package io.wallflux.benchmarks.estates;

import io.wallflux.thermal.estate.BuildingHeatLoss;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.GroupEstimate;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.posterior.Estimate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * How one simulated estate's figures compare with the truth.
 *
 * @param groupSize its measured walls
 * @param declared whether the retrofit was, or the monitor had to find it
 * @param namedWrongly whether the group, which is sound, has an odd one out
 * @param namedRightly whether its first wall is named once its U is doubled
 */
record EstateOutcome(
        SimulatedEstate.ProbeMix probes,
        int groupSize,
        boolean declared,
        Map<Figure, Comparison> figures,
        boolean namedWrongly,
        boolean namedRightly) {
    /** What is held against the truth. */
    enum Figure {
        BUILDING("A building's heat loss"),
        INDEPENDENT("The same, were its errors added as independent"),
        TYPICAL("A group's typical U"),
        SPREAD("Its spread"),
        UNMEASURED("An unmeasured wall of it"),
        SAVING("A retrofit's saving");

        final String title;

        Figure(String title) {
            this.title = title;
        }
    }

    /** An estimate with its total interval, and the truth. */
    record Comparison(double value, double low, double high, double truth) {
        boolean holds() {
            return low <= truth && truth <= high;
        }
    }

    static EstateOutcome of(long seed, int index) {
        SimulatedEstate estate = new SimulatedEstate(seed, index);
        estate.survey();
        Map<Figure, Comparison> figures = new EnumMap<>(Figure.class);
        compareBuilding(estate.building, figures);

        List<EstateWall> walls =
                estate.group.stream().map(SimulatedEstate.SurveyedWall::wall).toList();
        GroupEstimate group = GroupEstimate.of(walls);
        double another = estate.typicalU() * Math.exp(estate.spread * estate.random.nextGaussian());
        compare(Figure.TYPICAL, group.typical(), estate.typicalU(), figures);
        compare(Figure.SPREAD, group.spread(), estate.spread, figures);
        compare(Figure.UNMEASURED, group.unmeasured(), another, figures);
        boolean declared = index % 2 == 0;
        Retrofit retrofit = Retrofit.in(estate, declared);
        compare(Figure.SAVING, retrofit.saving(), retrofit.trueSaving(), figures);
        return new EstateOutcome(
                estate.probes,
                group.measuredWalls(),
                declared,
                figures,
                !group.oddOnesOut().isEmpty(),
                namesDoubled(walls));
    }

    private static void compareBuilding(List<SimulatedEstate.SurveyedWall> walls, Map<Figure, Comparison> figures) {
        double truth = 0;
        double independent = 0;
        for (SimulatedEstate.SurveyedWall each : walls) {
            Estimate own = each.wall().heatLoss();
            if (own.value() != null && own.totalHigh() != null) {
                truth += Objects.requireNonNull(each.wall().area()) * each.trueU();
                independent = Math.hypot(independent, own.value() * Math.log(own.totalHigh() / own.value()));
            }
        }
        Estimate sum = BuildingHeatLoss.of(
                        walls.stream().map(SimulatedEstate.SurveyedWall::wall).toList())
                .heatLoss();
        compare(Figure.BUILDING, sum, truth, figures);
        Double value = sum.value();
        if (value != null) {
            double factor = Math.exp(independent / value);
            figures.put(Figure.INDEPENDENT, new Comparison(value, value / factor, value * factor, truth));
        }
    }

    private static boolean namesDoubled(List<EstateWall> group) {
        List<EstateWall> walls = new ArrayList<>(group);
        for (EstateWall wall : group) {
            MeasuredU u = wall.u();
            if (u != null) {
                MeasuredU doubled = new MeasuredU(
                        2 * u.value(),
                        u.noise(),
                        u.model(),
                        u.weather(),
                        u.fluxGain(),
                        u.temperatureOffset(),
                        u.fluxOffset());
                walls.set(walls.indexOf(wall), new EstateWall(wall.id(), wall.building(), null, null, doubled, null));
                return GroupEstimate.of(walls).oddOnesOut().stream()
                        .anyMatch(odd -> odd.wall().equals(wall.id()));
            }
        }
        return false;
    }

    private static void compare(Figure figure, Estimate estimate, double truth, Map<Figure, Comparison> figures) {
        if (estimate.value() != null && estimate.totalLow() != null && estimate.totalHigh() != null) {
            figures.put(figure, new Comparison(estimate.value(), estimate.totalLow(), estimate.totalHigh(), truth));
        }
    }
}
