package io.wallflux.thermal.window;

import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.AIR_INT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.SKY;
import static io.wallflux.thermal.series.Channel.SUN;
import static io.wallflux.thermal.series.Channel.SUN_ON_WALL;
import static io.wallflux.thermal.series.Channel.WIND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageMethod;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are in hours from the start of a wall's three days, which it logs every five minutes. */
class WeatherBlocksTest {
    private static final Instant START = Instant.parse("2026-01-05T00:00:00Z");
    private static final int PER_HOUR = 12;

    private final Readings.Builder readings = Readings.builder();
    private final Random random = new Random(1);

    WeatherBlocksTest() {
        log(AIR_INT, 0, 72, 300, hour -> 20 + 0.05 * random.nextGaussian());
        log(AIR_EXT, 0, 72, 300, hour -> 3 + 4 * Math.sin(hour / 3.8) + 0.05 * random.nextGaussian());
        log(Q_INT, 0, 72, 300, hour -> 25 + random.nextGaussian());
    }

    @ParameterizedTest
    @CsvSource({"SUN, 10", "SUN, 600", "SUN_ON_WALL, 3600", "SKY, 10800", "WIND, 10800"})
    void aStationAtAnyRateFillsEveryBlockWithoutAWarning(Channel channel, int seconds) {
        log(channel, -4.3, 76, seconds, hour -> 45 + 0.8 * hour);

        Window window = prepare();

        for (int block = 0; block < 72 * PER_HOUR; block++) {
            assertThat(window.blocks().get(channel)[block]).isCloseTo(45 + 0.8 * block / PER_HOUR, within(0.1));
        }
        assertThat(window.warnings()).isEmpty();
        assertThat(window.faults()).isEmpty();
        assertThat(window.smoothed().has(channel)).isFalse();
        assertThat(window.noise()).doesNotContainKey(channel);
    }

    @Test
    void aLongerGapStaysUnknown() {
        log(SUN, 0, 11, 3600, WeatherBlocksTest::sun);
        log(SUN, 12, 73, 3600, WeatherBlocksTest::sun);
        log(WIND, 0, 10, 10_800, hour -> 2 + hour / 10);
        log(WIND, 15, 73, 10_800, hour -> 2 + hour / 10);

        assertThat(unknown(SUN)).isEqualTo(2 * PER_HOUR - 1);
        assertThat(unknown(WIND)).isEqualTo(6 * PER_HOUR - 1);
    }

    @Test
    void yearsOfWeatherChangeNothingOfTheWallsOwn() {
        Settings auto = Settings.builder().step(null).build();
        Window alone = Preparation.prepare(readings.build(), auto);
        log(SUN, -30_000, 30_000, 3600, WeatherBlocksTest::sun);
        log(WIND, -100, 200, 7, hour -> 20 * random.nextDouble());

        Window window = Preparation.prepare(readings.build(), auto);

        assertThat(window.span()).isEqualTo(alone.span());
        assertThat(window.blocks().values()).containsOnlyKeys(AIR_INT, AIR_EXT, Q_INT, SUN, WIND);
        for (Channel channel : List.of(AIR_INT, AIR_EXT, Q_INT)) {
            assertThat(window.blocks().get(channel)).isEqualTo(alone.blocks().get(channel));
        }
        assertThat(window).usingRecursiveComparison().ignoringFields("blocks").isEqualTo(alone);
        assertThat(AverageMethod.of(window.blocks(), auto, List.of()))
                .isEqualTo(AverageMethod.of(alone.blocks(), auto, List.of()));
    }

    @Test
    void aStationThatGoesOnDoesNotMakeAPausedLoggerSilent() {
        for (Channel channel : List.of(AIR_INT, AIR_EXT, Q_INT)) {
            log(channel, 90, 96, 300, hour -> 20 + 0.05 * random.nextGaussian());
        }
        log(SUN, 0, 200, 60, WeatherBlocksTest::sun);

        assertThat(prepare().span()).isEqualTo(Span.of(START, 300, 96 * PER_HOUR));
        assertThat(prepare().faults()).isEmpty();
    }

    @Test
    void weatherAloneIsNoWall() {
        log(SUN, 0, 72, 600, WeatherBlocksTest::sun);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Preparation.prepare(readings.build().weather(), Settings.DEFAULTS))
                .withMessageContaining("none of the wall");
    }

    @Test
    void weatherOfAnotherYearOrOfEachDayIsWarnedOf() {
        log(SUN, -9000, -8000, 3600, WeatherBlocksTest::sun);
        log(WIND, 0, 72, 86_400, hour -> 3 + hour / 24);

        assertThat(prepare().blocks().has(SUN)).isFalse();
        assertThat(prepare().warnings())
                .extracting(Warning::code, Warning::channels)
                .containsExactly(tuple("sparse-channel", List.of(SUN)), tuple("sparse-channel", List.of(WIND)));
    }

    @Test
    void nightsCalmsCloudsAndGustsAreNoFaults() {
        log(SUN, 0, 72, 60, hour -> sun(hour) * (random.nextInt(20) == 0 ? 0.1 : 1));
        log(SUN_ON_WALL, 0, 72, 60, hour -> Math.max(7, sun(hour) == 0 ? 0 : 85 + sun(Math.floor(hour))));
        log(WIND, 0, 72, 60, hour -> hour < 60 ? 0 : random.nextInt(50) == 0 ? 30 : 2);
        log(SKY, 0, 72, 60, hour -> 280 + Math.floor(hour / 3));

        assertThat(prepare().faults()).isEmpty();
    }

    @Test
    void aSensorThatSleepsAtNightIsNotSilentButOneThatStopsIs() {
        for (int day = 0; day < 3; day++) {
            log(SUN, 24 * day + 8, 24 * day + 16, 600, WeatherBlocksTest::sun);
        }
        log(WIND, 0, 30, 600, hour -> 5 * random.nextDouble());

        assertThat(prepare().faults())
                .extracting(Fault::channel, Fault::kind, Fault::ongoing)
                .containsExactly(tuple(WIND, Fault.Kind.SILENT, true));
    }

    @Test
    void impossibleAndFrozenValuesAreLeftOut() {
        log(SUN, 0, 73, 600, hour -> hour >= 34 && hour < 44 ? 123 : sun(hour));
        log(SUN_ON_WALL, 0, 73, 600, hour -> hour < 20 ? sun(hour) : random.nextDouble() - 0.5);
        log(SKY, 0, 73, 600, hour -> hour >= 50 ? 311.5 : 280 + hour);
        log(WIND, 0, 73, 600, hour -> hour == 5 ? 999 : 3 + hour / 10);

        Window window = prepare();

        assertThat(window.faults())
                .extracting(Fault::channel, Fault::kind, Fault::ongoing)
                .containsExactly(
                        tuple(SUN, Fault.Kind.STUCK, false),
                        tuple(SUN_ON_WALL, Fault.Kind.STUCK, true),
                        tuple(SKY, Fault.Kind.STUCK, true),
                        tuple(WIND, Fault.Kind.SPIKE, false));
        assertThat(window.blocks().get(SUN)[36 * PER_HOUR]).isNaN();
        assertThat(window.blocks().get(SUN_ON_WALL)[36 * PER_HOUR]).isNaN();
        assertThat(window.blocks().get(SKY)[60 * PER_HOUR]).isNaN();
        assertThat(window.blocks().get(WIND)[5 * PER_HOUR]).isEqualTo(3.5);
    }

    @ParameterizedTest
    @CsvSource({"52.3, 1", "69.6, 0"})
    void daysWithoutSunAreAFaultExceptInThePolarNight(double latitude, int faults) {
        log(SUN, 0, 73, 3600, hour -> 0);
        Settings settings = Settings.builder().site(new Site(latitude, 19)).build();

        assertThat(Preparation.prepare(readings.build(), settings).faults()).hasSize(faults);
    }

    @Test
    void aHeldValueCountsFromBeforeTheWindowToItsEnd() {
        log(WIND, -5, 100, 36_000, hour -> 1 + hour / 5 + 1);
        Settings settings =
                Settings.builder().hold(Map.of(WIND, Duration.ofHours(12))).build();

        double[] wind = Preparation.prepare(readings.build(), settings).blocks().get(WIND);

        assertThat(List.of(wind[0], wind[5 * PER_HOUR], wind[wind.length - 1])).containsExactly(1.0, 3.0, 15.0);
    }

    @Test
    void aRoomAt68DegreesIsWarnedOfButARoofThatPeaksThereIsNot() {
        log(AIR_INT, 0, 72, 300, hour -> 68 + 0.1 * random.nextGaussian());
        log(Channel.T_EXT, 0, 72, 300, hour -> 28 + sun(hour) / 10 + 0.1 * random.nextGaussian());

        assertThat(prepare().warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("implausible-temperature");
            assertThat(warning.channels()).containsExactly(AIR_INT);
            assertThat(warning.message()).contains("68 °F is 20 °C");
        });
    }

    /** Up from 8:00 to 16:00. */
    private static double sun(double hour) {
        return Math.max(0, Math.rint(800 * (-Math.cos(2 * Math.PI * hour / 24) - 0.5)));
    }

    private void log(Channel channel, double from, double to, int seconds, DoubleUnaryOperator value) {
        for (long second = Math.round(3600 * from); second < 3600 * to; second += seconds) {
            readings.add(channel, START.toEpochMilli() + 1000 * second, value.applyAsDouble(second / 3600.0));
        }
    }

    private Window prepare() {
        return Preparation.prepare(readings.build(), Settings.DEFAULTS);
    }

    private long unknown(Channel channel) {
        return Arrays.stream(prepare().blocks().get(channel))
                .filter(Double::isNaN)
                .count();
    }
}
