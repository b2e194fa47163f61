package io.wallflux.cli.local;

import io.wallflux.cli.local.DemoWall.Scenario;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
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
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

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
    private static final List<String> BUILDINGS = List.of(TERRACE, SCHOOL, FLATS);
    private static final double SURFACES = Element.WALL.insideResistance(true) + Element.WALL.outsideResistance();

    /** An unventilated air layer, as ISO 6946 gives it. */
    private static final Layer EMPTY_CAVITY = new Layer(0.18, 100);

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
        Set<Channel> two = Sensors.surface(2);
        Set<Channel> one = Sensors.surface(1);
        Set<Channel> air = Sensors.air(1);
        fleet.add(TERRACE, "front", 180, 24, Build.SOLID_BRICK, two, Scenario.STEADY);
        fleet.add(TERRACE, "gable, gets wet", 250, 48, Build.SOLID_BRICK, two, Scenario.GETS_WET);
        fleet.add(TERRACE, "back, retrofitted", 0, 22, Build.SOLID_BRICK, two, Scenario.IS_RETROFITTED);
        fleet.add(TERRACE, "cellar", 0, 9, Build.THICK_STONE, one, Scenario.STEADY);
        fleet.add(TERRACE, "extension", 90, 18, Build.TIMBER_FRAME, air, Scenario.STEADY);
        fleet.add(SCHOOL, "hall", 135, 210, Build.FILLED_CAVITY, two, Scenario.STEADY);
        fleet.add(SCHOOL, "library", 225, 85, Build.FILLED_CAVITY, air, Scenario.STEADY);
        fleet.add(SCHOOL, "gym, plate fails", 45, 260, Build.FILLED_CAVITY, two, Scenario.PLATE_STICKS);
        fleet.add(SCHOOL, "annex, worse than drawn", 315, 120, Build.FILLED_CAVITY, two, Scenario.CAVITY_IS_EMPTY);
        fleet.add(SCHOOL, "canteen, new campaign", 135, 95, Build.FILLED_CAVITY, one, Scenario.BEGAN_YESTERDAY);
        fleet.add(FLATS, "north", 0, 310, Build.INSULATED_OUTSIDE, two, Scenario.STEADY);
        fleet.add(FLATS, "east", 90, 180, Build.INSULATED_OUTSIDE, air, Scenario.STEADY);
        fleet.add(FLATS, "stairwell", 0, 60, Build.INSULATED_INSIDE, one, Scenario.STEADY);
        fleet.add(FLATS, "penthouse", 180, 75, Build.TIMBER_FRAME, two, Scenario.STEADY);
        fleet.add(FLATS, "west, just fitted", 270, 180, Build.INSULATED_OUTSIDE, air, Scenario.BEGAN_TODAY);
        return List.copyOf(fleet.walls);
    }

    private void add(
            String building, String name, int azimuth, int area, Build build, Set<Channel> sensors, Scenario scenario) {
        long seed = walls.size();
        Set<Channel> channels = EnumSet.copyOf(sensors);
        if (sensors.contains(Channel.AIR_EXT)) {
            channels.addAll(List.of(Channel.SUN, Channel.SKY, Channel.WIND));
        }
        // A building's walls of one build have one design, and differ only in their workmanship.
        double workmanship = new SplittableRandom(seed).nextDouble(0.92, 1.08);
        List<Layer> layers = new ArrayList<>(build.varied(BUILDINGS.indexOf(building)));
        layers.replaceAll(layer -> new Layer(layer.r() * workmanship, layer.c()));
        double designU =
                Math.ceil(20 / (SURFACES + layers.stream().mapToDouble(Layer::r).sum())) / 20;
        if (scenario == Scenario.CAVITY_IS_EMPTY) {
            layers.set(layers.indexOf(Collections.max(layers, Comparator.comparing(Layer::r))), EMPTY_CAVITY);
        }
        Simulation simulation = Simulation.of(layers)
                .seed(seed)
                .outdoors(OutdoorScene.wall(climate, azimuth))
                .sensors(channels)
                .weatherInterval(STATION_INTERVAL)
                .start(now.minus(history(scenario)))
                .begin();
        String id = building.toLowerCase(Locale.ROOT).replace(' ', '-') + "." + name.replaceFirst(",.*", "");
        String title = Character.toUpperCase(name.charAt(0)) + name.substring(1) + " ("
                + build.key().replace('-', ' ') + ")";
        String construction = building + ", " + build.key().replace('-', ' ')
                + (scenario == Scenario.IS_RETROFITTED ? ", retrofitted" : "");
        Map<String, Object> definition = Map.of(
                "name",
                title,
                "building",
                building,
                "design_u",
                designU,
                "area",
                area,
                "construction",
                construction,
                "settings",
                Map.of("site", climate.site(), "azimuth", azimuth));
        walls.add(new DemoWall(id, definition, simulation, scenario, now.minus(SINCE_CHANGE)));
    }

    private static Duration history(Scenario scenario) {
        return switch (scenario) {
            case BEGAN_YESTERDAY -> Duration.ofHours(20);
            case BEGAN_TODAY -> Duration.ofHours(4);
            default -> HISTORY;
        };
    }
}
