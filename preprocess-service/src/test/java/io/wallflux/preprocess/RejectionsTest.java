package io.wallflux.preprocess;

import static io.wallflux.preprocess.PreprocessDriver.NOW;
import static io.wallflux.preprocess.PreprocessDriver.WINTER;
import static io.wallflux.preprocess.PreprocessDriver.days;
import static io.wallflux.preprocess.PreprocessDriver.one;
import static io.wallflux.preprocess.PreprocessDriver.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Rejected;
import io.wallflux.events.binary.ReadingsCodec;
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
    private final PreprocessDriver service = new PreprocessDriver();

    @AfterEach
    void close() {
        service.close();
    }

    @Test
    void rule6AFutureTimestampNeverMovesAWatermark() {
        service.send("w", days(NOW.plus(Duration.ofDays(30)), 1));
        service.send("w", days(WINTER, 1));
        service.settle();

        assertThat(service.lastWindow().span()).isEqualTo(Span.of(WINTER, 300, 288));
        assertThat(service.rejected())
                .singleElement()
                .extracting(Rejected::reason, Rejected::count)
                .containsExactly("future-time", 864L);
    }

    @Test
    void rule7AReadingPastTheRetentionIsRejectedAsItCanBeSentAgain() {
        service.send("w", days(WINTER, 1));
        service.send("w", one(Channel.T_INT, Instant.parse("2024-12-01T08:00:00Z"), 18.4));

        assertThat(service.rejected()).singleElement().satisfies(rejected -> {
            assertThat(rejected.reason()).isEqualTo("too-old");
            assertThat(rejected.source()).isEqualTo("wallflux.readings");
            assertThat(rejected.payload())
                    .isEqualTo("{\"t_int\":18.4,\"time\":\"2024-12-01T08:00:00Z\",\"wall\":\"w\"}\n");
        });
        assertThat(service.meters
                        .counter("wallflux.rejected", "reason", "too-old")
                        .count())
                .isEqualTo(1);
    }

    @Test
    void rule7UnreadableRecordsAreRejectedAndTheWallGoesOn() {
        byte[] good = new ReadingsMessage.Batch(row(WINTER)).encode();
        byte[] later = good.clone();
        later[1] = 2;
        service.send("w", "{\"t_int\": 1}".getBytes(StandardCharsets.UTF_8), NOW);
        service.send("w", Arrays.copyOf(good, good.length - 1), NOW);
        service.send("w", later, NOW);
        service.send("w", null, NOW);
        service.send(null, good, NOW);
        service.send("w", days(WINTER, 1));
        service.settle();

        List<Rejected> rejected = service.rejected();
        assertThat(rejected).hasSize(5).extracting(Rejected::reason).containsOnly("unreadable");
        assertThat(rejected.get(2).message()).contains("Unknown version 2");
        assertThat(service.lastWindow().span().samples()).isEqualTo(288);
    }

    @Test
    void rule9AChannelBeyondTheRateBoundIsThinnedEvenlyAndTheRestCounted() {
        Readings fast = PreprocessDriver.readings(WINTER, Duration.ofHours(1), Duration.ofMillis(500));
        service.send("w", fast);
        service.settle();

        long kept = service.stored(PreprocessTopology.CHUNKS).values().stream()
                .mapToLong(chunk -> ReadingsCodec.decode(chunk).count())
                .sum();
        List<Rejected> rejected = service.rejected();
        assertThat(kept).isBetween(3 * 4000L, 3 * 4200L);
        assertThat(rejected).extracting(Rejected::reason).containsOnly("too-frequent");
        assertThat(kept + rejected.stream().mapToLong(Rejected::count).sum()).isEqualTo(fast.count());
        assertThat(service.lastWindow().span().samples()).isEqualTo(12);
    }
}
