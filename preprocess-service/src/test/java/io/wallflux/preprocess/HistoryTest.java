package io.wallflux.preprocess;

import static io.wallflux.preprocess.PreprocessDriver.NOW;
import static io.wallflux.preprocess.PreprocessDriver.WINTER;
import static io.wallflux.preprocess.PreprocessDriver.days;
import static io.wallflux.preprocess.PreprocessDriver.one;
import static io.wallflux.preprocess.PreprocessDriver.readings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.ReadingsCodec;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.MappingChange;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is kept of a wall, and what follows when its past changes. */
class HistoryTest {
    private static final Duration HALF_HOUR = Duration.ofMinutes(30);

    private final PreprocessDriver service = new PreprocessDriver();

    @AfterEach
    void close() {
        service.close();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void monthsOfReadingsInAnyOrderWithAmendmentsAtAnyMomentEndAsTheOrderedRunDoes(long seed) {
        Random random = new Random(seed);
        Readings all = Traces.joined(List.of(
                readings(WINTER, Duration.ofDays(40), HALF_HOUR),
                readings(day(55), Duration.ofDays(45), HALF_HOUR),
                readings(day(250), Duration.ofHours(1), HALF_HOUR)));
        Amendments last = amendments(random);
        service.send("ordered", defined(last));
        service.send("ordered", all);
        service.settle();
        Window expected = service.lastWindow();

        List<Runnable> steps = new ArrayList<>();
        for (Instant from = WINTER, to; !from.isAfter(all.last()); from = to) {
            to = from.plus(Duration.ofHours(1 + random.nextInt(200)));
            Readings part = all.between(from, to);
            List<Readings> pieces = random.nextBoolean()
                    ? List.of(part)
                    : part.traces().entrySet().stream()
                            .map(each -> new Readings(Map.ofEntries(each)))
                            .toList();
            pieces.forEach(
                    piece -> steps.addAll(Collections.nCopies(1 + random.nextInt(2), () -> service.send("w", piece))));
        }
        steps.addAll(Collections.nCopies(3, () -> service.send("w", defined(amendments(random)))));
        steps.add(() -> service.restartAfter(Duration.ofSeconds(5)));
        Collections.shuffle(steps, random);
        steps.add(steps.size() - random.nextInt(3), () -> service.send("w", defined(last)));
        for (Runnable step : steps) {
            step.run();
            service.pass(Duration.ofMillis(random.nextInt(4) == 0 ? 2600 : 100));
        }
        service.send("w", defined(last));
        service.pass(Duration.ofDays(1));
        service.settle();

        assertThat(new WindowMessage(StreamSettings.DEFAULTS, service.lastWindow()).encode())
                .isEqualTo(new WindowMessage(StreamSettings.DEFAULTS, expected).encode());
        assertThat(hours("w")).hasSizeGreaterThan(12).isEqualTo(hours("ordered"));
        assertSame(service.stored("w", Instant.EPOCH, NOW, false), all);
        assertThat(service.rejected()).isEmpty();
    }

    @Test
    void aSpanComesBackAsItWasSentInPagesThatKafkaTakes() {
        Readings all = readings(WINTER, Duration.ofDays(2), Duration.ofSeconds(1));
        service.send("w", all);
        service.send(
                "w",
                defined(new Amendments(
                        List.of(new Correction(Channel.Q_INT, null, null, 2.0, null, null)), List.of(), List.of())));
        Instant from = WINTER.plusSeconds(1234);
        Instant to = day(2).minusSeconds(77);

        assertThat(service.query("w", from, to, false).next()).isBetween(from, to);
        assertSame(service.stored("w", from, to, false), all.between(from, to));
        Trace means = service.stored("w", WINTER, NOW, true).traces().get(Channel.Q_INT);
        assertThat(means.size()).isEqualTo(48);
        assertThat(means.values()[0])
                .isCloseTo(
                        Arrays.stream(all.traces().get(Channel.Q_INT).values(), 0, 3600)
                                .average()
                                .orElseThrow(),
                        within(1e-9));
    }

    @Test
    void aQueryForAnUnknownWallGetsNothingAndStoresNothing() {
        HistoryPage page = service.query("w", Instant.MIN, Instant.MAX, false);

        assertThat(page.readings().isEmpty()).isTrue();
        assertThat(page.extent().horizon()).isNull();
        assertThat(service.stored(PreprocessTopology.SUMMARIES)).isEmpty();
    }

    @Test
    void aLiveWallSendsOnlyItsNewestWeekAtEachCheck() {
        service.send("w", days(NOW.minus(Duration.ofDays(30)), 30));
        service.settle();
        int before = service.weeksSent;

        service.stream("w", NOW, 12 * 60, Duration.ofMinutes(1));

        assertThat(service.weeks("w").lastEntry().getValue().hours().span().end())
                .isEqualTo(NOW.plus(Duration.ofHours(6)));
        assertThat(service.weeksSent - before).isEqualTo(2);
    }

    @Test
    void aFewReadingsFarAheadNeverDisplaceAWallAndMoreCanBeExcluded() {
        service.send("w", days(WINTER, 4));
        service.send("w", readings(day(200), Duration.ofHours(3), Duration.ofMinutes(5)));
        service.settle();
        Window window = service.lastWindow();
        assertThat(window.span().end()).isEqualTo(day(4));
        assertThat(window.warnings()).anyMatch(warning -> warning.is(WarningCode.STRAY_READING));

        service.send("w", days(day(200), 1));
        service.settle();
        assertThat(service.lastWindow().span().end()).isEqualTo(day(201));

        service.send("w", excluding(day(100), null));
        service.send("w", days(day(4), 1));
        service.settle();
        assertThat(service.lastWindow().span()).isEqualTo(Span.of(WINTER, 300, 5 * 288));
        assertThat(service.weeks("w").lastEntry().getValue().hours().span().end())
                .isBefore(day(5));
    }

    @Test
    void excludingEverythingLeavesAnEmptyWindowAndTakingThatBackRestoresIt() {
        service.send("w", days(WINTER, 2));
        service.settle();
        Window whole = service.lastWindow();

        service.send("w", excluding(WINTER, null));
        service.settle();
        assertThat(service.lastWindow().blocks().values()).isEmpty();
        assertThat(service.weeks("w").values())
                .allMatch(week -> week.hours().values().isEmpty());

        service.send("w", defined(Amendments.NONE));
        service.settle();
        assertThat(service.lastWindow()).usingRecursiveComparison().isEqualTo(whole);
    }

    @Test
    void readingsThatAWrongClockPutsPastTheRetentionStayForAWeek() {
        Instant longAgo = WINTER.minus(Duration.ofDays(3000));
        for (String wall : List.of("excluded", "left")) {
            service.send(wall, days(longAgo, 2));
            service.settle();
            service.send(wall, days(WINTER, 1));
            service.settle();
        }
        service.send("excluded", excluding(WINTER, null));

        for (int week = 1; week <= 2; week++) {
            service.pass(Duration.ofDays(8));
            for (String wall : List.of("excluded", "left")) {
                service.send(wall, days(day(week), 1));
                service.settle();
            }
        }

        assertThat(service.stored("excluded", Instant.EPOCH, WINTER, false).count())
                .isEqualTo(days(longAgo, 2).count());
        assertThat(service.stored("left", Instant.EPOCH, WINTER, false).count()).isZero();
        assertThat(service.weeks("left").firstKey()).isEqualTo(Hours.week(Hours.of(WINTER)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sent again", "corrected"})
    void readingsOfAnEarlierConversionAreKeptApartUntilTheyArePutRight(String how) {
        service.send("w", days(WINTER, 3));
        service.send("w", new ReadingsMessage.Remapped(List.of(Channel.Q_INT), List.of()));
        service.settle();
        assertThat(service.lastWindow().warnings()).anyMatch(warning -> warning.is(WarningCode.MAPPING_CHANGED));

        service.send("w", days(day(3), 2));
        service.settle();
        assertThat(service.lastWindow().span().start()).isEqualTo(day(3));
        assertThat(service.query("w", NOW, NOW, false).extent().uncorrected()).containsOnlyKeys(Channel.Q_INT);

        if (how.equals("corrected")) {
            service.send(
                    "w",
                    defined(new Amendments(
                            List.of(new Correction(Channel.Q_INT, null, day(3), null, null, null)),
                            List.of(),
                            List.of())));
        } else {
            List.of(1, 2, 0).forEach(each -> service.send("w", days(day(each), 1)));
        }
        service.settle();

        Window window = service.lastWindow();
        assertThat(window.span().start()).isEqualTo(WINTER);
        assertThat(window.warnings()).noneMatch(warning -> warning.is(WarningCode.MAPPING_CHANGED));
        assertThat(service.weeks("w").lastEntry().getValue().mappings())
                .extracting(MappingChange::uncorrected)
                .containsExactly(false);
    }

    @Test
    void aCorrectionOfOneConversionLeavesAnEarlierOneUncorrected() {
        for (int day = 0; day < 2; day++) {
            service.send("w", days(day(day), 1));
            service.send("w", new ReadingsMessage.Remapped(List.of(Channel.Q_INT), List.of()));
        }
        service.send("w", days(day(2), 1));
        service.send(
                "w",
                defined(new Amendments(
                        List.of(new Correction(Channel.Q_INT, day(1), day(2), 0.9, null, null)),
                        List.of(),
                        List.of())));
        service.settle();

        assertThat(service.query("w", NOW, NOW, false).extent().uncorrected())
                .isEqualTo(Map.of(Channel.Q_INT, List.of(days(day(0), 1).last())));
        assertThat(service.lastWindow().span().start()).isEqualTo(day(1));
    }

    @Test
    void aChannelThatIsUploadedApartIsSilentOnlyOnceItMissesItsTurn() {
        for (int day = 0; day < 6; day++) {
            Map<Channel, Trace> temperatures = new EnumMap<>(days(day(day), 1).traces());
            Trace flux = temperatures.remove(Channel.Q_INT);
            service.send("w", new Readings(temperatures));
            service.pass(Duration.ofMinutes(10));
            if (day < 4) {
                service.send("w", new Readings(Map.of(Channel.Q_INT, flux)));
            }
            service.settle();

            assertThat(service.windows().stream()
                            .anyMatch(window -> !window.faults().isEmpty()))
                    .as("a fault on day %d", day)
                    .isEqualTo(day == 5);
        }
    }

    @Test
    void aChannelThatStoppedBeforeTheWindowIsStillSilentUnlessItIsExcluded() {
        service.send("w", days(day(10), 10));
        service.send("w", days(WINTER, 10));
        service.send("w", one(Channel.Q_EXT, day(2), 20));
        service.settle();
        assertThat(service.lastWindow().faults())
                .extracting(Fault::channel, Fault::kind, Fault::ongoing)
                .containsExactly(tuple(Channel.Q_EXT, Fault.Kind.SILENT, true));

        service.send(
                "w",
                defined(new Amendments(
                        List.of(), List.of(new Exclusion(day(3), null, Channel.Q_EXT, null)), List.of())));
        service.settle();
        assertThat(service.lastWindow().faults()).isEmpty();
    }

    private Map<Long, String> hours(String wall) {
        Map<Long, String> hours = new TreeMap<>();
        service.weeks(wall).forEach((week, message) -> {
            if (!message.hours().values().isEmpty()) {
                hours.put(week, HexFormat.of().formatHex(WeekMessage.encodeHours(message.hours())));
            }
        });
        return hours;
    }

    private static void assertSame(Readings found, Readings expected) {
        assertThat(ReadingsCodec.encode(found)).isEqualTo(ReadingsCodec.encode(expected));
    }

    private static Amendments amendments(Random random) {
        int first = random.nextInt(95);
        int second = random.nextInt(99);
        return new Amendments(
                List.of(new Correction(
                        Channel.Q_INT, day(first), random.nextBoolean() ? null : day(first + 5), 1.2, null, null)),
                List.of(new Exclusion(day(second), day(second + 2), random.nextBoolean() ? null : Channel.T_EXT, null)),
                List.of(new DeclaredChange(day(random.nextInt(100)), null)));
    }

    private static ReadingsMessage excluding(Instant from, Instant to) {
        return defined(new Amendments(List.of(), List.of(new Exclusion(from, to, null, null)), List.of()));
    }

    private static ReadingsMessage defined(Amendments amendments) {
        return new ReadingsMessage.Defined(new StreamSettings(
                Settings.builder().amendments(amendments).build(), Duration.ofDays(7), Duration.ofHours(1), null));
    }

    private static Instant day(int day) {
        return WINTER.plus(Duration.ofDays(day));
    }
}
