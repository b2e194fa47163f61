package io.wallflux.preprocess;

import static io.wallflux.preprocess.Rig.NOW;
import static io.wallflux.preprocess.Rig.WINTER;
import static io.wallflux.preprocess.Rig.days;
import static io.wallflux.preprocess.Rig.one;
import static io.wallflux.preprocess.Rig.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.Terms;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When windows go out, and when none does. */
class WindowsInTimeTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Rig rig = new Rig();

    @AfterEach
    void close() {
        rig.close();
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
        rig.stream(wall, start, 60, pause);
        rig.windows();

        rig.stream(wall, start.plus(Duration.ofHours(1)), 5 * 60, pause);

        List<Window> windows = rig.windows();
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
            rig.send("w", Rig.readings(rig.now.minusSeconds(120), Duration.ofMinutes(3), MINUTE));
            rig.pass(Duration.ofSeconds(5));
            rig.send("w", one(Channel.Q_EXT, rig.now.minus(Duration.ofMinutes(20)), 25 + minute % 7));
            rig.pass(Duration.ofSeconds(55));
            if (minute == 59) {
                rig.windows();
            }
        }

        assertThat(rig.windows()).hasSize(3);
    }

    @Test
    void rule3TheHoursOfAFleetAreSpreadEvenly() {
        Timetable timetable = Timetable.of(Terms.DEFAULTS);
        int[] dueInMinute = new int[60];
        for (int i = 0; i < 6000; i++) {
            for (int minute = 0; minute < 60; minute++) {
                long time = NOW.toEpochMilli() + minute * 60_000L;
                if (timetable.hourOf("wall-" + i, time + 60_000) > timetable.hourOf("wall-" + i, time)) {
                    dueInMinute[minute]++;
                }
            }
        }

        assertThat(Arrays.stream(dueInMinute).sum()).isEqualTo(6000);
        assertThat(Arrays.stream(dueInMinute).max().orElseThrow()).isLessThan(140);
    }

    @Test
    void rule3AnUploadThatEndsNowGetsItsWindowWithinSecondsAndThenTheWallIsLive() {
        rig.send("w", days(NOW.minus(Duration.ofDays(9)), 9));
        rig.settle();

        assertThat(rig.lastWindow().span()).isEqualTo(Span.of(NOW.minus(Duration.ofDays(7)), 300, 2016));
        rig.stream("w", NOW, 120, MINUTE);
        assertThat(rig.windows()).hasSize(2);
    }

    @Test
    void rule3ReadingsEverySecondDoNotPutOffAnUploadsWindowOrACorrection() {
        rig.send("w", days(NOW.minus(Duration.ofDays(2)), 2));
        everySecond(6);
        assertThat(rig.lastWindow().span().end()).isEqualTo(NOW.plusSeconds(300));

        rig.send("w", one(Channel.Q_INT, NOW.minusSeconds(3000), 31));
        everySecond(4);
        assertThat(rig.windows()).hasSize(1);
    }

    @Test
    void rule1AWallThatGoesQuietGetsItsLastWindowOnceEvenAcrossARestart() {
        rig.stream("w", NOW, 93, MINUTE);
        rig.restartAfter(Duration.ofSeconds(30));
        rig.pass(MINUTE);
        assertThat(rig.windows()).isEmpty();

        rig.pass(Duration.ofMinutes(3));
        assertThat(rig.windows()).singleElement().extracting(Window::span).isEqualTo(Span.of(NOW, 300, 19));
        rig.pass(Duration.ofDays(1));
        assertThat(rig.windows()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"30, true", "5, false"})
    void rule4ABacklogGivesAWindowADayAndThenTheNewest(int days, boolean oneBatch) {
        Readings backlog = Rig.readings(WINTER, Duration.ofDays(days), Duration.ofMinutes(10));
        if (oneBatch) {
            rig.send("w", backlog);
        } else {
            for (long time : backlog.traces().get(Channel.T_INT).millis()) {
                rig.send("w", row(Instant.ofEpochMilli(time)));
            }
        }
        rig.settle();

        List<Window> windows = rig.windows();
        assertThat(windows).hasSizeBetween(days, days + 3);
        assertThat(windows.get(windows.size() - 1).span().end())
                .isEqualTo(backlog.last().plusSeconds(300));
        assertThat(rig.rejected()).isEmpty();
    }

    @Test
    void rule4AServiceThatWasDownSkipsTheHoursItMissedAndTakesNoWallForQuiet() {
        rig.stream("w", NOW, 10, MINUTE);
        Instant stopped = rig.now;
        rig.restartAfter(Duration.ofHours(6));

        for (Instant time = stopped; time.isBefore(rig.now); time = time.plus(MINUTE)) {
            rig.send("w", new ReadingsMessage.Batch(row(time)).encode(), time);
            rig.pass(Duration.ofMillis(500));
        }

        List<Window> windows = rig.windows();
        assertThat(windows).hasSizeBetween(1, 3);
        assertThat(windows.get(windows.size() - 1).span().end()).isAfter(rig.now.minus(Duration.ofMinutes(15)));
    }

    @Test
    void rule8ABatchThatSpansYearsOrAFleetThatFallsDueAtOnceIsBoundedWork() {
        rig.send(
                "sparse",
                Rig.readings(WINTER.minus(Duration.ofDays(4000)), Duration.ofDays(4000), Duration.ofHours(12)));
        assertThat(rig.windows()).hasSizeLessThanOrEqualTo(64);

        for (int i = 0; i < 2000; i++) {
            rig.send("wall-" + i, row(WINTER));
        }
        rig.settle();
        int atOnce = rig.output(Topic.WINDOWS).size();
        rig.settle();

        assertThat(atOnce).isBetween(1, 1500);
        assertThat(atOnce + rig.output(Topic.WINDOWS).size()).isEqualTo(2001);
    }

    @Test
    void rule8AnOutageUpstreamDoesNotFloodInferenceNorDelayAnUpload() {
        for (int minute = 0; minute < 5; minute++) {
            for (int i = 0; i < 100; i++) {
                rig.send("wall-" + i, row(rig.now));
            }
            rig.pass(MINUTE);
        }
        rig.windows();

        rig.send("upload", Rig.readings(WINTER, Duration.ofMinutes(30), MINUTE));
        rig.pass(Duration.ofMinutes(10));
        assertThat(rig.windows()).hasSize(5).first().extracting(Window::span).isEqualTo(Span.of(WINTER, 300, 6));

        for (int tick = 0; tick < 25; tick++) {
            rig.pass(Duration.ofMillis(500));
        }
        assertThat(rig.windows()).hasSizeBetween(90, 96);
    }

    private void everySecond(int seconds) {
        for (int i = 0; i < seconds; i++) {
            rig.send("w", row(rig.now));
            rig.pass(Duration.ofSeconds(1));
        }
    }
}
