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
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When windows go out, and when none does. */
class WindowsInTimeTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final PreprocessDriver service = new PreprocessDriver();

    @AfterEach
    void close() {
        service.close();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "live, 0, PT1M",
        "a logger five hours slow, 5, PT1M",
        "a clock 10 times as fast, 99, PT6S",
        "a clock 600 times as fast, 99, PT0.1S"
    })
    void rule3ALiveWallWaitsForItsHourAndGetsEveryOne(String wall, int hoursAgo, Duration pause) {
        Instant start = NOW.minus(Duration.ofHours(hoursAgo));
        service.stream(wall, start, 60, pause);
        service.windows();

        service.stream(wall, start.plus(Duration.ofHours(1)), 5 * 60, pause);

        List<Window> windows = service.windows();
        assertThat(windows).hasSize(5);
        for (int i = 1; i < 5; i++) {
            assertThat(windows.get(i).span().end())
                    .isEqualTo(windows.get(i - 1).span().end().plus(Duration.ofHours(1)));
            assertThat(windows.get(i).span().end().getEpochSecond() % 300).isZero();
        }
    }

    @Test
    void rule3ALaggingChannelAndOverlappingResendsCauseNoWindowsOfTheirOwn() {
        for (int minute = 0; minute < 4 * 60; minute++) {
            service.send("w", PreprocessDriver.readings(service.now.minusSeconds(120), Duration.ofMinutes(3), MINUTE));
            service.pass(Duration.ofSeconds(5));
            service.send("w", one(Channel.Q_EXT, service.now.minus(Duration.ofMinutes(20)), 25 + minute % 7));
            service.pass(Duration.ofSeconds(55));
            if (minute == 59) {
                service.windows();
            }
        }

        assertThat(service.windows()).hasSize(3);
    }

    @Test
    void rule3TheHoursOfAFleetAreSpreadEvenly() {
        WindowSchedule schedule = WindowSchedule.of(StreamSettings.DEFAULTS);
        int[] dueInMinute = new int[60];
        for (int i = 0; i < 6000; i++) {
            for (int minute = 0; minute < 60; minute++) {
                long time = NOW.toEpochMilli() + minute * 60_000L;
                if (schedule.intervalOf("wall-" + i, time + 60_000) > schedule.intervalOf("wall-" + i, time)) {
                    dueInMinute[minute]++;
                }
            }
        }

        assertThat(Arrays.stream(dueInMinute).sum()).isEqualTo(6000);
        assertThat(Arrays.stream(dueInMinute).max().orElseThrow()).isLessThan(140);
    }

    @Test
    void rule3AnUploadThatEndsNowGetsItsWindowWithinSecondsAndThenTheWallIsLive() {
        service.send("w", days(NOW.minus(Duration.ofDays(9)), 9));
        service.settle();

        assertThat(service.lastWindow().span()).isEqualTo(Span.of(NOW.minus(Duration.ofDays(7)), 300, 2016));
        service.stream("w", NOW, 120, MINUTE);
        assertThat(service.windows()).hasSize(2);
    }

    @Test
    void rule3ReadingsEverySecondDoNotPutOffAnUploadsWindowOrACorrection() {
        service.send("w", days(NOW.minus(Duration.ofDays(2)), 2));
        everySecond(6);
        assertThat(service.lastWindow().span().end()).isEqualTo(NOW.plusSeconds(300));

        service.send("w", one(Channel.Q_INT, NOW.minusSeconds(3000), 31));
        everySecond(4);
        assertThat(service.windows()).hasSize(1);
    }

    @Test
    void rule1AWallThatGoesQuietGetsItsLastWindowOnceEvenAcrossARestart() {
        service.stream("w", NOW, 93, MINUTE);
        service.restartAfter(Duration.ofSeconds(30));
        service.pass(MINUTE);
        assertThat(service.windows()).isEmpty();

        service.pass(Duration.ofMinutes(3));
        assertThat(service.windows()).singleElement().extracting(Window::span).isEqualTo(Span.of(NOW, 300, 19));
        service.pass(Duration.ofDays(1));
        assertThat(service.windows()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"30, true", "5, false"})
    void rule4ABacklogGivesAWindowADayAndThenTheNewest(int days, boolean oneBatch) {
        Readings backlog = PreprocessDriver.readings(WINTER, Duration.ofDays(days), Duration.ofMinutes(10));
        if (oneBatch) {
            service.send("w", backlog);
        } else {
            for (long time : backlog.traces().get(Channel.T_INT).millis()) {
                service.send("w", row(Instant.ofEpochMilli(time)));
            }
        }
        service.settle();

        List<Window> windows = service.windows();
        assertThat(windows).hasSizeBetween(days, days + 3);
        assertThat(windows.get(windows.size() - 1).span().end())
                .isEqualTo(backlog.last().plusSeconds(300));
        assertThat(service.rejected()).isEmpty();
    }

    @Test
    void rule4AServiceThatWasDownSkipsTheHoursItMissedAndTakesNoWallForQuiet() {
        service.stream("w", NOW, 10, MINUTE);
        Instant stopped = service.now;
        service.restartAfter(Duration.ofHours(6));

        for (Instant time = stopped; time.isBefore(service.now); time = time.plus(MINUTE)) {
            service.send("w", new ReadingsMessage.Batch(row(time)).encode(), time);
            service.pass(Duration.ofMillis(500));
        }

        List<Window> windows = service.windows();
        assertThat(windows).hasSizeBetween(1, 3);
        assertThat(windows.get(windows.size() - 1).span().end()).isAfter(service.now.minus(Duration.ofMinutes(15)));
    }

    @Test
    void rule8ABatchThatSpansYearsOrAFleetThatFallsDueAtOnceIsBoundedWork() {
        service.send(
                "sparse",
                PreprocessDriver.readings(
                        WINTER.minus(Duration.ofDays(4000)), Duration.ofDays(4000), Duration.ofHours(12)));
        service.pass(Duration.ofMillis(500));
        assertThat(service.windows()).hasSizeBetween(1, 4);

        for (int i = 0; i < 2000; i++) {
            service.send("wall-" + i, row(WINTER));
        }
        service.pass(Duration.ofSeconds(3));
        int atOnce = (int) service.output(Topic.WINDOWS).stream()
                .filter(record -> !record.key().equals("sparse"))
                .count();
        service.pass(Duration.ofMillis(500));

        assertThat(atOnce).isBetween(1, 1500);
        for (int tick = 0; tick < 3; tick++) {
            service.pass(Duration.ofMillis(500));
        }
        assertThat(service.output(Topic.WINDOWS))
                .filteredOn(record -> !record.key().equals("sparse"))
                .hasSize(2000 - atOnce);
    }

    @Test
    void rule8LiveWallsBeyondOneTicksWorkGetTheirWindowsWithTheNextReading() {
        WindowSchedule schedule = WindowSchedule.of(StreamSettings.DEFAULTS);
        long first = NOW.toEpochMilli();
        List<String> walls = Stream.iterate(0, i -> i + 1)
                .map(i -> "wall-" + i)
                .filter(wall -> schedule.intervalOf(wall, first + 60_000) > schedule.intervalOf(wall, first))
                .limit(1000)
                .toList();
        List<List<String>> sentInMinute = new ArrayList<>();

        for (int minute = 0; minute < 4; minute++) {
            walls.forEach(wall -> service.send(wall, row(service.now)));
            service.pass(MINUTE);
            sentInMinute.add(
                    service.output(Topic.WINDOWS).stream().map(TestRecord::key).toList());
        }

        assertThat(sentInMinute).map(List::isEmpty).containsExactly(true, false, false, true);
        assertThat(sentInMinute.stream().flatMap(List::stream)).containsExactlyElementsOf(walls);
    }

    @Test
    void rule8AnOutageUpstreamDoesNotFloodInferenceNorDelayAnUpload() {
        for (int minute = 0; minute < 5; minute++) {
            for (int i = 0; i < 100; i++) {
                service.send("wall-" + i, row(service.now));
            }
            service.pass(MINUTE);
        }
        service.windows();

        service.send("upload", PreprocessDriver.readings(WINTER, Duration.ofMinutes(30), MINUTE));
        service.pass(Duration.ofMinutes(10));
        assertThat(service.windows())
                .hasSize(5)
                .first()
                .extracting(Window::span)
                .isEqualTo(Span.of(WINTER, 300, 6));

        for (int tick = 0; tick < 25; tick++) {
            service.pass(Duration.ofMillis(500));
        }
        assertThat(service.windows()).hasSizeBetween(90, 96);
    }

    private void everySecond(int seconds) {
        for (int i = 0; i < seconds; i++) {
            service.send("w", row(service.now));
            service.pass(Duration.ofSeconds(1));
        }
    }
}
