package io.wallflux.cli.local;

import io.wallflux.cli.local.DemoWall.Scenario;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The demo's simulated fleet: three buildings in one winter, with a wall of each kind that a manager meets. */
final class DemoFleet {
    private static final Duration HISTORY = Duration.ofDays(14);
    private static final Duration SINCE_CHANGE = Duration.ofDays(6);
    private static final String TERRACE = "Simulated terrace";
    private static final String SCHOOL = "Simulated school";
    private static final String FLATS = "Simulated flats";

    private final Instant now;
    private final List<DemoWall> walls = new ArrayList<>();

    private DemoFleet(Instant now) {
        this.now = now;
    }

    /** Walls whose history leads up to this time. */
    static List<DemoWall> at(Instant now) {
        DemoFleet fleet = new DemoFleet(now);
        Set<Channel> twoPlates = Sensors.surface(2);
        Set<Channel> onePlate = Sensors.surface(1);
        Set<Channel> airProbes = Sensors.air(1);
        fleet.add(TERRACE, "front", Build.SOLID_BRICK, twoPlates, Scenario.STEADY);
        fleet.add(TERRACE, "gable, gets wet", Build.SOLID_BRICK, twoPlates, Scenario.GETS_WET);
        fleet.add(TERRACE, "back, retrofitted", Build.SOLID_BRICK, twoPlates, Scenario.IS_RETROFITTED);
        fleet.add(TERRACE, "cellar", Build.THICK_STONE, onePlate, Scenario.STEADY);
        fleet.add(TERRACE, "extension", Build.TIMBER_FRAME, airProbes, Scenario.STEADY);
        fleet.add(SCHOOL, "hall", Build.THICK_STONE, twoPlates, Scenario.STEADY);
        fleet.add(SCHOOL, "library", Build.INSULATED_INSIDE, airProbes, Scenario.STEADY);
        fleet.add(SCHOOL, "gym, plate fails", Build.FILLED_CAVITY, twoPlates, Scenario.PLATE_STICKS);
        fleet.add(SCHOOL, "annex, worse than drawn", Build.FILLED_CAVITY, twoPlates, Scenario.WORSE_THAN_DESIGN);
        fleet.add(
                SCHOOL, "canteen, new campaign", Build.FILLED_CAVITY, onePlate, Scenario.STEADY, Duration.ofHours(20));
        fleet.add(FLATS, "north", Build.INSULATED_OUTSIDE, twoPlates, Scenario.STEADY);
        fleet.add(FLATS, "east", Build.INSULATED_OUTSIDE, airProbes, Scenario.STEADY);
        fleet.add(FLATS, "stairwell", Build.INSULATED_INSIDE, onePlate, Scenario.STEADY);
        fleet.add(FLATS, "penthouse", Build.TIMBER_FRAME, twoPlates, Scenario.STEADY);
        fleet.add(FLATS, "west, just fitted", Build.INSULATED_OUTSIDE, airProbes, Scenario.STEADY, Duration.ofHours(4));
        return List.copyOf(fleet.walls);
    }

    private void add(String building, String name, Build build, Set<Channel> sensors, Scenario scenario) {
        add(building, name, build, sensors, scenario, HISTORY);
    }

    private void add(
            String building, String name, Build build, Set<Channel> sensors, Scenario scenario, Duration history) {
        long seed = walls.size();
        Simulation simulation = Simulation.of(build.varied(seed))
                .seed(seed)
                .weather(Weather.winter(building.length()))
                .sensors(sensors)
                .start(now.minus(history))
                .begin();
        String id = building.toLowerCase(Locale.ROOT).replace(' ', '-') + "." + name.replaceFirst(",.*", "");
        String title = Character.toUpperCase(name.charAt(0)) + name.substring(1) + " ("
                + build.key().replace('-', ' ') + ")";
        double designed = simulation.truth().u() * (scenario == Scenario.WORSE_THAN_DESIGN ? 0.6 : 1);
        double designU = Math.ceil(designed * 20) / 20;
        Map<String, Object> definition = Map.of("name", title, "building", building, "design_u", designU);
        walls.add(new DemoWall(id, definition, simulation, scenario, now.minus(SINCE_CHANGE)));
    }
}
