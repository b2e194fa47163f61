package io.wallflux.preprocess;

import static io.wallflux.preprocess.PreprocessDriver.NOW;
import static io.wallflux.preprocess.PreprocessDriver.WINTER;
import static io.wallflux.preprocess.PreprocessDriver.days;
import static io.wallflux.preprocess.PreprocessDriver.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A weather station's readings join a wall's windows, and have no say in its time. */
class WeatherTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Duration DAY = Duration.ofDays(1);

    private final PreprocessDriver service = new PreprocessDriver();

    @AfterEach
    void close() {
        service.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void rule3TheLastWindowIsThatOfAnalyzeInAnyOrder(int seed) {
        Readings all = both(days(WINTER, 3), station(WINTER.minus(Duration.ofHours(47)), 9 * 24, HOUR));
        List<Readings> parts = new ArrayList<>();
        for (Instant from = all.first(); !from.isAfter(all.last()); from = from.plus(DAY)) {
            Readings day = all.between(from, from.plus(DAY));
            parts.addAll(seed % 2 == 0 ? List.of(day) : List.of(day.weather(), day.withoutWeather()));
        }
        Collections.shuffle(parts, new Random(seed));

        List<Window> windows = new ArrayList<>();
        for (Readings part : parts) {
            service.send("w", part);
            service.pass(Duration.ofSeconds(seed));
            windows.addAll(service.windows());
            service.restartAfter(Duration.ZERO);
        }
        service.pass(MINUTE);
        windows.addAll(service.windows());

        assertIsOf(windows.get(windows.size() - 1), all);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void monthsOfWeatherAroundACampaignDoNotDisplaceIt(boolean weatherFirst) {
        Readings weather = station(WINTER.minus(Duration.ofDays(60)), 200 * 24, HOUR);
        for (Readings part : weatherFirst ? List.of(weather, days(WINTER, 3)) : List.of(days(WINTER, 3), weather)) {
            service.send("w", part);
            service.settle();
        }

        assertIsOf(service.lastWindow(), both(days(WINTER, 3), weather));
        assertThat(service.rejected()).isEmpty();
        assertThat(service.stored("w", weather.first(), NOW, false).weather().count())
                .isEqualTo(weather.count());
    }

    @Test
    void aRollingWindowInterpolatesFromBeforeItsStart() {
        Readings weather = station(WINTER.plus(Duration.ofMinutes(20)), 12 * 24, HOUR);
        service.send("w", both(days(WINTER, 12), weather));
        service.settle();

        Window window = service.lastWindow();
        assertIsOf(window, both(days(WINTER.plus(Duration.ofDays(5)), 7), weather));
        assertThat(window.blocks().get(Channel.WIND)[0]).isNotNaN();
        assertThat(service.rejected()).isEmpty();
    }

    @Test
    void lateWeatherCorrectsTheWindowOnceAndARepeatDoesNot() {
        service.send("w", days(WINTER, 1));
        service.settle();
        service.windows();
        service.pass(Duration.ofDays(40));

        for (int windows : new int[] {1, 0}) {
            service.send("w", station(WINTER, 30, HOUR));
            service.settle();
            assertThat(service.windows())
                    .hasSize(windows)
                    .allMatch(window -> window.blocks().has(Channel.SKY));
        }
    }

    @Test
    void aStationAddsNoWindowsToALiveWallAndNoneOnceItHasStopped() {
        for (int minute = 0; minute < 6 * 60; minute++) {
            service.send("w", row(service.now));
            service.pass(Duration.ofSeconds(20));
            service.send("w", station(service.now, 1, MINUTE));
            service.pass(Duration.ofSeconds(40));
        }
        assertThat(service.windows()).hasSize(6);
        service.pass(Duration.ofMinutes(5));
        assertThat(service.lastWindow().span().end()).isEqualTo(NOW.plus(Duration.ofHours(6)));

        for (int minute = 0; minute < 6 * 60; minute++) {
            service.send("w", station(service.now, 1, MINUTE));
            service.pass(MINUTE);
        }

        assertThat(service.windows()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rule7AStationKeepsNoWallFromExpiring(boolean hadReadings) {
        if (hadReadings) {
            service.send("w", days(WINTER, 1));
            service.settle();
            service.windows();
        }
        for (int day = 0; day < 400; day++) {
            service.send("w", station(service.now, 1, HOUR));
            service.pass(DAY);
        }
        service.settle();

        assertThat(service.windows()).isEmpty();
        assertThat(service.stored(PreprocessTopology.SUMMARIES)).isEmpty();
        // Only the list of the newest window's segments is left.
        assertThat(service.stored(PreprocessTopology.CHUNKS).keySet())
                .isEqualTo(hadReadings ? Set.of(StageTopology.key("w\3")) : Set.of());
    }

    @Test
    void rule7DeletingAWallClearsItsWeather() {
        service.send("w", station(WINTER, 24, HOUR));
        assertThat(service.stored(PreprocessTopology.CHUNKS)).hasSize(24);

        service.send("w", new ReadingsMessage.Deleted());

        assertThat(service.stored(PreprocessTopology.CHUNKS)).isEmpty();
    }

    /** Sky and wind whose values depend on the time alone. */
    @Test
    void weatherInTheWallsOwnRowsIsKeptAndALaterValueReplacesOneThatStillWaits() {
        Instant live = WINTER.plus(DAY);
        Readings before = both(days(WINTER, 1), station(WINTER, 24, HOUR));
        service.send("w", before);
        service.settle();
        Instant last = live.plus(MINUTE.multipliedBy(99));
        for (Instant time = live; !time.isAfter(last); time = time.plus(MINUTE)) {
            service.send("w", both(PreprocessDriver.row(time), station(time, 1, MINUTE)));
            service.pass(MINUTE);
        }
        service.send("w", PreprocessDriver.one(Channel.WIND, last, 9));
        service.pass(HOUR);

        Readings rows =
                both(PreprocessDriver.readings(live, MINUTE.multipliedBy(100), MINUTE), station(live, 100, MINUTE));
        rows.traces().get(Channel.WIND).values()[99] = 9;
        assertIsOf(service.lastWindow(), Traces.joined(List.of(before, rows)));
    }

    private static Readings station(Instant from, int count, Duration interval) {
        Readings.Builder readings = Readings.builder();
        for (int i = 0; i < count; i++) {
            long time = from.toEpochMilli() + i * interval.toMillis();
            readings.add(Channel.SKY, time, 280 + 40 * Math.sin(time / 2e7));
            readings.add(Channel.WIND, time, 4 + 3 * Math.sin(time / 9e6));
        }
        return readings.build();
    }

    private static Readings both(Readings wall, Readings weather) {
        return Traces.joined(List.of(wall, weather));
    }

    private static void assertIsOf(Window window, Readings readings) {
        Window expected = Preparation.prepare(readings, Settings.DEFAULTS);
        assertThat(window.span()).isEqualTo(expected.span());
        assertThat(window.blocks().values()).containsKeys(Channel.SKY, Channel.WIND);
        assertThat(new WindowMessage(StreamSettings.DEFAULTS, window).encode())
                .isEqualTo(new WindowMessage(StreamSettings.DEFAULTS, expected).encode());
    }
}
