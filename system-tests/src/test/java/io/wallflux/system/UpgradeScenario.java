package io.wallflux.system;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is sent in an upgrade: simulated walls with twelve days of history, then five stages of 30 hours, one for each
 * service that is replaced. Some alerts stay open throughout, and others are raised or cleared in the last stages, from
 * evidence that the release stored.
 *
 * @param definitions each wall's, as JSON
 */
record UpgradeScenario(Map<String, String> definitions, List<Stage> stages) {
    /** The wall that is deleted at the end, which must clear its open alert. */
    static final String DELETED = "reversed";

    private static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    private static final int READINGS_PER_DAY = 48;
    private static final List<Double> LAST_DAYS = List.of(12.0, 13.25, 14.5, 15.75, 17.0, 18.25);
    private static final Set<Channel> SIX_CHANNELS =
            EnumSet.of(Channel.T_INT, Channel.T_EXT, Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT, Channel.Q_EXT);

    /** The walls' readings up to a time, each as a CSV file. */
    record Stage(String end, Map<String, String> uploads) {}

    /** What a sensor reports on a day, given the true value; NaN for nothing. */
    private interface SensorFault {
        SensorFault NONE = (channel, day, value) -> value;

        double reported(Channel channel, double day, double value);
    }

    static UpgradeScenario simulate() {
        UpgradeScenario scenario = new UpgradeScenario(
                new TreeMap<>(),
                LAST_DAYS.stream()
                        .map(day -> new Stage(time(day).toString(), new TreeMap<>()))
                        .toList());
        scenario.add("steady", "field", simulation(Build.FILLED_CAVITY, Sensors.air(1), 1), SensorFault.NONE);
        scenario.add("paper", "paper", simulation(Build.SOLID_BRICK, Sensors.surface(2), 2), SensorFault.NONE);
        scenario.add("wet-early", "field", simulation(Build.SOLID_BRICK, Sensors.surface(2), 3), SensorFault.NONE, 6);
        scenario.add(
                "wet-late", "field", simulation(Build.TIMBER_FRAME, Sensors.surface(2), 4), SensorFault.NONE, 13.5);
        scenario.add(
                DELETED,
                "field",
                simulation(Build.THICK_STONE, Sensors.surface(2), 5),
                (channel, day, value) -> channel == Channel.Q_EXT ? -value : value);
        scenario.add("faulty", "field", simulation(Build.SOLID_BRICK, SIX_CHANNELS, 6), (channel, day, value) -> {
            if (channel == Channel.Q_EXT && day >= 11 && day < 16) {
                return 31.5;
            }
            return (channel == Channel.AIR_EXT && day >= 11.5) || (channel == Channel.AIR_INT && day >= 17.25)
                    ? Double.NaN
                    : value;
        });
        return scenario;
    }

    /** The same, without the uploads that a snapshot already holds. */
    UpgradeScenario withUploadsFrom(int first) {
        return new UpgradeScenario(
                definitions,
                IntStream.range(0, stages.size())
                        .mapToObj(i -> i < first ? new Stage(stages.get(i).end(), Map.of()) : stages.get(i))
                        .toList());
    }

    private static Simulation simulation(Build build, Set<Channel> sensors, long seed) {
        return Simulation.of(build.varied(seed))
                .seed(seed)
                .sensors(sensors)
                .start(START)
                .interval(Duration.ofDays(1).dividedBy(READINGS_PER_DAY))
                .begin();
    }

    private void add(String wall, String method, Simulation simulation, SensorFault fault) {
        add(wall, method, simulation, fault, Double.POSITIVE_INFINITY);
    }

    /** Adds a wall that is designed for a U of 0.2 W/m²K, and loses 30 % of its resistance on a day. */
    private void add(String wall, String method, Simulation simulation, SensorFault fault, double wetDay) {
        definitions.put(wall, """
                {"name": "Simulated %s wall", "building": "Simulated %s block", "design_u": 0.2,
                 "sensors": {"t_int": {"name": "probes/%s", "unit": "F"}},
                 "settings": {"method": "%s", "step": "30m", "window": "4d"}}
                """.formatted(wall, method, wall, method));
        int row = 0;
        for (int stage = 0; stage < stages.size(); stage++) {
            List<String> lines = new ArrayList<>();
            for (; row < LAST_DAYS.get(stage) * READINGS_PER_DAY; row++) {
                double day = (double) row / READINGS_PER_DAY;
                if (day == wetDay) {
                    simulation.change(simulation.layers().stream()
                            .map(layer -> new Layer(0.7 * layer.r(), layer.c()))
                            .toList());
                }
                Readings readings = simulation.until(time((row + 1.0) / READINGS_PER_DAY));
                List<Channel> channels =
                        readings.traces().keySet().stream().sorted().toList();
                if (lines.isEmpty()) {
                    lines.add("time," + channels.stream().map(Channel::key).collect(Collectors.joining(",")));
                }
                lines.add(time(day) + ","
                        + channels.stream()
                                .map(channel -> fault.reported(
                                        channel,
                                        day,
                                        readings.traces().get(channel).values()[0]))
                                .map(value -> value.isNaN() ? "" : String.format(Locale.ROOT, "%.2f", value))
                                .collect(Collectors.joining(",")));
            }
            stages.get(stage).uploads().put(wall, String.join("\n", lines) + "\n");
        }
    }

    private static Instant time(double day) {
        return START.plusSeconds(Math.round(day * 86_400));
    }
}
