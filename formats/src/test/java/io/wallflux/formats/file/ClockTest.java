package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.formats.file.Samples.rows;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.file.Samples.Result;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Date orders, zones, daylight saving and clocks that go wrong. */
class ClockTest {
    private static final String HEADER = "time,t_int\n";
    private static final String ISO = "yyyy-MM-dd HH:mm:ss";

    private static List<Instant> times(String start, int minutes, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Instant.parse(start).plusSeconds(60L * minutes * i))
                .toList();
    }

    /** Rows whose values rise with true time, so that a row in the wrong place shows. */
    private static List<String> lines(List<Instant> times, String zone, String pattern) {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneId.of(zone));
        return new ArrayList<>(IntStream.range(0, times.size())
                .mapToObj(i -> format.format(times.get(i)) + "," + (10 + i / 64.0))
                .toList());
    }

    private static String file(List<String> lines) {
        return HEADER + String.join("\n", lines) + "\n";
    }

    @ParameterizedTest
    @CsvSource({
        "Europe/London, 2025-10-25T22:00:00Z, 5", "Europe/Berlin, 2025-10-25T22:00:00Z, 30",
                "Europe/Berlin, 2025-10-25T12:00:00Z, 60",
        "America/New_York, 2025-11-02T03:07:00Z, 10", "Australia/Lord_Howe, 2025-04-05T13:00:00Z, 5",
                "Europe/London, 2025-10-26T01:20:00Z, 10",
        "Europe/London, 2025-10-26T00:20:00Z, 10", "Europe/London, 2026-03-28T22:00:00Z, 5",
                "America/New_York, 2026-03-08T01:00:00Z, 60"
    })
    void bothChangesOfDaylightSavingLeaveNoTraceInEitherRowOrder(String zone, String start, int minutes) {
        List<Instant> times = times(start, minutes, 60);
        List<String> lines = lines(times, zone, ISO);
        for (int pass = 0; pass < 2; pass++) {
            Result result = read(file(lines), "zone " + zone);

            assertThat(result.times(T_INT)).isEqualTo(times);
            assertThat(result.values(T_INT)).isSorted();
            assertThat(result.skipped()).isEmpty();
            Collections.reverse(lines);
        }
    }

    @Test
    void aRepeatedHourSortedByLocalTimeIsParted() {
        List<Instant> times = times("2025-10-25T22:00:00Z", 10, 40);
        List<String> lines = lines(times, "Europe/London", ISO);
        Collections.sort(lines);

        assertThat(read(file(lines), "zone Europe/London").times(T_INT)).isEqualTo(times);
    }

    @Test
    void aRepeatedHourInShuffledRowsIsSkipped() {
        List<String> lines = lines(times("2025-10-25T22:00:00Z", 10, 40), "Europe/London", ISO);
        Collections.shuffle(lines, new Random(1));

        Result result = read(file(lines), "zone Europe/London");

        assertThat(result.skipped()).isEqualTo(Map.of("ambiguous-time", 12L));
        assertThat(result.values(T_INT)).hasSize(28).isSorted();
    }

    @Test
    void daylightSavingWithoutAZoneIsPointedOut() {
        assertThat(refusal(file(lines(times("2025-11-02T03:00:00Z", 5, 90), "America/Chicago", ISO))))
                .hasMessageContainingAll("goes back an hour at line 50", "--zone America/New_York");
        assertThat(read(file(lines(times("2026-03-28T22:00:00Z", 5, 90), "Europe/London", ISO)))
                        .assumptions())
                .contains("An hour is missing at line 38", "--zone Europe/London", "UTC was assumed");
    }

    @Test
    void aLoggerThatIgnoresDaylightSavingNeedsItsOffset() {
        String spring = file(lines(times("2026-03-28T22:00:00Z", 5, 90), "+01:00", ISO));
        String autumn = file(lines(times("2025-10-25T22:00:00Z", 5, 90), "+02:00", ISO));

        assertThat(refusal(spring, "zone Europe/Berlin")).hasMessageContainingAll("does not exist", "--zone +01:00");
        assertThat(read(autumn, "zone Europe/Berlin").assumptions()).contains("stands only once");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"Date Time, GMT-04:00\",t_int | 16:00", "Time (UTC+5:30),t_int | 06:30", "time_utc,t_int | 12:00",
                "Date-Time (EST/EDT),t_int | 16:00", "Time [Europe/Paris],t_int | 10:00",
                        "Time zone: Asia/Tokyo~time,t_int | 03:00"
            })
    void theHeaderMayStateTheZone(String header, String utc) {
        Result result = read(header.replace('~', '\n') + "\n2026-07-01 12:00,18\n");

        assertThat(result.summary().first()).isEqualTo("2026-07-01T" + utc + ":00Z");
        assertThat(result.assumptions()).doesNotContain("UTC was assumed");
    }

    @Test
    void anUncertainAbbreviationNeedsAZone() {
        String file = HEADER + "2026-07-01 12:00 IST,18\n";

        assertThat(refusal(file)).hasMessageContainingAll("'IST'", "--zone");
        assertThat(read(file, "zone Europe/Dublin").summary().first()).isEqualTo("2026-07-01T11:00:00Z");
    }

    @Test
    void aDateThatCouldBeEitherNeedsItsOrder() {
        String file = HEADER + "03/04/2026 10:00,18\n03/04/2026 10:10,19\n";

        assertThat(refusal(file))
                .hasMessageContainingAll("'03/04/2026 10:00' on line 2", "--date-order dmy or --date-order mdy");
        assertThat(read(file, "date-order dmy").summary().first()).isEqualTo("2026-04-03T10:00:00Z");
        assertThat(read(file, "date-order MDY").summary().first()).isEqualTo("2026-03-04T10:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "dd/MM/yyyy HH:mm",
        "MM/dd/yyyy HH:mm",
        "M/d/yy h:mm a",
        "dd.MM.yy HH:mm",
        "yy-MM-dd HH:mm",
        "ddMMMyy HH:mm"
    })
    void midnightShowsTheOrder(String pattern) {
        List<Instant> times = times("2026-04-03T20:00:00Z", 30, 20);

        assertThat(read(file(lines(times, "UTC", pattern))).times(T_INT)).isEqualTo(times);
    }

    @Test
    void oneDamagedDateDoesNotDecideTheOrder() {
        List<String> lines = lines(times("2026-03-04T01:00:00Z", 1, 200), "UTC", "MM/dd/yyyy HH:mm");
        lines.set(70, "33/04/2026 02:10,18");
        lines.set(80, "13/04/2026 02:20,18");

        assertThat(refusal(file(lines))).hasMessageContaining("--date-order");
    }

    @Test
    void datesThatASpreadsheetHasPartlySwappedAreRefused() {
        assertThat(refusal(HEADER + "2026-11-01 23:00,18\n2026-12-01 23:00,18\n13/01/2026 00:00,18\n"))
                .hasMessageContaining("swapped day and month");
        assertThat(refusal(HEADER + "13/01/2026 00:00,18\n01/14/2026 00:00,18\n"))
                .hasMessageContaining("mix two orders");
    }

    @Test
    void dateAndTimeMayStandApart() {
        for (String file : List.of(
                "Time,t_int,Date\n21:05,18,2026-01-13\n",
                "Date,Time,AM/PM,t_int\n1/13/2026,9:05:00,PM,18\n",
                "Date;Time;t_int\n13.01.2026;21.05.00;18\n",
                "Date,Time,t_int\n2026-01-13 00:00:00,21:05:00,18\n",
                "date,time,tz,t_int\n20260113,2205,+01:00,18\n",
                "Date,Time,t_int\n46035,21:05,18\n",
                "date      time   t_int (C)\n2026-01-13 21:05   18\n")) {
            assertThat(read(file).times(T_INT)).as(file).containsExactly(Instant.parse("2026-01-13T21:05:00Z"));
        }
    }

    @Test
    void elapsedSecondsAreNoDates() {
        assertThat(refusal("millis,t_int\n" + rows(50, i -> (400_000_000 + 60_000 * i) + ",18")))
                .hasMessageContaining("--map time=millis");
        assertThat(refusal(HEADER + rows(50, i -> 60 * i + ",18"))).hasMessageContaining("--start");
        assertThat(refusal(HEADER + rows(50, i -> (43_200 + 60 * i) + ",18")))
                .hasMessageContaining("tell no date and time");
    }

    @Test
    void twoColumnsOfDifferentTimesNeedAChoice() {
        String file = "start,end,t_int\n2026-01-13 09:00,2026-01-13 09:10,18\n";

        assertThat(refusal(file)).hasMessageContaining("--map time=start");
        assertThat(read(file, "map time=end").summary().first()).isEqualTo("2026-01-13T09:10:00Z");
    }

    @Test
    void rowsFromBeforeAClockWasSetBackGiveWay() {
        List<String> lines = lines(times("2026-01-13T09:00:00Z", 1, 200), "UTC", ISO);
        lines.addAll(100, List.of("2026-01-13 11:00:30,40", "2026-01-13 11:01:30,40"));
        lines.add(150, "2025-01-13 11:30:00,40");
        lines.addAll(0, List.of("2000-01-01 00:00:00,40", "2000-01-01 00:01:00,40"));

        Result result = read(file(lines));

        assertThat(result.values(T_INT)).hasSize(200).doesNotContain(40.0);
        assertThat(result.skipped()).isEqualTo(Map.of("clock-jump", 5L));
    }

    @Test
    void aFileFromAClockThatWasNeverSetIsRefused() {
        assertThat(refusal(HEADER + "1970-01-01 00:10,18\n")).hasMessageContaining("the clock was wrong");
    }

    @Test
    void overlappingDownloadsAndLateRowsAreNoJumps() {
        List<Instant> times = times("2026-01-13T09:00:00Z", 1, 200);
        List<String> all = lines(times, "UTC", ISO);
        List<String> lines = new ArrayList<>(all.subList(0, 30));
        lines.addAll(all.subList(50, 150));
        lines.addAll(all.subList(100, 200));
        lines.addAll(all.subList(30, 50));

        Result result = read(file(lines));

        assertThat(result.times(T_INT)).isEqualTo(times);
        assertThat(result.skipped()).isEqualTo(Map.of("repeated", 50L));
    }

    @Test
    void aTwelveHourClockWithoutAmAndPmIsRefused() {
        String file = file(lines(times("2026-01-13T00:00:00Z", 10, 288), "UTC", "yyyy-MM-dd hh:mm"));

        assertThat(refusal(file)).hasMessageContainingAll("AM and PM", "--repeats last");
        assertThat(read(file, "repeats last").readings()).hasSize(144);
    }

    @Test
    void fromAndToAreInclusiveAndOnTheFilesClock() {
        List<Instant> times = times("2026-01-12T21:00:00Z", 60, 30);
        String local = file(lines(times, "+01:00", ISO));

        assertThat(read(local, "zone +01:00", "from 2026-01-13", "to 2026-01-13")
                        .times(T_INT))
                .isEqualTo(times.subList(2, 26));
        assertThat(read(file(lines(times, "+01:00", ISO + "xxx")), "from 2026-01-13", "to 2026-01-13")
                        .times(T_INT))
                .isEqualTo(times.subList(2, 26));
        assertThat(read(local, "zone +01:00", "from 2026-01-12T22:00:00Z", "to 2026-01-13 01:00")
                        .times(T_INT))
                .isEqualTo(times.subList(1, 4));
        assertThat(refusal(local, "from 2026-02-01")).hasMessageContainingAll("No readings are left", "--from");
    }
}
