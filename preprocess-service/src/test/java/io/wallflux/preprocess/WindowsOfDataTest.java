package io.wallflux.preprocess;

import static io.wallflux.preprocess.PreprocessDriver.NOW;
import static io.wallflux.preprocess.PreprocessDriver.WINTER;
import static io.wallflux.preprocess.PreprocessDriver.days;
import static io.wallflux.preprocess.PreprocessDriver.one;
import static io.wallflux.preprocess.PreprocessDriver.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a window holds. The expected one is prepared directly from the readings, as {@code analyze} does. */
class WindowsOfDataTest {
    private final PreprocessDriver service = new PreprocessDriver();

    @AfterEach
    void close() {
        service.close();
    }

    @Test
    void rule1EachWallOfAPartitionHasItsOwnTime(@TempDir Path directory) {
        try (PreprocessDriver disk = PreprocessDriver.onDisk(directory)) {
            Instant yesterday = NOW.minus(Duration.ofDays(1));
            disk.send("now", days(yesterday, 1));
            disk.send("then", days(WINTER, 1));
            disk.settle();

            Map<String, Window> newest = new HashMap<>();
            disk.output(Topic.WINDOWS).forEach(record -> {
                assertThat(record.getRecordTime())
                        .as("the timestamp that retention goes by")
                        .isBetween(NOW, disk.now);
                newest.put(record.key(), WindowMessage.decode(record.value()).window());
            });
            assertIsOf(newest.get("now"), days(yesterday, 1));
            assertIsOf(newest.get("then"), days(WINTER, 1));
            assertThat(disk.rejected()).isEmpty();
        }
    }

    @Test
    void rule2AResentReadingChangesNothing() {
        service.send("w", days(WINTER, 9));
        service.settle();
        service.windows();
        Map<Bytes, byte[]> before = service.stored(PreprocessTopology.SUMMARIES);

        service.send("w", days(WINTER, 9));
        service.send("w", row(WINTER.plus(Duration.ofDays(5))));
        service.pass(Duration.ofHours(3));

        assertThat(service.windows()).isEmpty();
        assertThat(service.stored(PreprocessTopology.SUMMARIES).get(StageTopology.key("w")))
                .isEqualTo(before.get(StageTopology.key("w")));
    }

    @Test
    void rule2ANewValueReplacesTheOldAndALateReadingCorrectsTheWindow() {
        service.send("w", days(WINTER, 1));
        service.settle();
        service.windows();

        service.send("w", one(Channel.Q_INT, WINTER.plusSeconds(600), 29));
        service.send("w", one(Channel.Q_INT, WINTER.plusSeconds(900), 29));
        service.send("w", one(Channel.Q_INT, WINTER.plusSeconds(960), 30));
        service.settle();

        assertThat(service.windows()).singleElement().satisfies(window -> {
            assertThat(window.blocks().get(Channel.Q_INT)[2]).isEqualTo(29);
            assertThat(window.span().samples()).isEqualTo(288);
        });
    }

    @Test
    void rule2ChannelsMayArriveApartAndAtDifferentRates() {
        Map<Channel, Trace> traces = new EnumMap<>(days(WINTER, 2).traces());
        traces.put(
                Channel.T_EXT,
                PreprocessDriver.readings(WINTER, Duration.ofDays(2), Duration.ofMinutes(30))
                        .traces()
                        .get(Channel.T_EXT));

        traces.forEach((channel, trace) -> {
            service.send("w", new Readings(Map.of(channel, trace)));
            service.settle();
        });

        assertIsOf(service.lastWindow(), new Readings(traces));
    }

    @ParameterizedTest
    @ValueSource(strings = {"one batch", "in order", "newest first", "shuffled", "shuffled with pauses and restarts"})
    void rule5TheFinalWindowDependsOnTheDataAlone(String order) {
        Duration interval = Duration.ofMinutes(20);
        Readings all = PreprocessDriver.readings(WINTER, Duration.ofDays(16).plusMinutes(50), interval);
        List<Readings> parts = new ArrayList<>();
        for (long time : all.traces().get(Channel.T_INT).millis()) {
            parts.add(row(Instant.ofEpochMilli(time)));
        }
        if (order.equals("newest first")) {
            Collections.reverse(parts);
        } else if (order.startsWith("shuffled")) {
            parts.addAll(List.copyOf(parts.subList(700, 900)));
            Collections.shuffle(parts, new Random(order.length()));
        } else if (order.equals("one batch")) {
            parts = List.of(all);
        }

        for (int i = 0; i < parts.size(); i++) {
            service.send("w", parts.get(i));
            if (order.endsWith("restarts") && i % 400 == 1) {
                service.restartAfter(Duration.ofSeconds(10));
                service.settle();
            }
        }
        service.settle();

        Instant end = WINTER.plus(Duration.ofDays(16).plusMinutes(45));
        assertIsOf(service.lastWindow(), all.between(end.minus(Duration.ofDays(7)), end));
    }

    @ParameterizedTest
    @ValueSource(ints = {-3000, -9, 5, 200})
    void oneStrayReadingDoesNotWreckAWallWhetherItComesFirstOrLast(int daysAway) {
        Readings stray = row(WINTER.plus(Duration.ofDays(daysAway)));
        service.send("first", stray);
        service.settle();
        service.send("first", days(WINTER, 3));
        service.settle();
        Window first = service.lastWindow();
        service.send("last", days(WINTER, 3));
        service.send("last", stray);
        service.settle();

        for (Window window : List.of(first, service.lastWindow())) {
            assertThat(window.blocks())
                    .usingRecursiveComparison()
                    .isEqualTo(prepared(days(WINTER, 3)).blocks());
            assertThat(window.warnings().stream()
                            .anyMatch(warning -> warning.code().equals("stray-reading")))
                    .isEqualTo(daysAway > 0);
        }
    }

    @Test
    void aNewCampaignMonthsLaterFollowsTheLastWindowOfTheOld() {
        Instant autumn = WINTER.plus(Duration.ofDays(270));
        service.send("w", days(WINTER, 2));
        service.stream("w", autumn, 330, Duration.ZERO);
        service.settle();

        List<Window> windows = service.windows();
        assertIsOf(windows.get(windows.size() - 2), days(WINTER, 2));
        assertIsOf(
                windows.get(windows.size() - 1),
                PreprocessDriver.readings(autumn, Duration.ofMinutes(330), Duration.ofMinutes(1)));
        assertThat(service.rejected()).isEmpty();
    }

    @Test
    void changedSettingsGiveANewWindowAndTheSameOnesDoNot() {
        Settings coarse = Settings.builder().step(Duration.ofMinutes(30)).build();
        StreamSettings streamSettings = new StreamSettings(coarse, Duration.ofDays(2), Duration.ofHours(1), 0.3);
        service.send("w", days(WINTER, 3));
        service.settle();
        service.windows();

        for (int i = 0; i < 2; i++) {
            service.send("w", new ReadingsMessage.Defined(streamSettings));
            service.settle();
        }

        assertThat(service.output(Topic.WINDOWS))
                .singleElement()
                .satisfies(record -> assertThat(WindowMessage.decode(record.value()))
                        .usingRecursiveComparison()
                        .isEqualTo(new WindowMessage(
                                streamSettings,
                                Preparation.prepare(days(WINTER.plus(Duration.ofDays(1)), 2), coarse))));
    }

    @Test
    void aStepChosenFromTheDataIsTheOneThatAnalyzeChooses() {
        Settings auto = Settings.builder().step(null).build();
        Readings readings =
                PreprocessDriver.readings(WINTER.plusSeconds(420), Duration.ofHours(20), Duration.ofMinutes(1));
        service.send(
                "w",
                new ReadingsMessage.Defined(new StreamSettings(auto, Duration.ofDays(7), Duration.ofHours(1), null)));
        service.send("w", readings);
        service.settle();

        assertThat(service.lastWindow()).usingRecursiveComparison().isEqualTo(Preparation.prepare(readings, auto));
    }

    private static Window prepared(Readings readings) {
        return Preparation.prepare(readings, Settings.DEFAULTS);
    }

    private static void assertIsOf(Window window, Readings readings) {
        Window expected = prepared(readings);
        assertThat(window.span()).isEqualTo(expected.span());
        assertThat(new WindowMessage(StreamSettings.DEFAULTS, window).encode())
                .isEqualTo(new WindowMessage(StreamSettings.DEFAULTS, expected).encode());
    }
}
