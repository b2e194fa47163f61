package io.wallflux.cli.local;

import io.wallflux.cli.local.DemoWall.Scenario;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The demo's simulated fleet: three buildings outdoors in one winter, with a wall of each kind that a manager meets.
 * One weather station serves the walls that have air probes.
 */
final class DemoFleet {
    private static final Duration HISTORY = Duration.ofDays(14);
    private static final Duration SINCE_CHANGE = Duration.ofDays(6);
    private static final String TERRACE = "Simulated terrace";
    private static final String SCHOOL = "Simulated school";
    private static final String FLATS = "Simulated flats";
    private static final Duration STATION_INTERVAL = Duration.ofMinutes(10);

    // The sun must follow the real calendar, so the fleet stands in whichever hemisphere has its cold half of the year.
    private static final Site NORTH = new Site(53.4, -2.2);
    private static final Site SOUTH = new Site(-53.2, -70.9);

    private final Climate climate;
    private final Instant now;
    private final List<DemoWall> walls = new ArrayList<>();

    private DemoFleet(Instant now) {
        this.now = now;
        int month = now.atZone(ZoneOffset.UTC).getMonthValue();
        Site site = month >= 5 && month <= 10 ? SOUTH : NORTH;
        // The air is always midwinter's, since in a mild spell a change takes longer to show than the demo's history.
        Weather winter = Weather.winter(0);
        double solarOffset = site.longitude() / 360 * Duration.ofDays(1).toSeconds();
        climate = Climate.builtIn(site, 0).withAir(seconds -> winter.outside(seconds + solarOffset));
    }

    /** Walls whose history leads up to this time. */
    static List<DemoWall> at(Instant now) {
        DemoFleet fleet = new DemoFleet(now);
        Set<Channel> twoPlates = Sensors.surface(2);
        Set<Channel> onePlate = Sensors.surface(1);
        Set<Channel> airProbes = Sensors.air(1);
        fleet.add(TERRACE, "front", 180, Build.SOLID_BRICK, twoPlates, Scenario.STEADY);
        fleet.add(TERRACE, "gable, gets wet", 250, Build.SOLID_BRICK, twoPlates, Scenario.GETS_WET);
        fleet.add(TERRACE, "back, retrofitted", 0, Build.SOLID_BRICK, twoPlates, Scenario.IS_RETROFITTED);
        fleet.add(TERRACE, "cellar", 0, Build.THICK_STONE, onePlate, Scenario.STEADY);
        fleet.add(TERRACE, "extension", 90, Build.TIMBER_FRAME, airProbes, Scenario.STEADY);
        fleet.add(SCHOOL, "hall", 135, Build.THICK_STONE, twoPlates, Scenario.STEADY);
        fleet.add(SCHOOL, "library", 225, Build.INSULATED_INSIDE, airProbes, Scenario.STEADY);
        fleet.add(SCHOOL, "gym, plate fails", 45, Build.FILLED_CAVITY, twoPlates, Scenario.PLATE_STICKS);
        fleet.add(SCHOOL, "annex, worse than drawn", 315, Build.FILLED_CAVITY, twoPlates, Scenario.WORSE_THAN_DESIGN);
        fleet.add(
                SCHOOL,
                "canteen, new campaign",
                135,
                Build.FILLED_CAVITY,
                onePlate,
                Scenario.STEADY,
                Duration.ofHours(20));
        fleet.add(FLATS, "north", 0, Build.INSULATED_OUTSIDE, twoPlates, Scenario.STEADY);
        fleet.add(FLATS, "east", 90, Build.INSULATED_OUTSIDE, airProbes, Scenario.STEADY);
        fleet.add(FLATS, "stairwell", 0, Build.INSULATED_INSIDE, onePlate, Scenario.STEADY);
        fleet.add(FLATS, "penthouse", 180, Build.TIMBER_FRAME, twoPlates, Scenario.STEADY);
        fleet.add(
                FLATS,
                "west, just fitted",
                270,
                Build.INSULATED_OUTSIDE,
                airProbes,
                Scenario.STEADY,
                Duration.ofHours(4));
        return List.copyOf(fleet.walls);
    }

    private void add(String building, String name, int azimuth, Build build, Set<Channel> sensors, Scenario scenario) {
        add(building, name, azimuth, build, sensors, scenario, HISTORY);
    }

    private void add(
            String building,
            String name,
            int azimuth,
            Build build,
            Set<Channel> sensors,
            Scenario scenario,
            Duration history) {
        long seed = walls.size();
        Set<Channel> channels = EnumSet.copyOf(sensors);
        if (sensors.contains(Channel.AIR_EXT)) {
            channels.addAll(List.of(Channel.SUN, Channel.SKY, Channel.WIND));
        }
        Simulation simulation = Simulation.of(build.varied(seed))
                .seed(seed)
                .outdoors(OutdoorScene.wall(climate, azimuth))
                .sensors(channels)
                .weatherInterval(STATION_INTERVAL)
                .start(now.minus(history))
                .begin();
        String id = building.toLowerCase(Locale.ROOT).replace(' ', '-') + "." + name.replaceFirst(",.*", "");
        String title = Character.toUpperCase(name.charAt(0)) + name.substring(1) + " ("
                + build.key().replace('-', ' ') + ")";
        double designed = simulation.truth().u() * (scenario == Scenario.WORSE_THAN_DESIGN ? 0.6 : 1);
        double designU = Math.ceil(designed * 20) / 20;
        Map<String, Object> definition = Map.of(
                "name",
                title,
                "building",
                building,
                "design_u",
                designU,
                "settings",
                Map.of("site", climate.site(), "azimuth", azimuth));
        walls.add(new DemoWall(id, definition, simulation, scenario, now.minus(SINCE_CHANGE)));
    }
}
