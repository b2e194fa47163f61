package io.wallflux.benchmarks.accuracy;

import io.wallflux.formats.climate.ClimateFile;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * Draws simulated campaigns outdoors. Successive indexes go through the builds, then the four orientations, then the
 * climates. The seed sets the rest: the layers, the azimuth within 45°, the start, the heating, the surroundings and the
 * noise. Readings are 10 minutes apart.
 */
public final class OutdoorCampaigns {
    public static final List<Build> ROOFS = List.of(Build.CONCRETE_ROOF, Build.TIMBER_ROOF);
    public static final List<Build> WINDOWS = List.of(Build.DOUBLE_GLAZING);

    static final List<String> ORIENTATIONS = List.of("north", "east", "south", "west");

    private static final List<Site> BUILT_IN_SITES = List.of(new Site(58, 12), new Site(50, 5), new Site(41, -4));

    private final List<LongFunction<Climate>> climates;

    /** South of the equator each is six months later. */
    public enum Season {
        /** November to March. */
        WINTER(Month.NOVEMBER, 5),
        /** June to August. */
        SUMMER(Month.JUNE, 3),
        /** September and October. */
        AUTUMN(Month.SEPTEMBER, 2);

        private final Month first;
        private final int months;

        Season(Month first, int months) {
            this.first = first;
            this.months = months;
        }

        /** The year varies too, and with it a recorded climate's passing clouds and gusts. */
        private Instant start(Site site, int days, SplittableRandom random) {
            YearMonth from = YearMonth.of(random.nextInt(2015, 2025), first).plusMonths(site.latitude() < 0 ? 6 : 0);
            Instant earliest = from.atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
            Instant end = from.plusMonths(months).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
            long hours = Duration.between(earliest, end).minusDays(days).toHours();
            return earliest.plus(Duration.ofHours(random.nextLong(Math.max(1, hours))));
        }
    }

    /** A simulation that has not run yet. */
    public record DrawnWall(Build build, OutdoorScene scene, Simulation simulation, long seed) {}

    private OutdoorCampaigns(List<LongFunction<Climate>> climates) {
        this.climates = climates;
    }

    /** In built-in years at 58°, 50° and 41° north, a new one for each campaign. */
    public static OutdoorCampaigns builtIn() {
        return new OutdoorCampaigns(BUILT_IN_SITES.stream()
                .<LongFunction<Climate>>map(site -> seed -> Climate.builtIn(site, seed))
                .toList());
    }

    /** In the weather of a directory's EPW files. */
    public static OutdoorCampaigns recorded(Path directory) throws IOException {
        List<LongFunction<Climate>> climates = new ArrayList<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.sorted().toList()) {
                if (file.toString().toLowerCase(Locale.ROOT).endsWith(".epw")) {
                    Climate climate = ClimateFile.read(file);
                    climates.add(seed -> climate);
                }
            }
        }
        if (climates.isEmpty()) {
            throw new IllegalArgumentException(directory + " has no .epw file");
        }
        return new OutdoorCampaigns(climates);
    }

    /** One campaign on one of the builds, such as {@link Build#LAYERED}, {@link #ROOFS} or {@link #WINDOWS}. */
    public OutdoorCampaign campaign(List<Build> builds, Season season, int days, long seed, int index) {
        DrawnWall wall = wall(builds, season, days, seed, index);
        Simulation simulation = wall.simulation();
        Readings readings = simulation.run(Duration.ofDays(days));
        return new OutdoorCampaign(
                wall.build(),
                wall.scene(),
                readings,
                simulation.truth(Sensors.air(1)),
                simulation.truth(Sensors.surface(1)),
                wall.seed());
    }

    /** A wall with every sensor, at a start that leaves so many days of the season. */
    public DrawnWall wall(List<Build> builds, Season season, int days, long seed, int index) {
        // Mixed, so that neighbouring seeds share no campaign.
        long own = new SplittableRandom(seed).nextLong() + index;
        SplittableRandom random = new SplittableRandom(own);
        Build build = builds.get(index % builds.size());
        OutdoorScene scene = scene(build, index / builds.size(), own, random);
        Simulation simulation = Simulation.of(build.varied(own))
                .seed(own)
                .outdoors(scene)
                .sensors(EnumSet.allOf(Channel.class))
                .noise(usualNoise(random))
                .start(start(scene, season, days, random))
                .interval(Duration.ofMinutes(10))
                .begin();
        return new DrawnWall(build, scene, simulation, own);
    }

    /** The nearest of north, east, south and west. */
    public static String orientation(OutdoorScene scene) {
        return ORIENTATIONS.get((int) Math.round(scene.azimuth() / 90) % 4);
    }

    /** @param turn goes through the orientations, and then the climates */
    OutdoorScene scene(Build build, int turn, long seed, SplittableRandom random) {
        Climate climate =
                climates.get(turn / ORIENTATIONS.size() % climates.size()).apply(seed);
        double azimuth = (90 * (turn % ORIENTATIONS.size()) + random.nextDouble(-45, 45) + 360) % 360;
        double tilt = switch (build) {
            case CONCRETE_ROOF -> 0;
            case TIMBER_ROOF -> random.nextDouble(15, 45);
            default -> 90;
        };
        Heating heating = random.nextBoolean() ? Heating.TIMER : Heating.STEADY;
        return new OutdoorScene(climate, build.element(), azimuth, tilt, heating);
    }

    static Instant start(OutdoorScene scene, Season season, int days, SplittableRandom random) {
        return season.start(scene.climate().site(), days, random);
    }

    static Noise usualNoise(SplittableRandom random) {
        return new Noise(random.nextDouble(0.3, 1), random.nextDouble(0.2, 0.6), random.nextDouble(0.01, 0.05));
    }
}
