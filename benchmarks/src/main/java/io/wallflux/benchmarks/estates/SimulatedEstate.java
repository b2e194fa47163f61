package io.wallflux.benchmarks.estates;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Two simulated buildings in one winter, each measured on dates of its own with one plate on a wall. A group of two to
 * eight walls built alike is spread over both, and the first has up to three other walls. One estate in four has long-run
 * estimates from twelve days, and the others posteriors from five.
 */
final class SimulatedEstate {
    private static final List<Site> SITES = List.of(new Site(58, 12), new Site(50, 5), new Site(41, -4));
    private static final Instant NOVEMBER = Instant.parse("2025-11-01T00:00:00Z");
    private static final int WINTER_DAYS = 150;
    private static final double SURFACES = Element.WALL.insideResistance(true) + Element.WALL.outsideResistance();

    final SplittableRandom random;
    final ProbeMix probes;
    final EstateSensors sensors;
    final List<SurveyedWall> building = new ArrayList<>();
    final List<SurveyedWall> group = new ArrayList<>();
    final double spread;

    private final Climate climate;
    private final boolean sited;
    private final boolean sun;
    private final boolean mapped;
    private final boolean monitored;
    private final Map<String, Instant> starts = new HashMap<>();
    private final Map<String, Trace> outsideAir = new HashMap<>();
    private int walls;
    private double logTypical;

    /** Where an estate's temperature probes are. */
    enum ProbeMix {
        AIR,
        SURFACE,
        MIXED
    }

    record SurveyedWall(EstateWall wall, double trueU) {}

    /** Successive indexes go through the probes, then what is known of the sun, then the sites. */
    SimulatedEstate(long seed, int index) {
        random = new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
        probes = ProbeMix.values()[index % 3];
        sited = index / 3 % 3 > 0;
        sun = index / 3 % 3 > 1;
        climate = Climate.builtIn(SITES.get(index / 9 % 3), random.nextLong());
        sensors = new EstateSensors(random.split());
        mapped = random.nextBoolean();
        monitored = random.nextInt(4) == 0;
        spread = random.nextDouble(0.03, 0.25);
    }

    void survey() {
        List<Layer> design = anyBuild();
        for (int left = random.nextInt(2, 9); left > 0; left--) {
            double departure = spread * random.nextGaussian();
            boolean first = building.isEmpty() || random.nextInt(3) > 0;
            SurveyedWall wall = surveyed(first ? "first" : "second", withU(design, Math.exp(departure)));
            group.add(wall);
            logTypical += Math.log(wall.trueU()) - departure;
            if (first) {
                building.add(wall);
            }
        }
        for (int left = random.nextInt(4); left > 0; left--) {
            building.add(surveyed("first", anyBuild()));
        }
    }

    /** The median of all walls built to the group's design, with the surface resistances that its own walls have. */
    double typicalU() {
        return Math.exp(logTypical / group.size());
    }

    List<Layer> anyBuild() {
        return Build.LAYERED.get(random.nextInt(Build.LAYERED.size())).varied(random.nextLong());
    }

    Instant anyStart(Duration length) {
        return NOVEMBER.plus(Duration.ofHours(random.nextLong(24 * (WINTER_DAYS - length.toDays()))));
    }

    OutdoorScene anyScene() {
        Heating heating = random.nextBoolean() ? Heating.TIMER : Heating.STEADY;
        return new OutdoorScene(climate, Element.WALL, random.nextDouble(360), 90, heating);
    }

    Settings settings(OutdoorScene scene) {
        return sited ? scene.settings() : Settings.DEFAULTS;
    }

    Simulation begin(List<Layer> layers, OutdoorScene scene, Instant start) {
        boolean air = probes == ProbeMix.MIXED ? random.nextBoolean() : probes == ProbeMix.AIR;
        Set<Channel> channels = EnumSet.copyOf(air ? Sensors.air(1) : Sensors.surface(1));
        if (sun) {
            channels.add(Channel.SUN);
        }
        return Simulation.of(layers)
                .seed(random.nextLong())
                .outdoors(scene)
                .sensors(channels)
                .start(start)
                .interval(Duration.ofMinutes(10))
                .begin();
    }

    private SurveyedWall surveyed(String name, List<Layer> layers) {
        String id = "wall-" + walls++;
        OutdoorScene scene = anyScene();
        Duration length = Duration.ofDays(monitored ? 12 : 5);
        Simulation simulation = begin(layers, scene, starts.computeIfAbsent(name, key -> anyStart(length)));
        Map<Channel, Trace> traces = new EnumMap<>(simulation.run(length).traces());
        // The building has one air probe, which hangs by its first such wall and has that wall's sun.
        traces.computeIfPresent(Channel.AIR_EXT, (channel, own) -> outsideAir.computeIfAbsent(name, key -> own));
        MeasuredU u = measured(sensors.read(name, new Readings(traces)), settings(scene));
        String sensor = traces.containsKey(Channel.AIR_EXT) ? name : id;
        return new SurveyedWall(
                new EstateWall(id, name, random.nextDouble(10, 100), mapped ? sensor : null, u, null),
                simulation.truth().u());
    }

    private @Nullable MeasuredU measured(Readings readings, Settings settings) {
        if (monitored) {
            LongRun longRun = FinalFindings.of(readings, settings).longRun();
            return longRun == null ? null : MeasuredU.of(longRun.u(), longRun.budget());
        }
        Posterior posterior =
                Inference.fit(Preparation.prepare(readings, settings), settings).posterior();
        return MeasuredU.of(posterior.u(), posterior.budget());
    }

    /** The same layers, with resistances that multiply U by this. No wall is thinner than a tenth of its design. */
    private static List<Layer> withU(List<Layer> layers, double factor) {
        double r = layers.stream().mapToDouble(Layer::r).sum();
        double scale = Math.max(0.1, ((r + SURFACES) / factor - SURFACES) / r);
        return layers.stream()
                .map(layer -> new Layer(layer.r() * scale, layer.c()))
                .toList();
    }
}
