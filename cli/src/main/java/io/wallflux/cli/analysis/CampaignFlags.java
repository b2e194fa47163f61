package io.wallflux.cli.analysis;

import io.wallflux.formats.file.Input;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The wall, the weather and the noise of a campaign that is simulated or planned. */
final class CampaignFlags {
    private static final String NAMES =
            "solid-brick, thick-stone, filled-cavity, insulated-inside, insulated-outside, timber-frame, slab,"
                    + " concrete-roof, timber-roof or double-glazing";

    @Option(
            names = "--build",
            paramLabel = "NAME|R:C,...",
            description = NAMES + "; or the layers from inside to outside, in m2K/W and J/m2K. Default: solid-brick.")
    private @Nullable String build;

    @Option(
            names = "--mean-difference",
            paramLabel = "K",
            description = "This much warmer inside than out, on average. Default: 15.")
    private @Nullable String meanDifference;

    @Option(names = "--swing", paramLabel = "K", description = "The range outside from night to day. Default: 6.")
    private @Nullable String swing;

    @Option(
            names = "--weather-file",
            paramLabel = "FILE",
            description =
                    "A logger file with the outside temperature, and perhaps the inside one. For simulate, also an EPW year.")
    private @Nullable Path weatherFile;

    @Option(
            names = "--exposure",
            paramLabel = "outdoors|sheltered",
            description = "With sun, sky and wind, or without. Default: outdoors for plan, and for simulate if another"
                    + " option needs it.")
    private @Nullable String exposure;

    @Option(
            names = "--site",
            paramLabel = "LATITUDE,LONGITUDE",
            description = "Where the wall stands, in degrees north and east, in the built-in year. Default: 50,0.")
    private @Nullable String site;

    @Option(
            names = "--azimuth",
            paramLabel = "DEGREES",
            description = "Where the outside face looks, clockwise from north. Default: 270.")
    private @Nullable String azimuth;

    @Option(names = "--heating", paramLabel = "timer|steady", description = "How the room is heated. Default: timer.")
    private @Nullable String heating;

    @Option(
            names = "--probes",
            paramLabel = "surface|air",
            description = "Where the temperatures are measured. Default: surface.")
    private @Nullable String probes;

    @Option(names = "--flux-noise", paramLabel = "SD", description = "White, W/m2. Default: 0.5.")
    private @Nullable String fluxNoise;

    @Option(
            names = "--correlated-noise",
            paramLabel = "SD",
            description = "Of the flux, over an hour, W/m2. Default: 0.3.")
    private @Nullable String correlatedNoise;

    @Option(names = "--temperature-noise", paramLabel = "SD", description = "White, K. Default: 0.02.")
    private @Nullable String temperatureNoise;

    /** Null if the wall is given as layers. */
    @Nullable
    Build named() {
        return build == null
                ? Build.SOLID_BRICK
                : build.contains(":") ? null : Build.ofKey(build.toLowerCase(Locale.ROOT));
    }

    List<Layer> layers() {
        Build named = named();
        return named == null ? FlagValues.layers(Objects.requireNonNull(build)) : named.typical();
    }

    @Nullable
    Double meanDifference() {
        return FlagValues.number("--mean-difference", meanDifference);
    }

    @Nullable
    Double swing() {
        return FlagValues.number("--swing", swing);
    }

    @Nullable
    Exposure exposure() {
        return FlagValues.choice("--exposure", exposure, Exposure.class);
    }

    @Nullable
    Site site() {
        return FlagValues.site(site);
    }

    @Nullable
    Double azimuth() {
        return FlagValues.number("--azimuth", azimuth);
    }

    @Nullable
    Heating heating() {
        return FlagValues.choice("--heating", heating, Heating.class);
    }

    PlanRequest.@Nullable Probes probes() {
        return FlagValues.choice("--probes", probes, PlanRequest.Probes.class);
    }

    Noise noise(Noise usual) {
        return new Noise(
                Objects.requireNonNullElse(FlagValues.number("--flux-noise", fluxNoise), usual.flux()),
                Objects.requireNonNullElse(
                        FlagValues.number("--correlated-noise", correlatedNoise), usual.correlatedFlux()),
                Objects.requireNonNullElse(
                        FlagValues.number("--temperature-noise", temperatureNoise), usual.temperature()));
    }

    List<Path> inputs() {
        return weatherFile == null ? List.of() : List.of(weatherFile);
    }

    /** The weather file, if its name says that it is an EPW year. */
    @Nullable
    Path epwFile() {
        return weatherFile != null
                        && weatherFile.toString().toLowerCase(Locale.ROOT).endsWith(".epw")
                ? weatherFile
                : null;
    }

    /** The weather file's readings, if there is one. What was assumed in reading it goes to {@code err}. */
    @Nullable
    Readings recorded(ReadingFlags reading, PrintWriter err) throws IOException {
        if (weatherFile == null) {
            if (!reading.values().isEmpty()) {
                throw new IllegalArgumentException(
                        "--" + reading.values().keySet().iterator().next()
                                + " is for reading a --weather-file, and none is given");
            }
            return null;
        }
        if (meanDifference != null || swing != null) {
            throw new IllegalArgumentException(
                    "Give the weather by --weather-file or by --mean-difference and --swing, not both");
        }
        Input input = reading.read(inputs());
        Stream.concat(InputDescription.of(input.summary()).stream(), input.summary().assumptions().stream())
                .forEach(sentence -> err.println(sentence.replaceAll("\\p{Cc}", " ")));
        return input.readings();
    }
}
