package io.wallflux.thermal.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReversedPlatesTest {
    static List<List<Channel>> plates() {
        return List.of(List.of(Channel.Q_INT), List.of(Channel.Q_EXT), List.of(Channel.Q_INT, Channel.Q_EXT));
    }

    @ParameterizedTest
    @MethodSource("plates")
    void aRealFitRaisesAnAlertForEachReversedPlateAndNoOther(List<Channel> reversed) {
        Readings readings = Simulation.of(Build.SOLID_BRICK.typical()).begin().run(Duration.ofDays(3));
        for (Channel plate : reversed) {
            double[] flux = readings.traces().get(plate).values();
            Arrays.setAll(flux, i -> -flux[i]);
        }
        Window window = Preparation.prepare(readings, Settings.DEFAULTS);

        Monitor.Update update = Monitor.observed(
                MonitorState.EMPTY,
                window,
                Inference.fit(window, Settings.DEFAULTS).posterior(),
                null);

        assertThat(update.alerts())
                .filteredOn(alert -> alert.kind() == Alert.Kind.SENSOR_REVERSED && alert.raised())
                .extracting(Alert::channel)
                .isEqualTo(reversed);
    }
}
