package io.wallflux.thermal.settings;

import io.wallflux.thermal.series.Channel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a wall is analysed. Make one with {@link #builder}.
 *
 * @param step the length of a block, or null to choose it by the residuals' autocorrelation
 * @param fluxNoise the standard deviation of a block's flux, W/m², or null to estimate it
 * @param temperatureNoise the standard deviation of a block's temperature, K, or null to estimate it
 * @param build the layers from inside to outside as far as they are known, a prior; may be empty
 * @param target the half-width of U's 95 % interval, as a fraction, at which a campaign may stop
 * @param hold for channels that report only on change, how long a value holds
 * @param site where the wall stands, or null if that is not known
 * @param azimuth where the outside face looks, in degrees clockwise from north, or null if that is not known
 * @param tilt from the horizontal in degrees, or null for the element's: see {@link #tiltDegrees}
 * @param amendments corrections, exclusions and changes
 */
public record Settings(
        Method method,
        @Nullable Duration step,
        Boundaries boundaries,
        Priors priors,
        @Nullable Double fluxNoise,
        @Nullable Double temperatureNoise,
        Element element,
        List<Layer> build,
        Tolerances tolerances,
        double target,
        Map<Channel, Duration> hold,
        @Nullable Site site,
        @Nullable Double azimuth,
        @Nullable Double tilt,
        Exposure exposure,
        Amendments amendments) {
    public static final Settings DEFAULTS = builder().build();

    private static final int MOST_LAYERS = 8;
    private static final int SECONDS_PER_DAY = 86_400;

    public Settings {
        if (step != null) {
            long seconds = step.toSeconds();
            if (seconds < 10 || seconds > 3600 || step.toNanosPart() != 0 || SECONDS_PER_DAY % seconds != 0) {
                throw new IllegalArgumentException(
                        "The step must be from 10 s to 1 h and divide a day evenly, not " + seconds + " s");
            }
        }
        if (fluxNoise != null) {
            Checks.positive("The flux noise", fluxNoise);
        }
        if (temperatureNoise != null) {
            Checks.positive("The temperature noise", temperatureNoise);
        }
        if (build.size() > MOST_LAYERS) {
            throw new IllegalArgumentException("A build has at most " + MOST_LAYERS + " layers, not " + build.size());
        }
        Checks.within("The target, a fraction,", target, 0.0001, 0.5);
        hold.forEach((channel, limit) -> Checks.within(
                "The hold of " + channel.key() + ", in seconds,", (double) limit.toSeconds(), 1, SECONDS_PER_DAY));
        if (azimuth != null) {
            Checks.within("The azimuth, in degrees clockwise from north,", azimuth, 0, 360);
        }
        if (tilt != null) {
            Checks.within("The tilt, in degrees from the horizontal,", tilt, 0, 180);
        }
        build = List.copyOf(build);
        hold = Map.copyOf(hold);
        // Stored settings may have neither.
        exposure = Objects.requireNonNullElse(exposure, Exposure.OUTDOORS);
        amendments = Objects.requireNonNullElse(amendments, Amendments.NONE);
    }

    /** Outdoors, at an unknown site. */
    public Settings(
            Method method,
            @Nullable Duration step,
            Boundaries boundaries,
            Priors priors,
            @Nullable Double fluxNoise,
            @Nullable Double temperatureNoise,
            Element element,
            List<Layer> build,
            Tolerances tolerances,
            double target,
            Map<Channel, Duration> hold) {
        this(
                method,
                step,
                boundaries,
                priors,
                fluxNoise,
                temperatureNoise,
                element,
                build,
                tolerances,
                target,
                hold,
                null,
                null,
                null,
                Exposure.OUTDOORS,
                Amendments.NONE);
    }

    /** The tilt as given; else 0 for a roof, 180 for a floor, which faces down, and 90 for a wall or a window. */
    public double tiltDegrees() {
        return tilt != null ? tilt : element == Element.ROOF ? 0 : element == Element.FLOOR ? 180 : 90;
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder()
                .method(method)
                .step(step)
                .boundaries(boundaries)
                .priors(priors)
                .fluxNoise(fluxNoise)
                .temperatureNoise(temperatureNoise)
                .element(element)
                .layers(build)
                .tolerances(tolerances)
                .target(target)
                .hold(hold)
                .site(site)
                .azimuth(azimuth)
                .tilt(tilt)
                .exposure(exposure)
                .amendments(amendments);
    }

    /** Starts from the defaults. */
    public static final class Builder {
        private Method method = Method.FIELD;
        private @Nullable Duration step = Duration.ofMinutes(5);
        private Boundaries boundaries = Boundaries.MARGINAL;
        private Priors priors = Priors.NONE;
        private @Nullable Double fluxNoise;
        private @Nullable Double temperatureNoise;
        private Element element = Element.WALL;
        private List<Layer> layers = List.of();
        private Tolerances tolerances = Tolerances.USUAL;
        private double target = 0.05;
        private Map<Channel, Duration> hold = Map.of();
        private @Nullable Site site;
        private @Nullable Double azimuth;
        private @Nullable Double tilt;
        private Exposure exposure = Exposure.OUTDOORS;
        private Amendments amendments = Amendments.NONE;

        private Builder() {}

        public Builder method(Method value) {
            method = value;
            return this;
        }

        public Builder step(@Nullable Duration value) {
            step = value;
            return this;
        }

        public Builder boundaries(Boundaries value) {
            boundaries = value;
            return this;
        }

        public Builder priors(Priors value) {
            priors = value;
            return this;
        }

        public Builder fluxNoise(@Nullable Double value) {
            fluxNoise = value;
            return this;
        }

        public Builder temperatureNoise(@Nullable Double value) {
            temperatureNoise = value;
            return this;
        }

        public Builder element(Element value) {
            element = value;
            return this;
        }

        public Builder layers(List<Layer> value) {
            layers = value;
            return this;
        }

        public Builder tolerances(Tolerances value) {
            tolerances = value;
            return this;
        }

        public Builder target(double value) {
            target = value;
            return this;
        }

        public Builder hold(Map<Channel, Duration> value) {
            hold = value;
            return this;
        }

        public Builder site(@Nullable Site value) {
            site = value;
            return this;
        }

        public Builder azimuth(@Nullable Double value) {
            azimuth = value;
            return this;
        }

        public Builder tilt(@Nullable Double value) {
            tilt = value;
            return this;
        }

        public Builder exposure(Exposure value) {
            exposure = value;
            return this;
        }

        public Builder amendments(Amendments value) {
            amendments = value;
            return this;
        }

        public Settings build() {
            return new Settings(
                    method,
                    step,
                    boundaries,
                    priors,
                    fluxNoise,
                    temperatureNoise,
                    element,
                    layers,
                    tolerances,
                    target,
                    hold,
                    site,
                    azimuth,
                    tilt,
                    exposure,
                    amendments);
        }
    }
}
