package io.wallflux.events.wall;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.settings.Tolerances;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A wall's settings as a user gives them, in a definition or on the command line. Null means the default. Durations
 * are texts such as {@code 5m}. They are checked when made, so the conversions below do not fail.
 *
 * @param step the length of a block, or {@code auto}
 * @param hold for channels that report only on change, how long a value holds
 * @param azimuth where the outside face looks, in degrees clockwise from north
 * @param tilt from the horizontal, in degrees
 * @param window the length to which the window grows before it rolls
 * @param emitInterval how much of the wall's time passes between windows
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record WallSettings(
        @Nullable Method method,
        @Nullable String step,
        @Nullable Priors prior,
        @Nullable Double fluxNoise,
        @Nullable Double temperatureNoise,
        @Nullable Boundaries boundaries,
        @Nullable Element element,
        @Nullable List<Layer> build,
        @Nullable Calibration tolerances,
        @Nullable Double target,
        @Nullable Map<Channel, String> hold,
        @Nullable Site site,
        @Nullable Double azimuth,
        @Nullable Double tilt,
        @Nullable Exposure exposure,
        @Nullable List<Correction> corrections,
        @Nullable List<Exclusion> exclude,
        @Nullable List<DeclaredChange> changes,
        @Nullable String window,
        @Nullable String emitInterval) {
    public static final WallSettings DEFAULTS = new WallSettings(
            null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null,
            null, null);

    public WallSettings {
        build = build == null ? null : List.copyOf(build);
        hold = hold == null ? null : Map.copyOf(hold);
        convert(
                method,
                step,
                prior,
                fluxNoise,
                temperatureNoise,
                boundaries,
                element,
                build,
                tolerances,
                target,
                hold,
                site,
                azimuth,
                tilt,
                exposure,
                amendments(corrections, exclude, changes));
        corrections = corrections == null ? null : List.copyOf(corrections);
        exclude = exclude == null ? null : List.copyOf(exclude);
        changes = changes == null ? null : List.copyOf(changes);
        windowOf(window);
        intervalOf(emitInterval);
    }

    /** How the wall is analysed. */
    public Settings toSettings() {
        return convert(
                method,
                step,
                prior,
                fluxNoise,
                temperatureNoise,
                boundaries,
                element,
                build,
                tolerances,
                target,
                hold,
                site,
                azimuth,
                tilt,
                exposure,
                amendments(corrections, exclude, changes));
    }

    /** {@link #window}, or 7 days. */
    public Duration windowLength() {
        return windowOf(window);
    }

    /** {@link #emitInterval}, or an hour. */
    public Duration emitEvery() {
        return intervalOf(emitInterval);
    }

    private static Amendments amendments(
            @Nullable List<Correction> corrections,
            @Nullable List<Exclusion> exclude,
            @Nullable List<DeclaredChange> changes) {
        return new Amendments(
                Objects.requireNonNullElse(corrections, List.of()),
                Objects.requireNonNullElse(exclude, List.of()),
                Objects.requireNonNullElse(changes, List.of()));
    }

    private static Duration windowOf(@Nullable String window) {
        return window == null ? Duration.ofDays(7) : TextFields.duration("window", window, "1d", "30d");
    }

    private static Duration intervalOf(@Nullable String interval) {
        return interval == null ? Duration.ofHours(1) : TextFields.duration("emit_interval", interval, "1m", "1d");
    }

    private static Settings convert(
            @Nullable Method method,
            @Nullable String step,
            @Nullable Priors prior,
            @Nullable Double fluxNoise,
            @Nullable Double temperatureNoise,
            @Nullable Boundaries boundaries,
            @Nullable Element element,
            @Nullable List<Layer> build,
            @Nullable Calibration tolerances,
            @Nullable Double target,
            @Nullable Map<Channel, String> hold,
            @Nullable Site site,
            @Nullable Double azimuth,
            @Nullable Double tilt,
            @Nullable Exposure exposure,
            Amendments amendments) {
        Settings usual = Settings.DEFAULTS;
        Settings.Builder settings = usual.toBuilder()
                .method(Objects.requireNonNullElse(method, usual.method()))
                .priors(Objects.requireNonNullElse(prior, usual.priors()))
                .fluxNoise(fluxNoise)
                .temperatureNoise(temperatureNoise)
                .boundaries(Objects.requireNonNullElse(boundaries, usual.boundaries()))
                .element(Objects.requireNonNullElse(element, usual.element()))
                .layers(Objects.requireNonNullElse(build, usual.build()))
                .target(Objects.requireNonNullElse(target, usual.target()))
                .site(site)
                .azimuth(azimuth)
                .tilt(tilt)
                .exposure(Objects.requireNonNullElse(exposure, usual.exposure()))
                .amendments(amendments);
        if (step != null) {
            settings.step(step.equals("auto") ? null : TextFields.duration("step, unless it is auto,", step));
        }
        if (tolerances != null) {
            settings.tolerances(new Tolerances(
                    Objects.requireNonNullElse(tolerances.fluxGain(), Tolerances.USUAL.fluxGain()),
                    Objects.requireNonNullElse(tolerances.temperatureOffset(), Tolerances.USUAL.temperatureOffset()),
                    Objects.requireNonNullElse(tolerances.fluxOffset(), Tolerances.USUAL.fluxOffset())));
        }
        if (hold != null) {
            Map<Channel, Duration> limits = new EnumMap<>(Channel.class);
            hold.forEach(
                    (channel, limit) -> limits.put(channel, TextFields.duration("hold of " + channel.key(), limit)));
            settings.hold(limits);
        }
        return settings.build();
    }

    /** {@link Tolerances}, of which any may be left at its default. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Calibration(
            @Nullable Double fluxGain,
            @Nullable Double temperatureOffset,
            @Nullable Double fluxOffset) {}
}
