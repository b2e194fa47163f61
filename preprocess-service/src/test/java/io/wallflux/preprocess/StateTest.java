package io.wallflux.preprocess;

import static io.wallflux.preprocess.PreprocessDriver.NOW;
import static io.wallflux.preprocess.PreprocessDriver.WINTER;
import static io.wallflux.preprocess.PreprocessDriver.days;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateTest {
    private static final StreamSettings HALF_HOURS = new StreamSettings(
            Settings.builder().step(Duration.ofMinutes(30)).build(), Duration.ofDays(2), Duration.ofHours(1), null);

    private final PreprocessDriver service = new PreprocessDriver();

    @AfterEach
    void close() {
        service.close();
    }

    @Test
    void whatIsSentAgainReachesTheChangelogThoughTheStoreHasIt(@TempDir Path directory) {
        try (PreprocessDriver onDisk = PreprocessDriver.onDisk(directory)) {
            onDisk.send("w", new ReadingsMessage.Defined(HALF_HOURS));
            onDisk.send("w", days(WINTER, 2));
            onDisk.settle();
            onDisk.logged(PreprocessTopology.CHUNKS);

            onDisk.send("w", new ReadingsMessage.Defined(HALF_HOURS));
            onDisk.send("w", days(WINTER, 2));

            int firstHour = (int) (WINTER.getEpochSecond() / 3600);
            assertThat(onDisk.logged(PreprocessTopology.CHUNKS))
                    .contains(StageTopology.key("w\0"))
                    .containsAll(IntStream.range(firstHour, firstHour + 48)
                            .mapToObj(hour -> StageTopology.key("w\0", hour))
                            .toList());
        }
    }

    @Test
    void rule9StateIsInSmallValuesAndExpires() {
        service.send("w", days(WINTER, 20));
        service.stream("w", WINTER.plus(Duration.ofDays(20)), 200, Duration.ofMinutes(1));

        assertThat(service.stored(PreprocessTopology.CHUNKS)).hasSizeBetween(20 * 24 + 1, 20 * 24 + 5);
        assertThat(service.stored(PreprocessTopology.CHUNKS).values()).allMatch(chunk -> chunk.length < 600);
        assertThat(service.stored(PreprocessTopology.SUMMARIES).values())
                .singleElement()
                .matches(summary -> summary.length < 600);
        service.pass(Duration.ofHours(1));
        service.pass(Duration.ofDays(399));
        assertThat(service.stored(PreprocessTopology.SUMMARIES)).hasSize(1);
        service.pass(Duration.ofDays(2));
        assertThat(service.stored(PreprocessTopology.SUMMARIES)).isEmpty();
        assertThat(service.weeks("w")).isEmpty();
        // The newest window stays on its topic until the wall is deleted, and so does the list of its segments.
        assertThat(service.stored(PreprocessTopology.CHUNKS)).containsOnlyKeys(StageTopology.key("w\3"));
        assertThat(service.segments("w")).isNotEmpty();
        service.send("w", new ReadingsMessage.Deleted());
        assertThat(service.stored(PreprocessTopology.CHUNKS)).isEmpty();
        assertThat(service.segments("w")).isEmpty();
    }

    @Test
    void anHourlyWindowSendsLittleMoreThanWhatIsNewAndACorrectionReachesItsSegment() {
        Instant live = WINTER.plus(Duration.ofDays(7));
        service.send("w", PreprocessDriver.readings(WINTER, Duration.ofDays(7), Duration.ofMinutes(1)));
        service.settle();
        int whole = new WindowMessage(StreamSettings.DEFAULTS, service.lastWindow()).encode().length;
        // The first readings each get a window, until the wall's pace is known.
        service.stream("w", live, 60, Duration.ofMinutes(1));
        service.windows();
        long before = service.windowBytes();

        service.stream("w", live.plus(Duration.ofHours(1)), 12 * 60, Duration.ofMinutes(1));

        assertThat(service.windows()).hasSize(12);
        assertThat((service.windowBytes() - before) / 12).isLessThan(whole / 10);
        assertThat(service.segments("w")).hasSizeBetween(27, 28);

        Instant past = WINTER.plus(Duration.ofDays(3));
        for (int minute = 0; minute < 5; minute++) {
            service.send("w", PreprocessDriver.one(Channel.Q_INT, past.plusSeconds(60L * minute), 29 + minute));
        }
        service.settle();
        Window window = service.lastWindow();
        int block = (int) Duration.between(window.span().start(), past).toMinutes() / 5;
        assertThat(window.blocks().get(Channel.Q_INT)[block]).isEqualTo(31);
    }

    @Test
    void rule9DeletingAWallClearsItAndNoOtherAndTellsTheNextStage() {
        service.send("w2", days(WINTER, 1));
        service.settle();
        Set<Bytes> others = service.stored(PreprocessTopology.CHUNKS).keySet();
        service.send("w", new ReadingsMessage.Defined(HALF_HOURS));
        service.send("w", days(WINTER, 2));
        service.settle();
        assertThat(service.weeks("w")).isNotEmpty();
        service.windows();

        service.send("w", new ReadingsMessage.Deleted());
        service.pass(Duration.ofHours(1));

        assertThat(service.output(Topic.WINDOWS))
                .singleElement()
                .matches(record -> record.key().equals("w") && record.value() == null);
        assertThat(service.stored(PreprocessTopology.CHUNKS).keySet()).isEqualTo(others);
        assertThat(service.stored(PreprocessTopology.SUMMARIES)).containsOnlyKeys(StageTopology.key("w2"));
        assertThat(service.weeks("w")).isEmpty();
    }

    @Test
    void rule9AFineStepShortensTheLongestWindowToTheLimitOnBlocksAndSaysSo() {
        Settings fine = Settings.builder().step(Duration.ofSeconds(10)).build();
        service.send(
                "w",
                new ReadingsMessage.Defined(new StreamSettings(fine, Duration.ofDays(30), Duration.ofHours(1), null)));
        service.send("w", PreprocessDriver.readings(WINTER, Duration.ofHours(30), Duration.ofSeconds(10)));
        service.settle();

        Window window = service.lastWindow();
        assertThat(window.span()).isEqualTo(Span.of(WINTER.plus(Duration.ofHours(2)), 10, 10_080));
        assertThat(window.warnings()).anyMatch(warning -> warning.is(WarningCode.WINDOW_SHORTENED));
    }

    /** Version 1 stored {@link #HALF_HOURS}, fluxes of 30 and 31 in a chunk, and one of 32 in the buffer. */
    @Test
    void rule10StoredValuesOfVersionOneStillGiveTheirWindow() throws IOException {
        Map<String, Map<Bytes, byte[]>> stored = new HashMap<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/frozen/v1/stores.txt"))) {
            String[] parts = line.split(" ", -1);
            stored.computeIfAbsent(parts[0], store -> new HashMap<>())
                    .put(
                            Bytes.wrap(HexFormat.of().parseHex(parts[1])),
                            HexFormat.of().parseHex(parts[2]));
        }

        try (PreprocessDriver restored = new PreprocessDriver(stored)) {
            restored.settle();

            Window window = restored.lastWindow();
            assertThat(window.span()).isEqualTo(Span.of(WINTER, 1800, 1));
            assertThat(window.blocks().get(Channel.Q_INT)).containsExactly(31);
        }
    }

    @Test
    void rule10StateOfAnUnknownVersionIsLeftAloneUntilTheWallIsDeleted() {
        try (PreprocessDriver newer = new PreprocessDriver(
                Map.of(PreprocessTopology.SUMMARIES, Map.of(StageTopology.key("w"), new byte[] {3, 0, 0})))) {
            newer.send("w", days(NOW.minus(Duration.ofDays(1)), 1));
            assertThat(newer.rejected())
                    .singleElement()
                    .matches(rejected -> rejected.message().contains("unknown version"));

            newer.send("w", new ReadingsMessage.Deleted());
            assertThat(newer.stored(PreprocessTopology.SUMMARIES)).isEmpty();
        }
    }
}
