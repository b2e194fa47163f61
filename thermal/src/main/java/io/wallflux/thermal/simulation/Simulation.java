package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A simulated wall with its sensors, which has stood in its weather for ten days when the first reading is taken.
 * Readings are instantaneous. They depend on the seed, and not on how the run is cut into parts. One thread at a time
 * may use an instance.
 *
 * <pre>{@code Simulation.of(Build.SOLID_BRICK.varied(7)).seed(7).begin().run(Duration.ofDays(3))}</pre>
 */
public final class Simulation {
    private static final int LONGEST_STEP_SECONDS = 60;
    // The warm-up: ten days in coarse steps, and then fine ones, in which the coarse ones' error dies away.
    private static final int COARSE_STEP_SECONDS = 900;
    private static final int COARSE_STEPS = 960;
    private static final int FINE_STEPS = 240;

    /** The order of the random draws. Drawing for another channel here would change every seed's readings. */
    private static final List<Channel> CHANNELS =
            List.of(Channel.T_INT, Channel.T_EXT, Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT, Channel.Q_EXT);

    private final WallEnvironment environment;
    private final Set<Channel> sensors;
    private final Noise noise;
    private final long intervalMillis;
    private final long weatherIntervalMillis;
    private final int stepsPerReading;
    private final double stepSeconds;
    private final SplittableRandom random;
    private final double correlation;
    private final double[] correlatedErrors = new double[CHANNELS.size()];
    private FiniteVolumes wall;
    private long millis;
    private long weatherMillis;

    private Simulation(Builder builder) {
        environment = builder.environment();
        sensors = builder.sensors;
        noise = builder.noise;
        intervalMillis = builder.interval.toMillis();
        stepsPerReading = (int) Math.ceil(intervalMillis / 1000.0 / LONGEST_STEP_SECONDS);
        stepSeconds = intervalMillis / 1000.0 / stepsPerReading;
        correlation = Math.exp(-intervalMillis / 1000.0 / Noise.CORRELATION_SECONDS);
        random = Seeds.stream(builder.seed, Seeds.NOISE);
        Arrays.setAll(correlatedErrors, i -> random.nextGaussian());
        millis = builder.start.toEpochMilli();
        weatherMillis = millis;
        weatherIntervalMillis = builder.weatherInterval == null ? intervalMillis : builder.weatherInterval.toMillis();
        double fineStart = millis / 1000.0 - FINE_STEPS * stepSeconds;
        double coarseStart = fineStart - (double) COARSE_STEPS * COARSE_STEP_SECONDS;
        wall = environment.steadyWall(builder.layers, coarseStart);
        advance(coarseStart, COARSE_STEP_SECONDS, COARSE_STEPS);
        advance(fineStart, stepSeconds, FINE_STEPS);
        environment.beginCampaign();
    }

    /** Starts to describe a campaign on a wall with these layers, from inside to outside. */
    public static Builder of(List<Layer> layers) {
        return new Builder(checked(layers));
    }

    /** The time of the next reading. */
    public Instant time() {
        return Instant.ofEpochMilli(millis);
    }

    /** The next readings, over this long. */
    public Readings run(Duration duration) {
        return until(time().plus(duration));
    }

    /** The next readings, up to but not including this time; none if it has passed. */
    public Readings until(Instant end) {
        Readings.Builder readings = Readings.builder();
        for (long last = end.toEpochMilli(); millis < last; millis += intervalMillis) {
            for (Channel channel : CHANNELS) {
                // Every channel draws its error, so that adding a sensor leaves the others' readings as they were.
                double error = nextError(channel);
                if (sensors.contains(channel)) {
                    readings.add(channel, millis, environment.reading(channel, wall) + error);
                }
            }
            advance(millis / 1000.0, stepSeconds, stepsPerReading);
        }
        for (long last = end.toEpochMilli(); weatherMillis < last; weatherMillis += weatherIntervalMillis) {
            for (Channel channel : sensors) {
                if (channel.isWeather()) {
                    readings.add(channel, weatherMillis, environment.weather(channel, weatherMillis / 1000.0));
                }
            }
        }
        return readings.build();
    }

    public List<Layer> layers() {
        return wall.layers();
    }

    /** Changes the wall from now on, as when it gets wet or is insulated. The layers keep their temperatures. */
    public void change(List<Layer> layers) {
        wall = wall.withLayers(checked(layers));
    }

    /** The wall as it is now. Outdoors, its true surface resistances are their means since the first reading. */
    public Truth truth() {
        return truth(sensors);
    }

    /** The same, for an analysis that is given only these channels. */
    public Truth truth(Set<Channel> analysed) {
        Element element = environment.element();
        double inside =
                analysed.contains(Channel.T_INT) ? element.insideResistance(true) : environment.meanInsideResistance();
        double outside =
                analysed.contains(Channel.T_EXT) ? element.outsideResistance() : environment.meanOutsideResistance();
        double c = layers().stream().mapToDouble(Layer::c).sum();
        return new Truth(wall.resistance(), 1 / (inside + wall.resistance() + outside), c);
    }

    private void advance(double from, double seconds, int steps) {
        for (int step = 1; step <= steps; step++) {
            environment.advance(wall, from + step * seconds, seconds);
        }
    }

    private double nextError(Channel channel) {
        if (!channel.isFlux()) {
            return noise.temperature() * random.nextGaussian();
        }
        // An AR(1) process of unit variance.
        int i = CHANNELS.indexOf(channel);
        correlatedErrors[i] =
                correlation * correlatedErrors[i] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        return noise.flux() * random.nextGaussian() + noise.correlatedFlux() * correlatedErrors[i];
    }

    private static List<Layer> checked(List<Layer> layers) {
        if (layers.isEmpty()) {
            throw new IllegalArgumentException("A simulated wall needs at least one layer");
        }
        return List.copyOf(layers);
    }

    /** By default: the seed's winter, surface probes, two plates, usual noise, every 5 minutes from 12 January 2026. */
    public static final class Builder {
        private final List<Layer> layers;
        private @Nullable Weather weather;
        private @Nullable OutdoorScene scene;
        private @Nullable DoubleUnaryOperator roomAir;
        private @Nullable Duration weatherInterval;
        private Set<Channel> sensors = Sensors.surface(2);
        private Noise noise = Noise.USUAL;
        private double insideResistance = Element.WALL.insideResistance(true);
        private double outsideResistance = Element.WALL.outsideResistance();
        private Instant start = Instant.parse("2026-01-12T00:00:00Z");
        private Duration interval = Duration.ofMinutes(5);
        private long seed;

        private Builder(List<Layer> layers) {
            this.layers = layers;
        }

        /** Shelters the wall from sun, sky and wind, between these air temperatures. */
        public Builder weather(Weather value) {
            weather = value;
            scene = null;
            return this;
        }

        /** Stands the wall outdoors, where the weather and the room set its surface resistances. */
        public Builder outdoors(OutdoorScene value) {
            return outdoors(value, null);
        }

        /** The same, with the room's air at a given temperature, in °C by seconds since 1970; or, with null, simulated. */
        public Builder outdoors(OutdoorScene value, @Nullable DoubleUnaryOperator insideAir) {
            scene = value;
            roomAir = insideAir;
            return this;
        }

        /** The channels to record; {@link Sensors} has the usual sets. */
        public Builder sensors(Set<Channel> value) {
            sensors = Set.copyOf(value);
            return this;
        }

        public Builder noise(Noise value) {
            noise = value;
            return this;
        }

        /** A sheltered wall's true surface resistances, m²K/W. With zero, the weather gives the surface's temperature. */
        public Builder surfaceResistances(double inside, double outside) {
            if (!(inside >= 0 && inside <= 1 && outside >= 0 && outside <= 1)) {
                throw new IllegalArgumentException(
                        "Surface resistances must be from 0 to 1 m²K/W, not " + inside + " and " + outside);
            }
            insideResistance = inside;
            outsideResistance = outside;
            return this;
        }

        /** The time of the first reading. */
        public Builder start(Instant value) {
            start = value;
            return this;
        }

        /** The time between readings. */
        public Builder interval(Duration value) {
            interval = checkedInterval(value);
            return this;
        }

        /** The time between readings of sun, sky and wind, if it is not that of the others. They have no noise. */
        public Builder weatherInterval(Duration value) {
            weatherInterval = checkedInterval(value);
            return this;
        }

        /** Seeds the noise, an outdoor wall's surroundings, and the weather unless one is given. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Simulation begin() {
            return new Simulation(this);
        }

        private WallEnvironment environment() {
            if (scene != null) {
                return OutdoorEnvironment.drawn(scene, roomAir, seed);
            }
            for (Channel channel : sensors) {
                if (channel.isWeather()) {
                    throw ShelteredEnvironment.noWeather(channel);
                }
            }
            return new ShelteredEnvironment(
                    weather == null ? Weather.winter(seed) : weather, insideResistance, outsideResistance);
        }

        private static Duration checkedInterval(Duration value) {
            if (value.compareTo(Duration.ofSeconds(1)) < 0 || value.compareTo(Duration.ofDays(1)) > 0) {
                throw new IllegalArgumentException(
                        "The interval between readings must be from 1 s to 1 day, not " + value.toSeconds() + " s");
            }
            return value;
        }
    }
}
