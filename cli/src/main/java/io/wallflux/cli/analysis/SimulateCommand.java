package io.wallflux.cli.analysis;

import io.wallflux.formats.file.CleanCsv;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.settings.Tolerances;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.RecordedWeather;
import io.wallflux.thermal.simulation.SensorErrors;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Truth;
import io.wallflux.thermal.simulation.Weather;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wallflux simulate}. */
@Command(
        name = "simulate",
        description = "Writes the readings of a simulated wall as CSV, and its true U, R and C on standard error.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class SimulateCommand implements Callable<Integer> {
    private static final int LONGEST_DAYS = 1825;
    private static final int ROWS_AT_ONCE = 10_000;
    private static final double RESOLUTION = 1e4;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where the readings go. Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--days", paramLabel = "DAYS", description = "How long the campaign lasts. Default: 3.")
    private String days = "3";

    @Option(names = "--interval", paramLabel = "TIME", description = "Between readings, from 1s to 1d. Default: 5m.")
    private String interval = "5m";

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The first reading's UTC day, or time with its offset. Default: 2025-01-13.")
    private @Nullable String start;

    @Option(names = "--plates", paramLabel = "1|2", description = "A flux plate inside, or on both faces. Default: 2.")
    private int plates = 2;

    @Option(
            names = "--weather",
            paramLabel = "winter|summer|year",
            description =
                    "Changeable temperate weather for a sheltered wall. Default: winter, unless regular days or a file are given.")
    private @Nullable String season;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the weather and the noise. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--sensor-errors",
            description = "Gives each sensor a gain and a zero error, drawn from the usual tolerances.")
    private boolean sensorErrors;

    @ArgGroup(validate = false, heading = "%nOutdoors:%n", order = 110)
    private OutdoorFlags outdoors = new OutdoorFlags();

    @ArgGroup(validate = false, heading = "%nThe wall, the weather and the sensors:%n", order = 100)
    private CampaignFlags campaign = new CampaignFlags();

    @Mixin
    private final ReadingFlags reading = new ReadingFlags();

    @Spec
    private @Nullable CommandSpec spec;

    private enum Season {
        WINTER,
        SUMMER,
        YEAR
    }

    @Override
    public Integer call() throws IOException {
        CommandLine terminal = Objects.requireNonNull(spec).commandLine();
        double length = Objects.requireNonNull(FlagValues.number("--days", days));
        if (length <= 0 || length > LONGEST_DAYS) {
            throw FlagValues.refusal("--days", "a number above 0, up to " + LONGEST_DAYS, days);
        }
        if (output != null) {
            Outputs.requireWritable("--output", output, campaign.inputs());
        }
        Duration between = FlagValues.duration("--interval", interval);
        boolean air = campaign.probes() == PlanRequest.Probes.AIR;
        Set<Channel> sensors = EnumSet.copyOf(air ? Sensors.air(plates) : Sensors.surface(plates));
        sensors.addAll(outdoors.channels());
        Simulation.Builder builder = Simulation.of(campaign.layers())
                .sensors(sensors)
                .noise(campaign.noise(Noise.USUAL))
                .interval(between)
                .weatherInterval(outdoors.interval(between))
                .start(start())
                .seed(seed);
        OutdoorScene scene = outdoors.scene(campaign, seed);
        if (scene == null) {
            Readings recorded = campaign.recorded(reading, terminal.getErr());
            builder = recorded == null ? builder.weather(weather()) : replay(builder, recorded, air);
        } else {
            requireNoShelteredWeather();
            builder.outdoors(scene);
        }
        Simulation simulation = builder.begin();
        Instant end = simulation.time().plusSeconds(Math.max(1, Math.round(length * 86_400)));
        if (scene == null) {
            printTruth(terminal.getErr(), simulation.truth(), end);
        }
        if (output == null) {
            write(simulation, end, between, terminal.getOut());
        } else {
            try (Writer file = Files.newBufferedWriter(output)) {
                write(simulation, end, between, new PrintWriter(file));
            }
        }
        if (scene != null) {
            // Only now, since U holds the campaign's mean surface resistances.
            printTruth(terminal.getErr(), simulation.truth(), end);
            printScene(terminal.getErr(), scene);
        }
        return 0;
    }

    private void requireNoShelteredWeather() {
        boolean loggerFile = campaign.epwFile() == null && !campaign.inputs().isEmpty();
        if (season != null || campaign.meanDifference() != null || campaign.swing() != null || loggerFile) {
            throw new IllegalArgumentException("Outdoors the weather is the built-in year's or an EPW file's, so it"
                    + " cannot go with --weather, --mean-difference, --swing or a logger file");
        }
        if (!reading.values().isEmpty()) {
            throw new IllegalArgumentException("--"
                    + reading.values().keySet().iterator().next() + " is for reading a logger file, and none is given");
        }
    }

    private static void printScene(PrintWriter err, OutdoorScene scene) {
        Site site = scene.climate().site();
        err.println("It stands outdoors. For analyze: --element " + FlagValues.key(scene.element()) + " --site="
                + site.latitude() + "," + site.longitude() + " --azimuth " + scene.azimuth() + " --tilt "
                + scene.tilt());
    }

    private Instant start() {
        String text = Objects.requireNonNullElse(start, "2025-01-13");
        String wanted =
                "a day from 1970 to 2100, such as 2025-01-13, or a time with its offset, such as 2025-01-13T09:00:00Z";
        try {
            OffsetDateTime time = OffsetDateTime.parse(text.contains("T") ? text : text + "T00:00:00Z");
            if (time.getYear() < 1970 || time.getYear() > 2100) {
                throw FlagValues.refusal("--start", wanted, text);
            }
            return time.toInstant();
        } catch (DateTimeParseException unreadable) {
            throw FlagValues.refusal("--start", wanted, text);
        }
    }

    private Weather weather() {
        Double difference = campaign.meanDifference();
        Double swing = campaign.swing();
        Heating heating = campaign.heating();
        if (difference == null && swing == null && heating == null) {
            return switch (Objects.requireNonNullElse(
                    FlagValues.choice("--weather", season, Season.class), Season.WINTER)) {
                case WINTER -> Weather.winter(seed);
                case SUMMER -> Weather.summer(seed);
                case YEAR -> Weather.year(seed);
            };
        }
        if (season != null) {
            throw new IllegalArgumentException(
                    "--weather cannot go with --mean-difference, --swing or --heating, which make regular days");
        }
        return Weather.regular(
                Objects.requireNonNullElse(difference, 15.0),
                Objects.requireNonNullElse(swing, 6.0),
                Objects.requireNonNullElse(heating, Heating.TIMER));
    }

    /** The file's temperatures drive the wall, through no surface resistance where they are the surface's own. */
    private Simulation.Builder replay(Simulation.Builder builder, Readings recorded, boolean airProbes) {
        if (season != null || campaign.heating() != null) {
            throw new IllegalArgumentException("--weather-file cannot go with --weather or --heating");
        }
        RecordedWeather weather = RecordedWeather.of(recorded);
        boolean surfaceInside = weather.room() != null && !recorded.traces().containsKey(Channel.AIR_INT);
        boolean surfaceOutside = !recorded.traces().containsKey(Channel.AIR_EXT);
        if (airProbes && (surfaceInside || surfaceOutside)) {
            throw new IllegalArgumentException("Air probes cannot be simulated from a file of surface temperatures");
        }
        return builder.weather(weather)
                .start(start == null ? recorded.first() : start())
                .surfaceResistances(
                        surfaceInside ? 0 : Element.WALL.insideResistance(true),
                        surfaceOutside ? 0 : Element.WALL.outsideResistance());
    }

    private void printTruth(PrintWriter err, Truth truth, Instant end) {
        err.println(String.format(
                Locale.ROOT,
                "These readings are simulated (seed %d). The true wall has U %.4g W/m²K, R %.4g m²K/W and C %.0f J/m²K.",
                seed,
                truth.u(),
                truth.r(),
                truth.c()));
        if (end.isAfter(Instant.now())) {
            err.println("They run into the future, where analyze and send refuse readings. Choose an earlier --start.");
        }
    }

    /** In parts, so that memory does not grow with the campaign. */
    private void write(Simulation simulation, Instant end, Duration interval, PrintWriter out) throws IOException {
        SensorErrors errors = new SensorErrors(Tolerances.USUAL, seed);
        String header = null;
        while (simulation.time().isBefore(end)) {
            Instant until = Collections.min(List.of(end, simulation.time().plus(interval.multipliedBy(ROWS_AT_ONCE))));
            Readings part = simulation.until(until);
            StringBuilder csv = new StringBuilder();
            CleanCsv.write(rounded(sensorErrors ? errors.applyTo(part) : part), csv);
            String own = csv.substring(0, csv.indexOf("\n"));
            if (header == null) {
                header = own;
                Outputs.print(out, header + "\n");
            }
            // A part may fall between two readings of a slow station, whose columns come last.
            String emptyCells = header.substring(own.length()).replaceAll("[^,]", "");
            Outputs.print(out, csv.substring(own.length() + 1).replace("\n", emptyCells + "\n"));
        }
    }

    private static Readings rounded(Readings readings) {
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        readings.traces().forEach((channel, trace) -> {
            double[] values = Arrays.stream(trace.values())
                    .map(value -> Math.rint(value * RESOLUTION) / RESOLUTION)
                    .toArray();
            traces.put(channel, new Trace(trace.millis(), values));
        });
        return new Readings(traces);
    }
}
