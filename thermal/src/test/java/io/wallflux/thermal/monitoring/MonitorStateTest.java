package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.MonitorDriver.DAY;
import static io.wallflux.thermal.monitoring.MonitorDriver.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.monitoring.Alert.Kind;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonitorStateTest {
    /** The frozen state is that of a converged wall after ten days of {@code steady(0, 10, 30)}, with R = 0.5. */
    @Test
    void aStateOfVersionOneCarriesOn() throws IOException {
        MonitorDriver monitor = released("state-1.bin");
        monitor.feed(steady(10, 11, 30));
        assertThat(monitor.longRun.since()).isEqualTo(hour(0));
        assertThat(monitor.longRun.days()).isCloseTo(11, within(0.3));
        assertThat(monitor.longRun.r().value()).isCloseTo(0.5, within(1e-6));

        monitor.feed(steady(11, 15, 40));
        assertThat(monitor.alertKeys()).containsExactly("+resistance-changed", "-converged");
        assertThat(monitor.alerts.get(0).change()).isCloseTo(-0.25, within(1e-3));
    }

    /**
     * One state in both versions, the first written by release 0.1.0: {@code steady(0, 10, 30)}, then {@code steady(10,
     * 22, 40)}, with an alert of every kind open.
     */
    @ParameterizedTest
    @ValueSource(strings = {"state-1-open-alerts.bin", "state-2-open-alerts.bin"})
    void openAlertsAreClearedOnceAndTheLongRunCarriesOn(String file) throws IOException {
        MonitorDriver monitor = released(file);
        Blocks later = steady(22, 41, 40);
        Map<Channel, double[]> values = new HashMap<>(later.values());
        values.put(Channel.AIR_INT, later.get(Channel.T_INT));
        values.put(Channel.AIR_EXT, later.get(Channel.T_EXT));

        monitor.take(Monitor.silence(monitor.state)).feed(new Blocks(later.span(), values));

        assertThat(monitor.alerts)
                .noneMatch(Alert::raised)
                .extracting(Alert::kind, Alert::channel)
                .containsExactlyInAnyOrder(
                        tuple(Kind.SENSOR_SILENT, null),
                        tuple(Kind.SENSOR_SILENT, Channel.AIR_EXT),
                        tuple(Kind.SENSOR_STUCK, Channel.AIR_INT),
                        tuple(Kind.SENSOR_REVERSED, Channel.Q_EXT),
                        tuple(Kind.RESISTANCE_CHANGED, null),
                        tuple(Kind.CONVERGED, null),
                        tuple(Kind.WORSE_THAN_DESIGN, null));
        assertThat(monitor.alerts)
                .filteredOn(alert -> alert.kind() == Kind.RESISTANCE_CHANGED)
                .allSatisfy(alert -> assertThat(alert.change()).isCloseTo(-0.25, within(1e-6)));
        assertThat(monitor.longRun.since()).isEqualTo(hour(10 * 24));
        assertThat(monitor.longRun.days()).isCloseTo(31, within(0.3));
        assertThat(monitor.longRun.r().value()).isCloseTo(15.0 / 40, within(1e-6));
    }

    @Test
    void bothBinaryVersionsGiveTheSameState() throws IOException {
        assertThat(ReleasedState.read(frozen("state-1-open-alerts.bin")))
                .usingRecursiveComparison()
                .isEqualTo(ReleasedState.read(frozen("state-2-open-alerts.bin")));
    }

    @Test
    void evidenceThatAnAmendmentReachesIsLeftOutUntilThatIsTakenBack() throws IOException {
        MonitorDriver monitor = released("state-1.bin").feed(steady(10, 11, 30));
        LongRun whole = monitor.longRun;

        monitor.amend(new Amendments(List.of(), List.of(new Exclusion(hour(0), hour(24), null, null)), List.of()))
                .feed(steady(10, 11, 30));
        assertThat(monitor.longRun.since()).isAfter(hour(24));

        assertThat(monitor.amend(Amendments.NONE).feed(steady(10, 11, 30)).longRun)
                .isEqualTo(whole);
    }

    @Test
    void anUnknownKindOrChannelIsRefused() throws IOException {
        // The first sensor alert's ids follow the version, a time, a flag and a count.
        for (int position : new int[] {12, 13}) {
            byte[] bytes = frozen("state-2-open-alerts.bin");
            bytes[position] = 99;
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ReleasedState.read(bytes))
                    .withMessageContaining("damaged");
        }
    }

    @Test
    void foreignOrTruncatedBytesAreRefused() throws IOException {
        byte[] bytes = frozen("state-1.bin");
        for (byte[] bad : new byte[][] {{}, {99}, Arrays.copyOf(bytes, bytes.length - 1)}) {
            assertThatIllegalArgumentException().isThrownBy(() -> ReleasedState.read(bad));
        }
    }

    @Test
    void randomWindowsKeepAlertsAlternating() {
        Blocks all = MonitorDriver.blocks(
                Simulation.of(Build.SOLID_BRICK.typical()).begin().run(Duration.ofDays(90)));
        double[] flux = all.get(Channel.Q_INT);
        Arrays.setAll(flux, i -> flux[i] * new double[] {1, 1.4, -1, 0, 0.6, 1}[i / (15 * DAY)]);
        SplittableRandom random = new SplittableRandom(1);
        int alerts = 0;
        for (int run = 0; run < 4; run++) {
            MonitorDriver monitor = new MonitorDriver();
            for (int end = DAY; end <= all.size(); end = Math.max(1, end + random.nextInt(-3 * DAY, 9 * DAY))) {
                Blocks window = all.slice(Math.max(0, end - random.nextInt(30 * DAY)), end);
                Map<Channel, double[]> values = new HashMap<>(window.values());
                values.keySet().removeIf(channel -> random.nextInt(15) == 0);
                monitor.status = Status.values()[random.nextInt(3)];
                monitor.designU = random.nextBoolean() ? 1.5 : 3.0;
                monitor.feed(new Blocks(window.span(), values));
            }
            Set<Kind> open = new HashSet<>();
            for (Alert alert : monitor.alerts) {
                assertThat(alert.raised() ? open.add(alert.kind()) : open.remove(alert.kind()))
                        .isTrue();
            }
            alerts += monitor.alerts.size();
        }
        assertThat(alerts).isGreaterThan(20);
    }

    private MonitorDriver released(String file) throws IOException {
        ReleasedState old = ReleasedState.read(frozen(file));
        MonitorDriver monitor = new MonitorDriver();
        monitor.state = old.state();
        monitor.released = old.evidence();
        return monitor;
    }

    private byte[] frozen(String file) throws IOException {
        try (InputStream in = getClass().getResourceAsStream(file)) {
            return in.readAllBytes();
        }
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
