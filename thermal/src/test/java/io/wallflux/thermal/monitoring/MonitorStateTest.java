package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.Watcher.DAY;
import static io.wallflux.thermal.monitoring.Watcher.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MonitorStateTest {
    /** The frozen state is that of a converged wall after ten days of {@code steady(0, 10, 30)}, with R = 0.5. */
    @Test
    void aStateOfVersionOneCarriesOn() throws IOException {
        Watcher watcher = new Watcher();
        try (InputStream frozen = getClass().getResourceAsStream("state-1.bin")) {
            watcher.state = MonitorState.fromBytes(frozen.readAllBytes());
        }
        watcher.feed(steady(10, 11, 30));
        assertThat(watcher.longRun.since()).isEqualTo(hour(0));
        assertThat(watcher.longRun.days()).isCloseTo(11, within(0.3));
        assertThat(watcher.longRun.r().value()).isCloseTo(0.5, within(1e-6));

        watcher.feed(steady(11, 15, 40));
        assertThat(watcher.story()).containsExactly("+resistance-changed", "-converged");
        assertThat(watcher.alerts.get(0).change()).isCloseTo(-0.25, within(1e-3));
    }

    @Test
    void foreignOrTruncatedBytesAreRefused() {
        byte[] bytes = new Watcher().feed(steady(0, 2, 30)).state.toBytes();
        for (byte[] bad : new byte[][] {{}, {99}, Arrays.copyOf(bytes, bytes.length - 1)}) {
            assertThatIllegalArgumentException().isThrownBy(() -> MonitorState.fromBytes(bad));
        }
    }

    @Test
    void anyJumbleOfWindowsKeepsTheStateSmallAndAlertsAlternating() {
        Blocks all = Watcher.blocks(
                Simulation.of(Build.SOLID_BRICK.typical()).begin().run(Duration.ofDays(90)));
        double[] flux = all.get(Channel.Q_INT);
        Arrays.setAll(flux, i -> flux[i] * new double[] {1, 1.4, -1, 0, 0.6, 1}[i / (15 * DAY)]);
        SplittableRandom random = new SplittableRandom(1);
        int alerts = 0;
        for (int run = 0; run < 20; run++) {
            Watcher watcher = new Watcher();
            for (int end = DAY; end <= all.size(); end = Math.max(1, end + random.nextInt(-3 * DAY, 9 * DAY))) {
                Blocks window = all.slice(Math.max(0, end - random.nextInt(30 * DAY)), end);
                Map<Channel, double[]> values = new HashMap<>(window.values());
                values.keySet().removeIf(channel -> random.nextInt(15) == 0);
                watcher.status = Status.values()[random.nextInt(3)];
                watcher.designU = random.nextBoolean() ? 1.5 : 3.0;
                watcher.feed(new Blocks(window.span(), values));
                assertThat(watcher.state.toBytes().length).isLessThan(5000);
            }
            Set<Alert.Kind> open = new HashSet<>();
            for (Alert alert : watcher.alerts) {
                assertThat(alert.raised() ? open.add(alert.kind()) : open.remove(alert.kind()))
                        .isTrue();
            }
            alerts += watcher.alerts.size();
        }
        assertThat(alerts).isGreaterThan(100);
    }

    static Blocks steady(int fromDay, int toDay, double flux) {
        int size = (toDay - fromDay) * DAY;
        Map<Channel, double[]> values = new HashMap<>();
        Map.of(Channel.T_INT, 20.0, Channel.T_EXT, 5.0, Channel.Q_INT, flux).forEach((channel, value) -> {
            values.put(channel, new double[size]);
            Arrays.fill(values.get(channel), value);
        });
        return new Blocks(Span.of(hour(24 * fromDay), 300, size), values);
    }
}
