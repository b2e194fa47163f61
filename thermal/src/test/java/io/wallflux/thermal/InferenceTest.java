package io.wallflux.thermal;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InferenceTest {
    @ParameterizedTest
    @EnumSource(Method.class)
    void aStraySurfaceReadingDoesNotDisplaceAnAirSeries(Method method) {
        Settings settings = Settings.builder().method(method).build();
        Readings air = Simulation.of(Build.SLAB.typical())
                .sensors(Sensors.air(1))
                .begin()
                .run(Duration.ofDays(3));
        Posterior alone =
                Inference.fit(Preparation.prepare(air, settings), settings).posterior();

        for (Channel surface : List.of(Channel.T_INT, Channel.T_EXT)) {
            Map<Channel, Trace> traces = new HashMap<>(air.traces());
            long time = air.first().plus(Duration.ofHours(30)).toEpochMilli();
            traces.put(surface, new Trace(new long[] {time}, new double[] {12}));
            Posterior withStray = Inference.fit(Preparation.prepare(new Readings(traces), settings), settings)
                    .posterior();

            assertThat(withStray.u().value()).isNotNull().isEqualTo(alone.u().value());
        }
    }

    @Test
    void aFailedFitLogsItsStackTraceAndDoesNotBlameTheUser() {
        Window withoutNoise = new Window(Twin.WINDOW.blocks(), Twin.WINDOW.smoothed(), Map.of(), List.of(), List.of());
        List<LogRecord> logged = new ArrayList<>();
        Logger logger = Logger.getLogger(Inference.class.getName());
        logger.setFilter(record -> !logged.add(record));
        Posterior posterior;
        try {
            posterior = Inference.fit(withoutNoise, Twin.PAPER).posterior();
        } finally {
            logger.setFilter(null);
        }

        assertThat(posterior.status()).isEqualTo(Status.UNIDENTIFIABLE);
        assertThat(posterior.reason()).contains("defect in Wallflux").doesNotContain("units");
        assertThat(logged)
                .singleElement()
                .satisfies(
                        record -> assertThat(record.getThrown().getStackTrace()).isNotEmpty());
    }
}
