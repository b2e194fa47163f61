package io.wallflux.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.SegmentedWindow;
import io.wallflux.events.binary.SegmentsInMemory;
import io.wallflux.events.binary.SentSegments;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.testing.Schemas;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.HourlyMeans;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.UnsmoothedWindow;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InferenceTopologyTest {
    private static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    private static final Instant END = START.plus(Duration.ofDays(5));
    private static final Simulation WALL =
            Simulation.of(Build.SOLID_BRICK.typical()).seed(1).start(START).begin();
    private static final Readings READINGS = WALL.until(END);
    private static final Window WINDOW = Preparation.prepare(READINGS, Settings.DEFAULTS);
    private static final StreamSettings FAR_BETTER_DESIGN =
            new StreamSettings(Settings.DEFAULTS, Duration.ofDays(7), Duration.ofHours(1), 0.2);
    private static final InferenceOptions OPTIONS = new InferenceOptions() {
        @Override
        public Duration silence() {
            return Duration.ofHours(2);
        }

        @Override
        public Duration retention() {
            return Duration.ofDays(400);
        }
    };

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path directory) {
        Properties settings = new Properties();
        settings.setProperty("state.dir", directory.toString());
        driver = new TopologyTestDriver(
                new InferenceTopology().topology(Topics.DEFAULT, OPTIONS, meters), settings, END);
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void rule5APosteriorIsThatOfADirectFitAndHoldsTheSimulatedTruth() throws IOException {
        sendWeeks("w", READINGS, StreamSettings.DEFAULTS, 0);
        send("w", new WindowMessage(StreamSettings.DEFAULTS, WINDOW).encode());

        TestRecord<String, byte[]> record = output(Topic.POSTERIORS).get(0);
        PosteriorEvent event = Json.read(record.value(), PosteriorEvent.class);
        Posterior direct = Inference.fit(WINDOW, Settings.DEFAULTS).posterior();
        assertThat(event).isEqualTo(PosteriorEvent.of("w", direct, event.longRun()));
        assertThat(event.r().value())
                .isCloseTo(WALL.truth().r(), within(0.05 * WALL.truth().r()));
        assertThat(event.longRun().u().value())
                .isCloseTo(WALL.truth().u(), within(0.1 * WALL.truth().u()));
        assertThat(record.headers().lastHeader("ce_type").value()).asString().isEqualTo("io.wallflux.posterior");
        assertThat(FitMessage.decode(output(Topic.FITS).get(0).value()).fit().posterior())
                .isEqualTo(direct);
        Schemas.assertFits("posterior", Json.MAPPER.readTree(record.value()));
    }

    @Test
    void rule7UnreadableBytesAreRejectedAndRule8AHopelessWindowIsUnidentifiable() {
        Blocks absurd = new Blocks(Span.of(START, 300, 2), Map.of(Channel.Q_INT, new double[] {1e300, Double.NaN}));
        send("w", new byte[] {1, 2, 3});
        send(null, null);
        send(
                "w",
                new WindowMessage(StreamSettings.DEFAULTS, new Window(absurd, absurd, Map.of(), List.of(), List.of()))
                        .encode());

        assertThat(events(Topic.REJECTED, Rejected.class))
                .extracting(Rejected::reason)
                .containsExactly("unreadable", "unreadable");
        assertThat(events(Topic.POSTERIORS, PosteriorEvent.class))
                .extracting(PosteriorEvent::status)
                .containsExactly(Status.UNIDENTIFIABLE);
        assertThat(meters.counter("wallflux.posteriors", "status", "unidentifiable")
                        .count())
                .isEqualTo(1);
    }

    @Test
    void rule8APollOfSlowFitsEndsWellInsideATransaction() throws IOException {
        Properties settings = new Properties();
        try (InputStream file = Files.newInputStream(Path.of("src/main/resources/application.properties"))) {
            settings.load(file);
        }
        int fits = Integer.parseInt(settings.getProperty("kafka-streams.main.consumer.max.poll.records"));
        int timeout = Integer.parseInt(settings.getProperty("kafka-streams.producer.transaction.timeout.ms"));

        assertThat(timeout / fits).as("milliseconds for each fit").isGreaterThan(3000);
    }

    @Test
    void rule9AnAlertIsRaisedOnceAndDeletingTheWallClearsItAndSendsTombstones() {
        sendWeeks("w", READINGS, FAR_BETTER_DESIGN, 0);
        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW).encode());
        List<AlertEvent> raised = events(Topic.ALERTS, AlertEvent.class);
        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW).encode());
        send("w", null);
        driver.advanceWallClockTime(Duration.ofDays(1));

        assertThat(history()).isEmpty();
        assertThat(raised)
                .extracting(AlertEvent::kind, AlertEvent::state)
                .contains(tuple("worse-than-design", AlertEvent.State.RAISED));
        assertThat(events(Topic.ALERTS, AlertEvent.class))
                .allMatch(alert -> alert.state() == AlertEvent.State.CLEARED)
                .extracting(AlertEvent::kind)
                .containsExactlyInAnyOrderElementsOf(
                        raised.stream().map(AlertEvent::kind).toList());
        for (Topic topic : List.of(Topic.POSTERIORS, Topic.FITS)) {
            assertThat(output(topic))
                    .extracting(record -> record.value() == null)
                    .containsExactly(false, false, true);
        }
        assertThat(stored("w")).isNull();
    }

    @Test
    void aLiveWallThatStopsIsSilentOnceUntilItComesBackButAFinishedCampaignIsNot() {
        send("live", new WindowMessage(StreamSettings.DEFAULTS, WINDOW.slice(1000, 1428)).encode());
        send("finished", new WindowMessage(StreamSettings.DEFAULTS, WINDOW.slice(0, 400)).encode());
        driver.advanceWallClockTime(Duration.ofMinutes(170));
        assertThat(alerts("sensor-silent")).isEmpty();

        driver.advanceWallClockTime(Duration.ofMinutes(20));
        driver.advanceWallClockTime(Duration.ofDays(1));
        assertThat(alerts("sensor-silent")).containsExactly("live RAISED");

        send("live", new WindowMessage(StreamSettings.DEFAULTS, WINDOW.slice(1000, 1440)).encode());
        assertThat(alerts("sensor-silent")).containsExactly("live CLEARED");
    }

    @Test
    void rule9AWallsStateExpires() {
        send("w", new WindowMessage(StreamSettings.DEFAULTS, WINDOW.slice(0, 100)).encode());
        driver.advanceWallClockTime(Duration.ofDays(399));
        assertThat(stored("w")).hasSizeLessThan(6000);

        driver.advanceWallClockTime(Duration.ofDays(2));
        assertThat(stored("w")).isNull();
    }

    @Test
    void aWallWhoseTimeGoesBackIsStillMonitored() {
        send("w", new WindowMessage(StreamSettings.DEFAULTS, WINDOW.slice(1439, 1440)).encode());
        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW.slice(0, 1200)).encode());

        assertThat(events(Topic.ALERTS, AlertEvent.class))
                .extracting(AlertEvent::kind)
                .contains("worse-than-design");
    }

    @Test
    void rule10StoredStateOfVersionOneIsStillRead() {
        String alerts = "[{\"kind\":\"sensor-stuck\",\"channel\":\"q_int\"}]";
        byte[] frozen = HexFormat.of()
                .parseHex("01" + "0000000000000005" + "0000000000000006" + "0000000000000007" + "002b"
                        + HexFormat.of().formatHex(alerts.getBytes(StandardCharsets.UTF_8)) + "0908");
        MonitoredWall monitored = new MonitoredWall(
                5, 6, 7, List.of(new MonitoredWall.AlertKey("sensor-stuck", Channel.Q_INT)), new byte[] {9, 8});

        assertThat(MonitoredWall.decode(frozen)).usingRecursiveComparison().isEqualTo(monitored);
        assertThat(monitored.encode()).isEqualTo(frozen);
    }

    @Test
    void aWindowThatFailsAfterRaisingAnAlertIsRejectedAndLeavesNoTrace() {
        // The posterior repeats the window's warning, which makes the fit too large for Kafka.
        List<Warning> huge = List.of(new Warning("stray-reading", "x".repeat(600_000)));
        Window window = new Window(WINDOW.blocks(), WINDOW.smoothed(), WINDOW.noise(), List.of(), huge);
        send("w", new WindowMessage(FAR_BETTER_DESIGN, window).encode());

        assertThat(events(Topic.REJECTED, Rejected.class)).singleElement().satisfies(rejected -> {
            assertThat(rejected.reason()).isEqualTo("failed");
            assertThat(rejected.message()).contains("too large");
        });
        assertThat(List.of(Topic.ALERTS, Topic.POSTERIORS, Topic.FITS))
                .allMatch(topic -> output(topic).isEmpty());
        assertThat(meters.find("wallflux.alerts").counters()).isEmpty();
        assertThat(stored("w")).isNull();

        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW).encode());
        assertThat(alerts("worse-than-design")).containsExactly("w RAISED");
    }

    @Test
    void anExceptionThatNothingExpectsIsRejectedAndLoggedWithItsStackTrace() {
        // This window ends after the last time that a long can hold in milliseconds.
        Blocks last = new Blocks(Span.of(Instant.ofEpochMilli(Long.MAX_VALUE), 300, 2), Map.of());
        Window window = new Window(last, last, Map.of(), List.of(), List.of());

        List<Throwable> logged = logged(() -> send("w", new WindowMessage(StreamSettings.DEFAULTS, window).encode()));

        assertThat(logged).hasAtLeastOneElementOfType(ArithmeticException.class);
        assertThat(events(Topic.REJECTED, Rejected.class))
                .singleElement()
                .matches(rejected -> rejected.message().contains("ArithmeticException"));
    }

    @Test
    void aFailedFitIsCountedAndLoggedWithItsStackTrace() {
        StreamSettings paper = new StreamSettings(
                Settings.builder().method(Method.PAPER).build(), Duration.ofDays(7), Duration.ofHours(1), null);
        Window withoutNoise = new Window(WINDOW.blocks(), WINDOW.smoothed(), Map.of(), List.of(), List.of());

        List<Throwable> logged = logged(() -> send("w", new WindowMessage(paper, withoutNoise).encode()));

        assertThat(logged).singleElement().matches(failure -> failure.getStackTrace().length > 0);
        assertThat(meters.counter("wallflux.fit.failures").count()).isEqualTo(1);
        assertThat(events(Topic.POSTERIORS, PosteriorEvent.class))
                .extracting(PosteriorEvent::status)
                .containsExactly(Status.UNIDENTIFIABLE);
    }

    @Test
    void unreadableMonitorStateClearsTheOpenAlertsAndMonitoringStartsAgain() {
        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW).encode());
        assertThat(alerts("worse-than-design")).containsExactly("w RAISED");
        damageMonitorState("w");

        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW).encode());
        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW).encode());

        assertThat(alerts("worse-than-design")).containsExactly("w CLEARED", "w RAISED");
        assertThat(events(Topic.REJECTED, Rejected.class))
                .extracting(Rejected::reason)
                .containsExactly("failed");
        assertThat(events(Topic.POSTERIORS, PosteriorEvent.class)).hasSize(3);
    }

    @Test
    void aWallWithUnreadableMonitorStateStillFallsSilentComesBackAndExpires() {
        for (String wall : List.of("returns", "stops")) {
            send(wall, new WindowMessage(StreamSettings.DEFAULTS, WINDOW.slice(1000, 1428)).encode());
            damageMonitorState(wall);
        }
        driver.advanceWallClockTime(Duration.ofDays(1));
        assertThat(alerts("sensor-silent")).containsExactly("returns RAISED", "stops RAISED");

        send("returns", new WindowMessage(StreamSettings.DEFAULTS, WINDOW.slice(1000, 1440)).encode());
        assertThat(alerts("sensor-silent")).containsExactly("returns CLEARED");

        driver.advanceWallClockTime(Duration.ofDays(401));
        assertThat(alerts("sensor-silent")).contains("stops CLEARED");
        assertThat(stored("stops")).isNull();
    }

    @Test
    void stateWhoseListOfAlertsIsDamagedIsReportedAndReplaced() {
        put("w", HexFormat.of().parseHex("01" + "00".repeat(24) + "0006" + "5b6e756c6c5d")); // [null]

        send("w", new WindowMessage(FAR_BETTER_DESIGN, WINDOW).encode());

        assertThat(events(Topic.REJECTED, Rejected.class))
                .extracting(Rejected::reason)
                .containsExactly("failed");
        assertThat(alerts("worse-than-design")).containsExactly("w RAISED");
    }

    @Test
    void aCorrectionReplaysTheHistoryAndWithdrawsTheAlertThatNoLongerHolds() {
        Readings readings = Simulation.of(Build.SOLID_BRICK.typical())
                .sensors(Sensors.surface(1))
                .start(START)
                .begin()
                .run(Duration.ofDays(90));
        Instant swapped = START.plus(Duration.ofDays(80));
        Trace flux = readings.traces().get(Channel.Q_INT);
        Arrays.setAll(
                flux.values(), i -> flux.values()[i] * (i < flux.indexAtOrAfter(swapped.toEpochMilli()) ? 1.25 : 1));
        Amendments correction = new Amendments(
                List.of(new Correction(Channel.Q_INT, null, swapped.minusSeconds(1), 0.8, null, null)),
                List.of(),
                List.of());
        StreamSettings corrected = new StreamSettings(
                Settings.builder().amendments(correction).build(), Duration.ofDays(7), Duration.ofHours(1), null);

        PosteriorEvent wrong = posteriorAfterWeeks("w", readings, StreamSettings.DEFAULTS, 0);
        assertThat(alerts("resistance-changed")).containsExactly("w RAISED");
        assertThat(wrong.longRun().since()).isEqualTo(swapped);
        PosteriorEvent right = posteriorAfterWeeks("w", readings, corrected, WeekMessage.START);

        assertThat(events(Topic.ALERTS, AlertEvent.class))
                .filteredOn(alert -> alert.kind().equals("resistance-changed"))
                .singleElement()
                .satisfies(alert -> {
                    assertThat(alert.state()).isEqualTo(AlertEvent.State.CLEARED);
                    assertThat(alert.message()).contains("no longer holds", "corrected");
                });
        assertThat(right.longRun().since()).isEqualTo(START);
        assertThat(right.longRun())
                .isEqualTo(posteriorAfterWeeks("twin", readings, corrected, 0).longRun());
        Schemas.assertFits("posterior", Json.MAPPER.valueToTree(wrong));

        // From a stored checkpoint that is some weeks back, as when a late reading has come.
        assertThat(posteriorAfterWeeks("w", readings, corrected, Hours.week(Hours.of(START)) + 9)
                        .longRun())
                .isEqualTo(right.longRun());
        assertThat(events(Topic.REJECTED, Rejected.class)).isEmpty();
    }

    @Test
    void aWallsHistoryGoesWithItsLastWeek() {
        sendWeeks("w", READINGS, StreamSettings.DEFAULTS, 0);
        long first = Hours.week(Hours.of(START));

        send(WeekMessage.key("w", first), null);
        assertThat(history()).isNotEmpty();
        send(WeekMessage.key("w", first + 1), null);

        assertThat(history()).isEmpty();
    }

    /** The frozen stores are those after the first 25 of these days, with {@code worse-than-design} open. */
    @Test
    void rule10AStoredHistoryAndStateOfTheirFirstVersionsCarryOn() throws IOException {
        Readings readings = Simulation.of(Build.SOLID_BRICK.typical())
                .sensors(Sensors.air(1))
                .start(START)
                .begin()
                .run(Duration.ofDays(30));
        Path frozen = Path.of("src/test/resources/frozen/history-1.txt");
        for (String line : Files.readAllLines(frozen)) {
            String[] parts = line.split(" ", -1);
            driver.<Bytes, byte[]>getKeyValueStore(parts[0])
                    .put(
                            Bytes.wrap(HexFormat.of().parseHex(parts[1])),
                            Base64.getDecoder().decode(parts[2]));
        }

        LongRun carried = posteriorAfterWeeks("w", readings, FAR_BETTER_DESIGN, Hours.week(Hours.of(START)) + 4)
                .longRun();

        assertThat(events(Topic.REJECTED, Rejected.class)).isEmpty();
        assertThat(alerts("worse-than-design")).as("it was open, and stays so").isEmpty();
        LongRun afresh =
                posteriorAfterWeeks("twin", readings, FAR_BETTER_DESIGN, 0).longRun();
        assertThat(carried.days()).isEqualTo(afresh.days());
        assertThat(carried.u().value())
                .isCloseTo(afresh.u().value(), within(0.1 * afresh.u().sd()));
    }

    private PosteriorEvent posteriorAfterWeeks(String wall, Readings readings, StreamSettings stream, long since) {
        sendWeeks(wall, readings, stream, since);
        Instant end = readings.last().plusSeconds(1);
        send(
                wall,
                new WindowMessage(
                                stream,
                                Preparation.prepare(
                                        readings.between(end.minus(Duration.ofDays(7)), end), stream.settings()))
                        .encode());
        return events(Topic.POSTERIORS, PosteriorEvent.class).get(0);
    }

    private void sendWeeks(String wall, Readings readings, StreamSettings stream, long since) {
        long until = Hours.check(Hours.of(readings.last()));
        long last = Hours.week(until - 1);
        long from = since;
        for (long week = Math.max(since, Hours.week(Hours.of(readings.first()))); week <= last; from = ++week) {
            Span span = Span.of(Hours.instant(week * Hours.WEEK), Hours.SECONDS, (int)
                    Math.min(Hours.WEEK, until - week * Hours.WEEK));
            Blocks hours = HourlyMeans.of(readings.between(span.start(), span.end()), stream.settings(), span);
            send(WeekMessage.key(wall, week), new WeekMessage(stream, List.of(), from, week == last, hours).encode());
        }
    }

    private List<Bytes> history() {
        List<Bytes> keys = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all = driver.<Bytes, byte[]>getKeyValueStore(InferenceTopology.HISTORY)
                .all()) {
            all.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    private void damageMonitorState(String wall) {
        MonitoredWall good = MonitoredWall.decode(stored(wall));
        put(
                wall,
                new MonitoredWall(good.arrival(), good.silentAt(), good.end(), good.open(), new byte[] {1, 2})
                        .encode());
    }

    private void put(String wall, byte[] value) {
        driver.<Bytes, byte[]>getKeyValueStore(InferenceTopology.MONITORED_WALLS)
                .put(StageTopology.key(wall), value);
    }

    /** The exceptions that the service logs during an action. */
    private static List<Throwable> logged(Runnable action) {
        List<Throwable> thrown = new ArrayList<>();
        List<Logger> loggers = Stream.of(Fitter.class, StageContext.class)
                .map(type -> Logger.getLogger(type.getName()))
                .toList();
        loggers.forEach(logger -> logger.setFilter(record -> !thrown.add(record.getThrown())));
        try {
            action.run();
        } finally {
            loggers.forEach(logger -> logger.setFilter(null));
        }
        return thrown;
    }

    @Test
    void segmentsArePassedOnAWindowWithoutThemIsRejectedAndADeletionClearsThem() {
        SegmentedWindow window =
                new SegmentedWindow(StreamSettings.DEFAULTS, UnsmoothedWindow.of(READINGS, Settings.DEFAULTS));
        send("w", window.encode());
        assertThat(events(Topic.REJECTED, Rejected.class))
                .singleElement()
                .matches(each -> each.message().contains("segments are missing"));

        SentSegments.NONE.send("w", window, this::send);

        SegmentsInMemory segments = new SegmentsInMemory();
        List<TestRecord<String, byte[]>> fits = new ArrayList<>(output(Topic.FITS));
        fits.removeIf(record -> segments.accept(record.key(), record.value()));
        assertThat(FitMessage.decode(fits.get(0).value(), segments.of("w")).encode())
                .isEqualTo(new FitMessage(StreamSettings.DEFAULTS, WINDOW, Inference.fit(WINDOW, Settings.DEFAULTS))
                        .encode());

        send("w", null);
        output(Topic.FITS).forEach(record -> segments.accept(record.key(), record.value()));
        assertThat(segments.of("w").between(0, Integer.MAX_VALUE)).isEmpty();
        try (var left = driver.getKeyValueStore(InferenceTopology.HISTORY).all()) {
            assertThat(left.hasNext()).isFalse();
        }
    }

    private List<String> alerts(String kind) {
        return events(Topic.ALERTS, AlertEvent.class).stream()
                .filter(alert -> alert.kind().equals(kind))
                .map(alert -> alert.wall() + " " + alert.state())
                .toList();
    }

    private byte[] stored(String wall) {
        return driver.<Bytes, byte[]>getKeyValueStore(InferenceTopology.MONITORED_WALLS)
                .get(StageTopology.key(wall));
    }

    private void send(String wall, byte[] value) {
        driver.createInputTopic(
                        Topics.DEFAULT.name(Topic.WINDOWS),
                        Serdes.String().serializer(),
                        Serdes.ByteArray().serializer())
                .pipeInput(wall, value, END);
    }

    private <T> List<T> events(Topic topic, Class<T> type) {
        return output(topic).stream()
                .map(record -> Json.read(record.value(), type))
                .toList();
    }

    private List<TestRecord<String, byte[]>> output(Topic topic) {
        return driver.createOutputTopic(
                        Topics.DEFAULT.name(topic),
                        Serdes.String().deserializer(),
                        Serdes.ByteArray().deserializer())
                .readRecordsToList();
    }
}
