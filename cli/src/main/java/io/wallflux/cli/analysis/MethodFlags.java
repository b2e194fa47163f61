package io.wallflux.cli.analysis;

import io.wallflux.events.wall.WallSettings;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for a wall's settings. Use it as a mixin, or as a group that does not validate. */
public final class MethodFlags {
    @Option(
            names = "--method",
            paramLabel = "field|paper",
            description = "field (the default) fits walls as they are built; paper fits one slab with white noise.")
    private @Nullable String method;

    @Option(
            names = "--step",
            paramLabel = "5m|auto",
            description = "The length of a block, from 10s to 1h; auto chooses it by the noise. Default: 5m.")
    private @Nullable String step;

    @Option(
            names = "--prior",
            paramLabel = "r|c|tau0=LOW:HIGH",
            description = "A uniform prior on R (m2K/W), C (J/m2K) or the first mid-wall temperature. Default: wide.")
    private List<String> priors = new ArrayList<>();

    @Option(names = "--flux-noise", paramLabel = "SD", description = "Of a block's flux, W/m2. Default: estimated.")
    private @Nullable String fluxNoise;

    @Option(
            names = "--temperature-noise",
            paramLabel = "SD",
            description = "Of a block's temperature, K. Default: estimated.")
    private @Nullable String temperatureNoise;

    @Option(
            names = "--boundaries",
            paramLabel = "marginal|exact",
            description = "Integrates the temperatures' noise out (the default), or takes them as exact.")
    private @Nullable String boundaries;

    @Option(
            names = "--element",
            paramLabel = "wall|roof|floor|window",
            description = "What is measured, which sets the surface resistances. Default: wall.")
    private @Nullable String element;

    @Option(
            names = "--site",
            paramLabel = "LATITUDE,LONGITUDE",
            description = "Where the wall stands, in degrees north and east, such as 52.3,4.77. Default: unknown.")
    private @Nullable String site;

    @Option(
            names = "--azimuth",
            paramLabel = "DEGREES",
            description = "Where the outside face looks, clockwise from north: 180 is south. Default: unknown.")
    private @Nullable String azimuth;

    @Option(
            names = "--tilt",
            paramLabel = "DEGREES",
            description = "From the horizontal. Default: 90 for a wall or a window, 0 for a roof, 180 for a floor.")
    private @Nullable String tilt;

    @Option(
            names = "--exposure",
            paramLabel = "outdoors|sheltered",
            description = "sheltered is a chamber, a loft or a partition, with no sun or sky. Default: outdoors.")
    private @Nullable String exposure;

    @Option(
            names = "--build",
            paramLabel = "R:C,...",
            description = "The known layers from inside to outside, in m2K/W and J/m2K, as a prior. Default: unknown.")
    private @Nullable String build;

    @Option(
            names = "--flux-tolerance",
            paramLabel = "PERCENT",
            description = "Of each plate's calibration. Default: 5%%.")
    private @Nullable String fluxTolerance;

    @Option(
            names = "--flux-offset-tolerance",
            paramLabel = "W/m2",
            description = "Of each plate's zero: what it may read with no flux. Default: 0.5.")
    private @Nullable String fluxOffsetTolerance;

    @Option(
            names = "--temperature-tolerance",
            paramLabel = "K",
            description = "Of each probe's calibration. Default: 0.1.")
    private @Nullable String temperatureTolerance;

    @Option(
            names = "--target",
            paramLabel = "PERCENT",
            description = "The half-width wanted of U's interval. Default: 5%%.")
    private @Nullable String target;

    @Option(
            names = "--hold",
            paramLabel = "CHANNEL=TIME",
            description = "How long a value holds, for a channel that reports only on change, such as air_int=2h.")
    private List<String> holds = new ArrayList<>();

    @Option(
            names = {"--correction", "--corrections"},
            paramLabel = "CHANNEL[,FROM/TO][,scale=N][,offset=N]",
            description = "Values count as scale x value + offset. Times state their zone. Or the setting's JSON.")
    private List<String> corrections = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "[CHANNEL,]FROM/TO",
            description = "Leaves readings out, both ends included. Either may be empty. Or the setting's JSON.")
    private List<String> exclusions = new ArrayList<>();

    @Option(
            names = {"--change", "--changes"},
            paramLabel = "TIME",
            description = "The wall became another then, so earlier readings are not used. Or the setting's JSON.")
    private List<String> changes = new ArrayList<>();

    /**
     * The settings that were given, with null for the rest; {@link WallSettings#DEFAULTS} if none was.
     *
     * @throws IllegalArgumentException with the cause, if a value is wrong
     */
    public WallSettings wallSettings() {
        Double gain = FlagValues.fraction("--flux-tolerance", fluxTolerance);
        Double offset = FlagValues.number("--temperature-tolerance", temperatureTolerance);
        Double zero = FlagValues.number("--flux-offset-tolerance", fluxOffsetTolerance);
        return new WallSettings(
                FlagValues.choice("--method", method, Method.class),
                step,
                priors(),
                FlagValues.number("--flux-noise", fluxNoise),
                FlagValues.number("--temperature-noise", temperatureNoise),
                FlagValues.choice("--boundaries", boundaries, Boundaries.class),
                FlagValues.choice("--element", element, Element.class),
                build == null ? null : FlagValues.layers(build),
                gain == null && offset == null && zero == null
                        ? null
                        : new WallSettings.Calibration(gain, offset, zero),
                FlagValues.fraction("--target", target),
                holds(),
                FlagValues.site(site),
                FlagValues.number("--azimuth", azimuth),
                FlagValues.number("--tilt", tilt),
                FlagValues.choice("--exposure", exposure, Exposure.class),
                AmendmentFlags.read("--correction", corrections, Correction.class),
                AmendmentFlags.read("--exclude", exclusions, Exclusion.class),
                AmendmentFlags.read("--change", changes, DeclaredChange.class),
                null,
                null);
    }

    private @Nullable Priors priors() {
        if (priors.isEmpty()) {
            return null;
        }
        Map<String, Range> ranges = new HashMap<>();
        FlagValues.byName("--prior", priors, List.of("r", "c", "tau0")).forEach((name, text) -> {
            double[] bounds = FlagValues.pair("--prior " + name, "LOW:HIGH", text);
            if (bounds[0] >= bounds[1]) {
                throw FlagValues.refusal("--prior " + name, "LOW:HIGH with LOW below HIGH", text);
            }
            if (name.equals("c")) {
                FlagValues.requireJoules("--prior c", bounds[1]);
            }
            ranges.put(name, new Range(bounds[0], bounds[1]));
        });
        return new Priors(ranges.get("r"), ranges.get("c"), ranges.get("tau0"));
    }

    private @Nullable Map<Channel, String> holds() {
        Map<Channel, String> limits = new EnumMap<>(Channel.class);
        List<String> keys = Arrays.stream(Channel.values()).map(Channel::key).toList();
        FlagValues.byName("--hold", holds, keys)
                .forEach((key, limit) -> limits.put(Channel.ofKey(key).orElseThrow(), limit));
        return limits.isEmpty() ? null : limits;
    }
}
