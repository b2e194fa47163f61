package io.wallflux.thermal.window;

import static io.wallflux.thermal.series.Channel.Q_EXT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.MeasuredWalls;
import io.wallflux.thermal.Twin;
import io.wallflux.thermal.iso9869.AverageMethod;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class PreparationTest {
    private static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    private static final double NAN = Double.NaN;

    private final Readings.Builder readings = Readings.builder();
    private final Random random = new Random(1);

    @Test
    void aBlockHoldsItsStartButNotItsEnd() {
        log(T_INT, 3, 12, 1, minute -> 10 + minute / 10);
        Window window = prepare();
        assertEquals(Span.of(START, 300, 3), window.span());
        assertArrayEquals(new double[] {10.35, 10.7, 11.05}, window.blocks().get(T_INT), 1e-12);
    }

    @Test
    void theTwinComesOutAsTheReferencePreparedIt() {
        Window reference = Twin.prepared();
        assertEquals(reference.span(), Twin.WINDOW.span());
        for (Channel flux : List.of(Q_INT, Q_EXT)) {
            assertArrayEquals(reference.blocks().get(flux), Twin.WINDOW.blocks().get(flux), 0.001);
            assertEquals(0.66, Twin.WINDOW.noise().get(flux), 0.04);
        }
        for (Channel temperature : List.of(T_INT, T_EXT)) {
            assertArrayEquals(
                    reference.blocks().get(temperature), Twin.WINDOW.smoothed().get(temperature), 0.02);
            assertEquals(0.01, Twin.WINDOW.noise().get(temperature), 0.001);
        }
        assertEquals(List.of(), Twin.WINDOW.warnings());
    }

    @Test
    void hourlyChannelsOutOfPhaseDescribeTheSameInstants() {
        log(Q_INT, 7, 600, 60, PreparationTest::ramp);
        log(T_INT, 31, 600, 60, PreparationTest::ramp);
        log(T_EXT, 58, 600, 60, PreparationTest::ramp);
        for (int minutes : new int[] {5, 60}) {
            Window window = Preparation.prepare(
                    readings.build(),
                    Settings.builder().step(Duration.ofMinutes(minutes)).build());
            for (int block = 60 / minutes; block < 530 / minutes; block++) {
                assertEquals(window.blocks().get(Q_INT)[block], window.blocks().get(T_INT)[block], 1e-9);
                assertEquals(window.blocks().get(Q_INT)[block], window.blocks().get(T_EXT)[block], 1e-9);
                assertTrue(Double.isFinite(window.blocks().get(Q_INT)[block]));
            }
        }
        assertEquals(
                List.of("slow-channel"),
                prepare().warnings().stream().map(Warning::code).toList());
        assertEquals(List.of(T_INT, T_EXT, Q_INT), prepare().warnings().get(0).channels());
    }

    @Test
    void jitterAcrossTheBlocksEdgesLeavesNoHoles() {
        for (int minute = 5; minute < 500; minute += 5) {
            add(Q_INT, minute + 0.05 * random.nextGaussian(), ramp(minute));
        }
        assertTrue(Arrays.stream(prepare().blocks().get(Q_INT)).allMatch(Double::isFinite));
        assertEquals(List.of(), prepare().warnings());
    }

    @Test
    void aChannelThatReportsLessThanHourlyIsNamed() {
        log(Q_INT, 0, 600, 5, PreparationTest::ramp);
        log(T_EXT, 0, 600, 120, PreparationTest::ramp);
        Warning warning = prepare().warnings().get(0);
        assertEquals("sparse-channel", warning.code());
        assertEquals(List.of(T_EXT), warning.channels());
    }

    @Test
    void aMissedReportIsAGap() {
        log(T_INT, 0, 101, 10, PreparationTest::ramp);
        log(T_INT, 120, 201, 10, PreparationTest::ramp);
        Window window = prepare();
        assertArrayEquals(
                new double[] {10.095, 10.1, NAN, NAN, NAN, 10.12, 10.125},
                Arrays.copyOfRange(window.blocks().get(T_INT), 19, 26),
                1e-9);
        assertEquals(NAN, window.smoothed().get(T_INT)[22]);
    }

    @Test
    void aChannelThatSlowsDownIsFollowed() {
        log(T_INT, 0, 600, 1, PreparationTest::ramp);
        log(T_INT, 600, 1200, 15, PreparationTest::ramp);
        assertTrue(Arrays.stream(prepare().blocks().get(T_INT)).allMatch(Double::isFinite));
    }

    @Test
    void interpolatedBlocksTogetherWeighAsMuchAsTheirReading() {
        log(Q_INT, 0, 20_000, 20, minute -> 30 + 5 * Math.sin(minute / 900) + 0.5 * random.nextGaussian());
        assertEquals(0.5 * Math.sqrt(4), prepare().noise().get(Q_INT), 0.1);
    }

    @Test
    void aPointThatReportsOnChangeHoldsItsValueUpToTheLimit() {
        add(T_INT, 0, 20);
        add(T_INT, 6, 21);
        add(T_INT, 30, 20.5);
        Settings settings =
                Settings.builder().hold(Map.of(T_INT, Duration.ofMinutes(14))).build();
        assertArrayEquals(
                new double[] {20, 20.8, 21, 21, NAN, NAN, 20.5},
                Preparation.prepare(readings.build(), settings).blocks().get(T_INT),
                1e-12);
    }

    @Test
    void aCoarseSensorIsNoBetterThanItsResolution() {
        log(T_INT, 0, 2000, 1, minute -> Math.rint(2 * (20 + 3 * Math.sin(minute / 200))) / 2);
        assertTrue(prepare().noise().get(T_INT) >= 0.5 / Math.sqrt(12) - 1e-12);
    }

    @Test
    void oneReadingMakesAWindow() {
        add(T_INT, 1, 20);
        Window window = Preparation.prepare(
                readings.build(), Settings.builder().step(null).build());
        assertArrayEquals(new double[] {20}, window.smoothed().get(T_INT));
        assertTrue(window.noise().get(T_INT) > 0);
    }

    @Test
    void aStrayRowFrom1970IsRefusedByName() {
        log(T_INT, 0, 10, 1, PreparationTest::ramp);
        readings.add(T_INT, 0, 20);
        assertTrue(assertThrows(IllegalArgumentException.class, this::prepare)
                .getMessage()
                .contains("1970-01-01"));
    }

    @Test
    void theAverageMethodOverBlocksGivesAKitsOwnU() {
        Map.of("kit-wall", 0.601988, "kit-window", 2.712024).forEach((name, u) -> {
            Window window = Preparation.prepare(MeasuredWalls.kit(name), Settings.DEFAULTS);
            assertEquals(
                    u,
                    AverageMethod.of(window.blocks(), Settings.DEFAULTS, List.of())
                            .u(),
                    0.001 * u);
        });
    }

    @Test
    void theStepIsAsShortAsLeavesWhiteNoise() {
        Settings auto = Settings.builder().step(null).build();
        assertEquals(60, Preparation.prepare(Twin.RAW, auto).span().stepSeconds());

        double[] noise = {0};
        log(Q_INT, 0, 7000, 1, minute -> {
            noise[0] = 0.5 * noise[0] + random.nextGaussian();
            return 30 + 5 * Math.sin(minute / 500) + noise[0];
        });
        StepChoice choice = StepChoice.of(readings.build(), Settings.DEFAULTS);
        StepChoice.Candidate shortest = choice.candidates().get(0);
        assertFalse(shortest.white());
        assertEquals("residuals-not-white", shortest.warnings().get(0).code());
        assertEquals(List.of(Q_INT), shortest.warnings().get(0).channels());
        assertTrue(choice.stepSeconds() >= 240 && choice.stepSeconds() <= 1200, "step " + choice.stepSeconds());
        assertEquals(
                choice.stepSeconds(),
                Preparation.prepare(readings.build(), auto).span().stepSeconds());
    }

    private static double ramp(double minute) {
        return 10 + minute / 1000;
    }

    private Window prepare() {
        return Preparation.prepare(readings.build(), Settings.DEFAULTS);
    }

    private void log(Channel channel, int from, int to, int every, DoubleUnaryOperator value) {
        for (int minute = from; minute < to; minute += every) {
            add(channel, minute, value.applyAsDouble(minute));
        }
    }

    private void add(Channel channel, double minute, double value) {
        readings.add(channel, START.toEpochMilli() + Math.round(60_000 * minute), value);
    }
}
