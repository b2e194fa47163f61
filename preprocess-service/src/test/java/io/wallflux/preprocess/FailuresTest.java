package io.wallflux.preprocess;

import static io.wallflux.preprocess.PreprocessDriver.WINTER;
import static io.wallflux.preprocess.PreprocessDriver.days;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Readings;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;

/** A stored schedule with a zero in it decodes, and then causes a division by zero that no code expects. */
class FailuresTest {
    private static final Bytes WALL = StageTopology.key("w");

    @Test
    void aRecordThatFailsHalfwayIsRejectedWithItsBytesAndChangesNothing() {
        Map<String, Map<Bytes, byte[]>> before = stateWith(new WindowSchedule(7 * WindowSchedule.DAY, 0, 300_000));
        Readings nextDay = days(WINTER.plus(Duration.ofDays(1)), 1);
        try (PreprocessDriver service = new PreprocessDriver(before)) {
            // Sends the pending window first.
            service.settle();
            service.windows();
            Map<Bytes, byte[]> chunks = service.stored(PreprocessTopology.CHUNKS);
            byte[] summary = service.stored(PreprocessTopology.SUMMARIES).get(WALL);

            service.send("w", nextDay);

            assertThat(service.rejected()).singleElement().satisfies(rejected -> {
                assertThat(rejected.reason()).isEqualTo("failed");
                assertThat(rejected.message()).contains("ArithmeticException");
                assertThat(rejected.payloadBase64())
                        .asBase64Decoded()
                        .isEqualTo(new ReadingsMessage.Batch(nextDay).encode());
            });
            assertThat(service.windows()).isEmpty();
            assertThat(service.stored(PreprocessTopology.CHUNKS)).containsExactlyEntriesOf(chunks);
            assertThat(service.stored(PreprocessTopology.SUMMARIES).get(WALL)).isEqualTo(summary);

            service.send("other", days(WINTER, 1));
            service.settle();
            assertThat(service.output(Topic.WINDOWS))
                    .extracting(TestRecord::key)
                    .containsOnly("other");
        }
    }

    @Test
    void aDeadlineThatFailsIsRejectedOnceAndTheWallStillExpires() {
        try (PreprocessDriver service =
                new PreprocessDriver(stateWith(new WindowSchedule(0, WindowSchedule.HOUR, 0)))) {
            service.settle();
            service.pass(Duration.ofDays(399));
            assertThat(service.rejected()).extracting(Rejected::reason).containsExactly("failed");
            assertThat(service.stored(PreprocessTopology.CHUNKS)).isNotEmpty();

            service.pass(Duration.ofDays(2));
            assertThat(service.stored(PreprocessTopology.SUMMARIES)).isEmpty();
            assertThat(service.stored(PreprocessTopology.CHUNKS)).isEmpty();
        }
    }

    @Test
    void unreadableStateStillExpires() {
        try (PreprocessDriver service =
                new PreprocessDriver(Map.of(PreprocessTopology.SUMMARIES, Map.of(WALL, new byte[] {1, 0})))) {
            service.settle();
            service.send("other", days(WINTER, 1));
            service.pass(Duration.ofDays(399));
            assertThat(service.rejected()).extracting(Rejected::wall).containsExactly("w");
            assertThat(service.stored(PreprocessTopology.SUMMARIES)).containsKey(WALL);

            service.pass(Duration.ofDays(2));
            assertThat(service.stored(PreprocessTopology.SUMMARIES)).isEmpty();
        }
    }

    /** The stores of a wall with a day's readings, a pending window, and this schedule. */
    private static Map<String, Map<Bytes, byte[]>> stateWith(WindowSchedule schedule) {
        try (PreprocessDriver service = new PreprocessDriver()) {
            service.send("w", days(WINTER, 1));
            WallSummary summary = WallSummary.decode(
                    service.stored(PreprocessTopology.SUMMARIES).get(WALL));
            summary.schedule = schedule;
            return Map.of(
                    PreprocessTopology.SUMMARIES, Map.of(WALL, summary.encode()),
                    PreprocessTopology.CHUNKS, service.stored(PreprocessTopology.CHUNKS));
        }
    }
}
