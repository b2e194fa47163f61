package io.wallflux.benchmarks.accuracy;

import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.window.Preparation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One of the measured files, with the default settings but for what is known of its place. */
public record MeasuredWall(Readings readings, Settings settings) {
    static final List<String> FILES = List.of(
            "london-solid-wall.csv",
            "concrete-winter.dat",
            "concrete-summer.dat",
            "insulated-winter.dat",
            "insulated-spring.dat",
            "site-kotoriba.dat",
            "site-ivanovec.dat",
            "site-palovec.dat",
            "kit-wall.csv",
            "kit-window.csv");

    /** The Twin Houses' files, which have the weather too. */
    public static final List<String> TWIN_WALLS = List.of("twin-west-wall.csv", "twin-south-wall.csv");

    static final String TWIN_WINDOW = "twin-west-window.csv";

    private static final Site HOLZKIRCHEN = new Site(47.874, 11.728);

    public static MeasuredWall read(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        List<String> columns = List.of();
        if (name.endsWith(".dat")) {
            columns = List.of("air_int=T11", "air_ext=T21", "q_int=HF1");
        } else if (name.startsWith("kit-")) {
            columns = List.of("air_int=T1", "air_ext=T2", "q_int=Heat Flux");
        }
        ReadOptions options = ReadOptions.parse(Map.of("map", columns));
        return new MeasuredWall(
                new LoggerReader(options, Instant.now()).readAll(List.of(file)).readings(), settings(name));
    }

    private static Settings settings(String name) {
        Settings.Builder settings = Settings.builder();
        if (name.startsWith("concrete-") || name.startsWith("insulated-")) {
            settings.exposure(Exposure.SHELTERED);
        }
        if (name.startsWith("twin-")) {
            settings.site(HOLZKIRCHEN).azimuth(name.contains("south") ? 180.0 : 270.0);
        }
        return settings.element(name.contains("window") ? Element.WINDOW : Element.WALL)
                .build();
    }

    public MeasuredWall withoutSurfaceProbes() {
        Map<Channel, Trace> traces = new HashMap<>(readings.traces());
        traces.keySet().removeAll(List.of(Channel.T_INT, Channel.T_EXT));
        return new MeasuredWall(new Readings(traces), settings);
    }

    Posterior whole() {
        return analyse(readings);
    }

    /** Every whole span of a length, one starting at each stride; none unless two disjoint ones fit. */
    List<Posterior> spans(Duration length, Duration stride) {
        List<Posterior> posteriors = new ArrayList<>();
        if (Duration.between(readings.first(), readings.last()).compareTo(length.multipliedBy(2)) >= 0) {
            for (Instant from = readings.first();
                    !from.plus(length).isAfter(readings.last());
                    from = from.plus(stride)) {
                posteriors.add(analyse(readings.between(from, from.plus(length))));
            }
        }
        return posteriors;
    }

    private Posterior analyse(Readings part) {
        return Inference.fit(Preparation.prepare(part, settings), settings).posterior();
    }
}
