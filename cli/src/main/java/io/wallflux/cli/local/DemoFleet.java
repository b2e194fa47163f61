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
        fleet.add(TERRACE, "front", Build.SOLID_BRICK, Sensors.surface(2), Scenario.STEADY, HISTORY);
        fleet.add(TERRACE, "gable, gets wet", Build.SOLID_BRICK, Sensors.surface(2), Scenario.GETS_WET, HISTORY);
        fleet.add(
                TERRACE, "back, retrofitted", Build.SOLID_BRICK, Sensors.surface(2), Scenario.IS_RETROFITTED, HISTORY);
        fleet.add(TERRACE, "cellar", Build.THICK_STONE, Sensors.surface(1), Scenario.STEADY, HISTORY);
        fleet.add(TERRACE, "extension", Build.TIMBER_FRAME, Sensors.air(1), Scenario.STEADY, HISTORY);
        fleet.add(SCHOOL, "hall", Build.THICK_STONE, Sensors.surface(2), Scenario.STEADY, HISTORY);
        fleet.add(SCHOOL, "library", Build.INSULATED_INSIDE, Sensors.air(1), Scenario.STEADY, HISTORY);
        fleet.add(SCHOOL, "gym, plate fails", Build.FILLED_CAVITY, Sensors.surface(2), Scenario.PLATE_STICKS, HISTORY);
        fleet.add(
                SCHOOL,
                "annex, worse than drawn",
                Build.FILLED_CAVITY,
                Sensors.surface(2),
                Scenario.WORSE_THAN_DESIGN,
                HISTORY);
        fleet.add(
                SCHOOL,
                "canteen, new campaign",
                Build.FILLED_CAVITY,
                Sensors.surface(1),
                Scenario.STEADY,
                Duration.ofHours(20));
        fleet.add(FLATS, "north", Build.INSULATED_OUTSIDE, Sensors.surface(2), Scenario.STEADY, HISTORY);
        fleet.add(FLATS, "east", Build.INSULATED_OUTSIDE, Sensors.air(1), Scenario.STEADY, HISTORY);
        fleet.add(FLATS, "stairwell", Build.INSULATED_INSIDE, Sensors.surface(1), Scenario.STEADY, HISTORY);
        fleet.add(FLATS, "penthouse", Build.TIMBER_FRAME, Sensors.surface(2), Scenario.STEADY, HISTORY);
        fleet.add(
                FLATS,
                "west, just fitted",
                Build.INSULATED_OUTSIDE,
                Sensors.air(1),
                Scenario.STEADY,
                Duration.ofHours(4));
        return List.copyOf(fleet.walls);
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
