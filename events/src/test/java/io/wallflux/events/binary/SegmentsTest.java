package io.wallflux.events.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.UnsmoothedWindow;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Windows sent as segments, against the same windows prepared directly. */
class SegmentsTest {
    private static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    private static final Duration WINDOW = Duration.ofDays(2);
    private static final Readings READINGS = readings();

    private final List<Sent> topic = new ArrayList<>();
    private SentSegments sent = SentSegments.NONE;

    private record Sent(String key, byte[] value) {}

    @Test
    void aConsumerFromTheStartGetsEachWindowBitForBitThroughCorrectionsJumpsAndAChangeOfStep() {
        SplittableRandom random = new SplittableRandom(1);
        SegmentsInMemory consumer = new SegmentsInMemory();
        for (int hour = 1; hour < 90; hour += random.nextInt(8) == 0 ? random.nextInt(-3, 12) : 1) {
            Settings.Builder settings = Settings.builder().step(Duration.ofMinutes(hour / 20 == 2 ? 10 : 5));
            Readings part = window(Math.max(1, hour));
            if (random.nextInt(4) == 0) {
                part.traces().get(Channel.T_INT).values()[0] += 0.01;
                double[] flux = part.traces().get(Channel.Q_INT).values();
                flux[random.nextInt(flux.length)] += 0.01;
            }
            topic.clear();
            send(part, settings.build());

            assertThat(read(consumer, topic)).singleElement().isEqualTo(direct(part, settings.build()));
        }
        assertThat(consumer.of("w").between(0, Integer.MAX_VALUE)).hasSameSizeAs(sent.checksums());
    }

    @Test
    void aConsumerThatStartsOnTheCompactedTopicGetsTheNewestWindow() {
        IntStream.range(40, 70).forEach(hour -> send(window(hour), Settings.DEFAULTS));
        Map<String, Sent> compacted = new LinkedHashMap<>();
        for (Sent record : topic) {
            compacted.remove(record.key());
            compacted.computeIfAbsent(record.key(), key -> record.value() == null ? null : record);
        }

        assertThat(read(new SegmentsInMemory(), compacted.values()))
                .singleElement()
                .isEqualTo(direct(window(69), Settings.DEFAULTS));
    }

    @Test
    void aConsumerThatHasMissedTheSegmentsRefusesWindowsAndHasThemAllWithinADay() {
        send(window(50), Settings.DEFAULTS);
        SegmentsInMemory late = new SegmentsInMemory();
        List<Integer> refused = new ArrayList<>();
        for (int hour = 51; hour <= 76; hour++) {
            topic.clear();
            send(window(hour), Settings.DEFAULTS);
            try {
                assertThat(read(late, topic)).singleElement().isEqualTo(direct(window(hour), Settings.DEFAULTS));
            } catch (SegmentedWindow.MissingSegments missing) {
                refused.add(hour);
            }
        }

        assertThat(refused).contains(51).allMatch(hour -> hour < 51 + 24);
    }

    @Test
    void aSegmentThatALaterWindowHasReplacedIsNotTakenForThisOnes() {
        send(window(50), Settings.DEFAULTS);
        byte[] earlier = topic.get(topic.size() - 1).value();
        Readings corrected = window(50);
        corrected.traces().get(Channel.Q_INT).values()[300] += 0.01;
        send(corrected, Settings.DEFAULTS);
        SegmentsInMemory consumer = new SegmentsInMemory();
        read(consumer, topic);

        assertThatThrownBy(() -> WindowMessage.decode(earlier, consumer.of("w")))
                .isInstanceOf(SegmentedWindow.MissingSegments.class);
    }

    @Test
    void aFitRestsOnItsWindowsSegmentsAndIsCutAtTheSameChange() {
        send(window(50), Settings.DEFAULTS);
        SegmentsInMemory consumer = new SegmentsInMemory();
        read(consumer, topic);
        Instant change = START.plus(Duration.ofHours(12));
        Window used = Monitor.since(change, Preparation.prepare(window(50), Settings.DEFAULTS));
        FitMessage fit = new FitMessage(StreamSettings.DEFAULTS, used, Inference.fit(used, Settings.DEFAULTS));

        byte[] bytes = fit.encodeLike(topic.get(topic.size() - 1).value(), change);

        assertThat(used.span().start()).isEqualTo(change);
        assertThat(FitMessage.decode(bytes, consumer.of("w")).encode()).isEqualTo(fit.encode());
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 300; trial++) {
            byte[] damaged = bytes.clone();
            damaged[random.nextInt(bytes.length)] = (byte) random.nextInt();
            assertThat(catchThrowable(() -> FitMessage.decode(damaged, consumer.of("w"))))
                    .matches(thrown -> thrown == null || thrown instanceof IllegalArgumentException);
        }
    }

    @Test
    void jitterInASlowChannelDoesNotChangeTheSegmentsFromHourToHour() {
        SplittableRandom random = new SplittableRandom(3);
        Readings.Builder jittered = Readings.builder();
        for (long minute = 0; minute < 60 * 60; minute += 15) {
            for (Channel channel : List.of(Channel.T_INT, Channel.T_EXT, Channel.Q_INT)) {
                jittered.add(
                        channel,
                        START.toEpochMilli() + minute * 60_000 + 20_000 + random.nextInt(-999, 1000),
                        10 + random.nextDouble());
            }
        }
        Readings all = jittered.build();
        send(all.between(START, START.plus(Duration.ofHours(50))), Settings.DEFAULTS);
        int segments = sent.checksums().length;
        int[] before = sent.checksums();
        send(all.between(START, START.plus(Duration.ofHours(51))), Settings.DEFAULTS);

        assertThat(segments).isEqualTo(8);
        assertThat(sent.checksums()).isEqualTo(before);
    }

    private void send(Readings readings, Settings settings) {
        SegmentedWindow window = new SegmentedWindow(StreamSettings.DEFAULTS, UnsmoothedWindow.of(readings, settings));
        sent = SentSegments.decode(sent.send("w", window, (key, value) -> topic.add(new Sent(key, value)))
                .encode());
    }

    /** Each window in its whole form. */
    private static List<byte[]> read(SegmentsInMemory consumer, Collection<Sent> records) {
        List<byte[]> windows = new ArrayList<>();
        for (Sent record : records) {
            if (!consumer.accept(record.key(), record.value())) {
                windows.add(
                        WindowMessage.decode(record.value(), consumer.of("w")).encode());
            }
        }
        return windows;
    }

    private static byte[] direct(Readings readings, Settings settings) {
        return new WindowMessage(StreamSettings.DEFAULTS, Preparation.prepare(readings, settings)).encode();
    }

    private static Readings window(int endHour) {
        Instant end = START.plus(Duration.ofHours(endHour));
        return READINGS.between(end.minus(WINDOW), end);
    }

    /** The outside probe reports only every quarter of an hour, and has a gap. */
    private static Readings readings() {
        Readings.Builder readings = Readings.builder();
        Simulation.of(Build.SOLID_BRICK.typical())
                .seed(1)
                .start(START)
                .begin()
                .run(Duration.ofDays(4))
                .traces()
                .forEach((channel, trace) -> {
                    for (int i = 0; i < trace.size(); i++) {
                        if (channel != Channel.T_EXT || (i % 3 == 0 && i / 40 != 9)) {
                            readings.add(channel, trace.millis()[i], Math.rint(100 * trace.values()[i]) / 100);
                        }
                    }
                });
        return readings.build();
    }
}
