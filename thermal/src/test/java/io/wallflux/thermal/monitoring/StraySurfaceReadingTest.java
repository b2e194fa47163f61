package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.MonitorDriver.DAY;
import static io.wallflux.thermal.monitoring.MonitorDriver.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.iso9869.AverageMethod;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StraySurfaceReadingTest {
    @ParameterizedTest
    @EnumSource(names = {"T_INT", "T_EXT"})
    void itChangesNeitherTheWindowNorTheAverageNorTheLongRunOfAWallWithAirProbes(Channel surface) {
        Readings readings = Simulation.of(Build.SOLID_BRICK.typical())
                .sensors(Sensors.air(1))
                .begin()
                .run(Duration.ofDays(4));
        Map<Channel, Trace> traces = new HashMap<>(readings.traces());
        traces.put(surface, new Trace(new long[] {hour(30).toEpochMilli() + 7000}, new double[] {12.34}));
        Settings auto = Settings.builder().step(null).build();

        Window clean = Preparation.prepare(readings, auto);
        Window stray = Preparation.prepare(new Readings(traces), auto);

        assertThat(stray.span()).isEqualTo(clean.span());
        clean.blocks()
                .values()
                .forEach((channel, values) ->
                        assertThat(stray.blocks().get(channel)).isEqualTo(values));
        assertThat(stray.warnings()).isEqualTo(clean.warnings());
        assertThat(stray.faults()).allMatch(fault -> fault.channel() == surface);
        assertThat(AverageMethod.of(stray.blocks(), auto, List.of()))
                .isEqualTo(AverageMethod.of(clean.blocks(), auto, List.of()));
        assertThat(new MonitorDriver().feed(stray.blocks()).longRun)
                .isNotNull()
                .isEqualTo(new MonitorDriver().feed(clean.blocks()).longRun);
    }

    @Test
    void theMonitorFollowsThePosteriorToTheAirProbeAndKeepsWhatTheSurfaceProbeHasTold() {
        Simulation wall = Simulation.of(Build.SOLID_BRICK.typical())
                .sensors(Set.of(Channel.T_INT, Channel.AIR_INT, Channel.T_EXT, Channel.Q_INT))
                .begin();
        Blocks blocks = MonitorDriver.blocks(wall.run(Duration.ofDays(20)));
        double[] surface = blocks.get(Channel.T_INT);
        Arrays.setAll(surface, i -> i < 5 * DAY || i == 8 * DAY ? surface[i] : Double.NaN);

        MonitorDriver monitor = new MonitorDriver().roll(blocks, DAY);

        assertThat(monitor.alerts).isEmpty();
        assertThat(monitor.longRun.since()).isEqualTo(hour(0));
        assertThat(monitor.longRun.days()).isBetween(19.0, 20.0);
        assertThat(monitor.longRun.u().value()).isCloseTo(wall.truth().u(), withinPercentage(2));
    }
}
