package io.wallflux.ingest.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.runtime.http.Problem;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RetentionLimitTest {
    private static final Duration KEPT = Duration.ofDays(731);
    private static final Instant OLD = Instant.parse("2014-01-01T00:00:00Z");

    private final List<String> asked = new ArrayList<>();

    private static Readings hourly(Instant from, int hours, Instant... strays) {
        Readings.Builder readings = Readings.builder();
        for (int hour = 0; hour < hours; hour++) {
            readings.add(Channel.T_INT, from.plusSeconds(3600L * hour).toEpochMilli(), 20);
        }
        Arrays.stream(strays).forEach(time -> readings.add(Channel.T_INT, time.toEpochMilli(), 20));
        return readings.build();
    }

    private RetentionLimit answering(Instant horizon) {
        return new RetentionLimit(KEPT, wall -> {
            asked.add(wall);
            return horizon;
        });
    }

    @Test
    void onlyOldReadingsOfAnExistingWallNeedAQuestionAndOnlyOne() {
        Instant horizon = OLD.plusSeconds(7200);
        RetentionLimit.Check check = answering(horizon).newCheck();
        check.isNew("new");

        assertThat(check.horizon("live", hourly(Instant.now().minus(Duration.ofDays(730)), 24)))
                .isEmpty();
        assertThat(check.horizon("new", hourly(OLD, 24))).isEmpty();
        assertThat(check.horizon("old", hourly(OLD, 24))).contains(horizon);
        assertThat(check.horizon("old", hourly(horizon, 24))).isEmpty();
        assertThat(asked).containsExactly("old");
    }

    @Test
    void anUploadIsCountedBackFromItsBulkAndNotFromAFewRowsFarAhead() {
        Instant stray = Instant.parse("2024-01-01T00:00:00Z");
        RetentionLimit.Check check = answering(null).newCheck();

        assertThat(check.horizon("week", hourly(OLD, 168, stray, stray.plusSeconds(60))))
                .isEmpty();
        assertThat(check.horizon("years", hourly(OLD, 24 * 741 + 1, stray))).contains(OLD.plus(Duration.ofDays(10)));
    }

    @Test
    void afterNoAnswerReadingsAreTakenAndNobodyWaitsAgain() {
        RetentionLimit limit = new RetentionLimit(KEPT, wall -> {
            asked.add(wall);
            throw Problem.unavailable("Away.");
        });

        assertThat(limit.newCheck().horizon("a", hourly(OLD, 24))).isEmpty();
        assertThat(limit.newCheck().horizon("b", hourly(OLD, 24))).isEmpty();
        assertThat(asked).containsExactly("a");
    }
}
