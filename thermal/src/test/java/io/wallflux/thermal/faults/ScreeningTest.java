package io.wallflux.thermal.faults;

import static io.wallflux.thermal.series.Channel.AIR_INT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.faults.Fault.Kind;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ScreeningTest {
    private static final int MINUTES = 3 * 1440;

    private final Random random = new Random(7);

    private static Instant at(int minute) {
        return Instant.parse("2026-01-12T00:00:00Z").plusSeconds(60L * minute);
    }

    private double weather(int minute) {
        return 5 + 4 * Math.sin(2 * Math.PI * minute / 1440) + 0.03 * random.nextGaussian();
    }

    private static double round(double value, double resolution) {
        return resolution * Math.rint(value / resolution);
    }

    /** Three days of one channel, by minute, with NaN for no reading, beside a sound sensor. */
    private Readings wall(Channel channel, IntToDoubleFunction values) {
        Readings.Builder readings = Readings.builder();
        for (int minute = 0; minute < MINUTES; minute++) {
            readings.add(Channel.AIR_EXT, at(minute).toEpochMilli(), weather(minute));
            double value = values.applyAsDouble(minute);
            if (!Double.isNaN(value)) {
                readings.add(channel, at(minute).toEpochMilli(), value);
            }
        }
        return readings.build();
    }

    private List<Fault> faults(Channel channel, IntToDoubleFunction values) {
        return Screening.of(wall(channel, values), Settings.DEFAULTS).faults();
    }

    @Test
    void spikesAreTakenOutAndCounted() {
        Map<Integer, Double> spikes =
                Map.of(0, 85.0, 500, -127.0, 1000, 25.0, 1001, 26.0, 1010, 85.0, MINUTES - 1, 60.0);

        Screening screening = Screening.of(wall(T_EXT, i -> spikes.getOrDefault(i, weather(i))), Settings.DEFAULTS);

        assertThat(screening.faults())
                .containsExactly(
                        new Fault(T_EXT, Kind.SPIKE, at(0), at(0), 1, false),
                        new Fault(T_EXT, Kind.SPIKE, at(500), at(500), 1, false),
                        new Fault(T_EXT, Kind.SPIKE, at(1000), at(1010), 3, false),
                        new Fault(T_EXT, Kind.SPIKE, at(MINUTES - 1), at(MINUTES - 1), 1, true));
        assertThat(screening.readings().traces().get(T_EXT).values())
                .hasSize(MINUTES - 6)
                .doesNotContain(85, -127, 25, 26, 60);
    }

    @Test
    void aFalseFirstReadingAndAFluxSpikeAreFound() {
        assertThat(faults(T_INT, i -> i == 0 ? 0 : weather(i) + 15))
                .containsExactly(new Fault(T_INT, Kind.SPIKE, at(0), at(0), 1, false));
        assertThat(faults(Q_INT, i -> i == 99 ? 300 : 30 + random.nextGaussian()))
                .containsExactly(new Fault(Q_INT, Kind.SPIKE, at(99), at(99), 1, false));
    }

    @Test
    void manyFaultsAreJoinedWithoutLosingTheCount() {
        List<Fault> faults = faults(T_EXT, i -> i % 90 == 45 ? 85 : weather(i));

        assertThat(faults).hasSize(8);
        assertThat(faults.stream().mapToInt(Fault::readings).sum()).isEqualTo(MINUTES / 90);
    }

    @Test
    void whatBuildingsTrulyDoIsNoSpike() {
        assertThat(faults(Q_INT, i -> (i % 1440 < 400 ? 5 : 85) + random.nextGaussian()))
                .as("heating on a timer")
                .isEmpty();
        assertThat(faults(Q_INT, i -> 30 + 12 * random.nextGaussian()))
                .as("a noisy plate")
                .isEmpty();
        assertThat(faults(AIR_INT, i -> weather(i) + 15 - (i < 900 ? 0 : 8 * Math.exp((900 - i) / 6.0))))
                .as("an opened window")
                .isEmpty();
        assertThat(faults(T_EXT, i -> i % 60 != 0 ? Double.NaN : weather(i) + (i == 720 ? 12 : 0)))
                .as("an hour of sun")
                .isEmpty();
        assertThat(faults(T_EXT, i -> round(50 - 38 * Math.cos(2 * Math.PI * i / 1440), 0.0625)))
                .as("a roof at 85 °C")
                .isEmpty();
    }

    @Test
    void aStuckValueIsTakenOutAfterItsFirstReading() {
        double cached = weather(1000);
        Screening screening =
                Screening.of(wall(T_EXT, i -> i >= 1000 && i < 1300 ? cached : weather(i)), Settings.DEFAULTS);

        assertThat(screening.faults()).containsExactly(new Fault(T_EXT, Kind.STUCK, at(1001), at(1299), 299, false));
        assertThat(screening.readings().traces().get(T_EXT).size()).isEqualTo(MINUTES - 299);
    }

    @Test
    void aStuckValueIsFoundWhereverItLiesInTheWindow() {
        assertThat(faults(Q_INT, i -> i < 600 ? 0 : 20 + weather(i)))
                .containsExactly(new Fault(Q_INT, Kind.STUCK, at(0), at(599), 600, false));
        assertThat(faults(T_EXT, i -> round(i < 3000 ? weather(i) : 7, 0.1)))
                .singleElement()
                .matches(fault -> fault.kind() == Kind.STUCK && fault.ongoing());
        assertThat(faults(T_INT, i -> 18.4375))
                .containsExactly(new Fault(T_INT, Kind.STUCK, at(1), at(MINUTES - 1), MINUTES - 1, true));
        assertThat(faults(Q_INT, i -> 0)).extracting(Fault::kind).containsExactly(Kind.STUCK);
    }

    @Test
    void aLoggerThatRepeatsAllItsValuesIsStuckHoweverRoundTheyAre() {
        Readings.Builder readings = Readings.builder();
        for (int minute = 0; minute < MINUTES; minute++) {
            long time = at(minute).toEpochMilli();
            readings.add(T_INT, time, 20).add(T_EXT, time, 10).add(Q_INT, time, 30);
        }

        assertThat(Screening.of(readings.build(), Settings.DEFAULTS).faults())
                .extracting(Fault::kind)
                .containsExactly(Kind.STUCK, Kind.STUCK, Kind.STUCK);
    }

    @Test
    void aCoarseSensorInASteadyRoomIsNotStuck() {
        assertThat(faults(AIR_INT, i -> 21)).isEmpty();
        assertThat(faults(AIR_INT, i -> (69 - 32) / 1.8)).isEmpty();
        assertThat(faults(AIR_INT, i -> round(21 - 4 * Math.exp(-i / 30.0), 0.5)))
                .isEmpty();
        assertThat(faults(AIR_INT, i -> round(20.2 + weather(i) / 60, 0.1))).isEmpty();
        assertThat(faults(AIR_INT, i -> i % 1440 < 400 ? 16 : 20)).isEmpty();
        assertThat(faults(Q_INT, i -> round(weather(i) / 5, 1))).isEmpty();
    }

    @Test
    void aChannelThatHoldsItsValueIsNeitherStuckNorSilentWithinItsLimit() {
        double held = weather(1000);
        Readings readings = wall(T_EXT, i -> i > 3900 ? Double.NaN : i >= 1000 && i < 1200 ? held : weather(i));

        assertThat(Screening.of(
                                readings,
                                Settings.builder()
                                        .hold(Map.of(T_EXT, Duration.ofHours(12)))
                                        .build())
                        .faults())
                .isEmpty();
        assertThat(Screening.of(
                                readings,
                                Settings.builder()
                                        .hold(Map.of(T_EXT, Duration.ofHours(4)))
                                        .build())
                        .faults())
                .containsExactly(new Fault(T_EXT, Kind.SILENT, at(3900), at(MINUTES - 1), 0, true));
    }

    @Test
    void silenceIsJudgedByTheChannelsOwnRate() {
        assertThat(faults(T_EXT, i -> i > 1000 && i < 1200 ? Double.NaN : weather(i)))
                .containsExactly(new Fault(T_EXT, Kind.SILENT, at(1000), at(1200), 0, false));
        assertThat(faults(T_EXT, i -> i % 180 == 0 && i != 1800 ? weather(i) : Double.NaN))
                .isEmpty();
    }

    @Test
    void aPauseOfTheWholeLoggerIsNoFault() {
        Readings.Builder readings = Readings.builder();
        for (int minute = 0; minute < MINUTES; minute += minute == 1000 ? 1440 : 1) {
            readings.add(T_INT, at(minute).toEpochMilli(), 15 + weather(minute))
                    .add(T_EXT, at(minute).toEpochMilli() + 20_000, weather(minute));
        }

        assertThat(Screening.of(readings.build(), Settings.DEFAULTS).faults()).isEmpty();
        assertThat(Screening.of(Readings.builder().build(), Settings.DEFAULTS)
                        .readings()
                        .isEmpty())
                .isTrue();
    }
}
