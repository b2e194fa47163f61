package io.wallflux.cli.analysis;

import io.wallflux.formats.climate.ClimateFile;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.OutdoorScene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code simulate} takes only for a wall outdoors. */
final class OutdoorFlags {
    @Option(
            names = "--tilt",
            paramLabel = "DEGREES",
            description = "From the horizontal. Default: 0 for a roof's build, else 90.")
    private @Nullable String tilt;

    @Option(
            names = "--weather-channels",
            paramLabel = "CHANNEL",
            split = ",",
            description = "Which of sun, sun_on_wall, sky and wind to write. Default: none.")
    private @Nullable List<String> channels;

    @Option(
            names = "--weather-interval",
            paramLabel = "TIME",
            description = "Between their readings, if longer than --interval.")
    private @Nullable String interval;

    /** Null for a sheltered wall, which it is unless an option needs the outdoors. */
    @Nullable
    OutdoorScene scene(CampaignFlags campaign, long seed) throws IOException {
        boolean needed = tilt != null
                || channels != null
                || interval != null
                || campaign.site() != null
                || campaign.azimuth() != null
                || campaign.epwFile() != null;
        if (needed && campaign.exposure() == Exposure.SHELTERED) {
            throw new IllegalArgumentException(
                    "--exposure sheltered cannot go with a site, an azimuth, a tilt, weather channels or an EPW file");
        }
        if (!needed && campaign.exposure() != Exposure.OUTDOORS) {
            return null;
        }
        Build build = campaign.named();
        Element element = build == null ? Element.WALL : build.element();
        Settings slope = Settings.builder()
                .element(element)
                .tilt(FlagValues.number("--tilt", tilt))
                .build();
        return new OutdoorScene(
                climate(campaign, seed),
                element,
                Objects.requireNonNullElse(campaign.azimuth(), PlanRequest.USUAL_AZIMUTH),
                slope.tiltDegrees(),
                Objects.requireNonNullElse(campaign.heating(), Heating.TIMER));
    }

    List<Channel> channels() {
        return channels == null
                ? List.of()
                : channels.stream().map(OutdoorFlags::channel).toList();
    }

    Duration interval(Duration ofOthers) {
        if (interval == null) {
            return ofOthers;
        }
        Duration own = FlagValues.duration("--weather-interval", interval);
        if (channels == null) {
            throw new IllegalArgumentException("--weather-interval is for --weather-channels, and none is given");
        }
        if (own.compareTo(ofOthers) < 0) {
            throw FlagValues.refusal("--weather-interval", "a time no shorter than --interval", interval);
        }
        return own;
    }

    private static Climate climate(CampaignFlags campaign, long seed) throws IOException {
        Path file = campaign.epwFile();
        Site site = campaign.site();
        if (file == null) {
            return Climate.builtIn(Objects.requireNonNullElse(site, PlanRequest.USUAL_SITE), seed);
        }
        if (site != null) {
            throw new IllegalArgumentException("--site cannot go with an EPW file, which has its own");
        }
        if (Files.isDirectory(file) || !Files.isReadable(file)) {
            throw new IllegalArgumentException("--weather-file: there is no readable file " + file);
        }
        return ClimateFile.read(file);
    }

    private static Channel channel(String key) {
        return Arrays.stream(Channel.values())
                .filter(channel -> channel.isWeather() && channel.key().equals(key))
                .findFirst()
                .orElseThrow(() -> FlagValues.refusal("--weather-channels", "sun, sun_on_wall, sky or wind", key));
    }
}
