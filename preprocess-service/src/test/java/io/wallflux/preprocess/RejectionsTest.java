package io.wallflux.preprocess;

import static io.wallflux.preprocess.Rig.NOW;
import static io.wallflux.preprocess.Rig.WINTER;
import static io.wallflux.preprocess.Rig.days;
import static io.wallflux.preprocess.Rig.one;
import static io.wallflux.preprocess.Rig.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Rejected;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RejectionsTest {
    private final Rig rig = new Rig();

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void rule6AFutureTimestampNeverMovesAWatermark() {
        rig.send("w", days(NOW.plus(Duration.ofDays(30)), 1));
        rig.send("w", days(WINTER, 1));
        rig.settle();

        assertThat(rig.lastWindow().span()).isEqualTo(Span.of(WINTER, 300, 288));
        assertThat(rig.rejected())
                .singleElement()
                .extracting(Rejected::reason, Rejected::count)
                .containsExactly("future-time", 864L);
    }

    @Test
    void rule7AReadingTooOldForTheWindowIsRejectedAsItCanBeSentAgain() {
        rig.send("w", days(WINTER, 1));
        rig.send("w", one(Channel.T_INT, Instant.parse("2025-12-01T08:00:00Z"), 18.4));

        assertThat(rig.rejected()).singleElement().satisfies(rejected -> {
            assertThat(rejected.reason()).isEqualTo("too-old");
            assertThat(rejected.source()).isEqualTo("wallflux.readings");
            assertThat(rejected.payload())
                    .isEqualTo("{\"t_int\":18.4,\"time\":\"2025-12-01T08:00:00Z\",\"wall\":\"w\"}\n");
        });
        assertThat(rig.meters.counter("wallflux.rejected", "reason", "too-old").count())
                .isEqualTo(1);
    }

    @Test
    void rule7AReadingThatExpiresWithoutHavingBeenInAWindowIsRejected() {
        rig.send("w", row(Instant.EPOCH));
        rig.send("w", days(WINTER, 1));
        rig.settle();

        assertThat(rig.rejected())
                .singleElement()
                .extracting(Rejected::reason, Rejected::count)
                .containsExactly("too-old", 3L);
    }

    @Test
    void rule7UnreadableRecordsAreRejectedAndTheWallGoesOn() {
        byte[] good = new ReadingsMessage.Batch(row(WINTER)).encode();
        byte[] later = good.clone();
        later[1] = 2;
        rig.send("w", "{\"t_int\": 1}".getBytes(StandardCharsets.UTF_8), NOW);
        rig.send("w", Arrays.copyOf(good, good.length - 1), NOW);
        rig.send("w", later, NOW);
        rig.send("w", null, NOW);
        rig.send(null, good, NOW);
        rig.send("w", days(WINTER, 1));
        rig.settle();

        List<Rejected> rejected = rig.rejected();
        assertThat(rejected).hasSize(5).extracting(Rejected::reason).containsOnly("unreadable");
        assertThat(rejected.get(2).message()).contains("Unknown version 2");
        assertThat(rig.lastWindow().span().samples()).isEqualTo(288);
    }

    @Test
    void rule9AChannelBeyondTheRateBoundIsThinnedEvenlyAndTheRestCounted() {
        Readings fast = Rig.readings(WINTER, Duration.ofHours(1), Duration.ofMillis(500));
        rig.send("w", fast);
        rig.settle();

        long kept = rig.stored(PreprocessTopology.CHUNKS).values().stream()
                .mapToLong(chunk -> Chunks.decode(chunk).count())
                .sum();
        List<Rejected> rejected = rig.rejected();
        assertThat(kept).isBetween(3 * 4000L, 3 * 4200L);
        assertThat(rejected).extracting(Rejected::reason).containsOnly("too-frequent");
        assertThat(kept + rejected.stream().mapToLong(Rejected::count).sum()).isEqualTo(fast.count());
        assertThat(rig.lastWindow().span().samples()).isEqualTo(12);
    }
}
