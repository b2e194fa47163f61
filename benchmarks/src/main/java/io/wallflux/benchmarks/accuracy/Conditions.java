package io.wallflux.benchmarks.accuracy;

import io.wallflux.benchmarks.accuracy.OutdoorCampaigns.Season;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A kind of simulated campaign. Within it the wall, the weather, the start, the surroundings and the noise levels vary
 * from one campaign to the next. Outdoors the weather is the built-in year's, and the site and the azimuth are known.
 */
record Conditions(int days, Variant variant, Exposure exposure) {
    static final Conditions USUAL = new Conditions(3, Variant.WINTER, Exposure.OUTDOORS);

    private static final Instant MIDNIGHT = Instant.parse("2026-01-12T00:00:00Z");

    /** What differs from a winter campaign with surface probes that is logged every 5 minutes. */
    enum Variant {
        WINTER,
        SUMMER,
        AIR_PROBES,
        HOURLY_READINGS,
        /** Flux noise of 1 W/m², both white and correlated, and 0.1 K on the temperatures. */
        NOISY_SENSORS,
        /** Each layer's resistance and capacity are scaled by a further log-normal factor with a spread of 2. */
        UNUSUAL_WALLS
    }

    /** So many campaigns for each of the six builds, with one plate and with two. */
    List<Outcome> run(int each, long seed) {
        int builds = Build.LAYERED.size();
        return IntStream.range(0, 2 * builds * each)
                .parallel()
                .mapToObj(i -> campaign(Build.LAYERED.get(i % builds), 1 + i / builds % 2, i / builds / 2, seed + i))
                .toList();
    }

    private Outcome campaign(Build build, int plates, int turn, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean air = variant == Variant.AIR_PROBES;
        Noise usual = OutdoorCampaigns.usualNoise(random);
        Simulation.Builder builder = Simulation.of(layers(build.varied(seed), random))
                .seed(seed)
                .sensors(air ? Sensors.air(plates) : Sensors.surface(plates))
                .noise(variant == Variant.NOISY_SENSORS ? new Noise(1, 1, 0.1) : usual)
                .interval(Duration.ofMinutes(variant == Variant.HOURLY_READINGS ? 60 : 5));
        boolean summer = variant == Variant.SUMMER;
        Settings settings;
        if (exposure == Exposure.OUTDOORS) {
            OutdoorScene scene = OutdoorCampaigns.builtIn().scene(build, turn, seed, random);
            builder.outdoors(scene)
                    .start(OutdoorCampaigns.start(scene, summer ? Season.SUMMER : Season.WINTER, days, random));
            settings = scene.settings();
        } else {
            builder.weather(summer ? Weather.summer(seed) : Weather.winter(seed))
                    .surfaceResistances(random.nextDouble(0.10, 0.16), random.nextDouble(0.03, 0.07))
                    .start(MIDNIGHT.plus(Duration.ofHours(random.nextInt(24))));
            settings = Settings.builder().exposure(Exposure.SHELTERED).build();
        }
        Simulation simulation = builder.begin();
        Posterior posterior = Inference.fit(
                        Preparation.prepare(simulation.run(Duration.ofDays(days)), settings), settings)
                .posterior();
        return Outcome.of(build, plates, posterior, simulation.truth(), air);
    }

    private List<Layer> layers(List<Layer> usual, SplittableRandom random) {
        if (variant != Variant.UNUSUAL_WALLS) {
            return usual;
        }
        List<Layer> scaled = new ArrayList<>();
        for (Layer layer : usual) {
            scaled.add(new Layer(
                    layer.r() * Math.pow(2, random.nextGaussian()), layer.c() * Math.pow(2, random.nextGaussian())));
        }
        return scaled;
    }
}
