package io.wallflux.notify.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacingTest {
    private static final long MINUTE = 60_000;

    private final Pacing pacing = new Pacing();
    private long now;

    @Test
    void theFewAlertsOfOneUploadGoSinglyWithinSeconds() {
        assertThat(run(time -> time < 600 ? 1 : 0, 3000)).containsExactly(1, 1, 1);
    }

    @Test
    void anAlertEveryTenMinutesIsNeverHeldBack() {
        for (int i = 0; i < 200; i++) {
            assertThat(run(time -> time == 0 ? 1 : 0, 2000)).containsExactly(1);
            now += 10 * MINUTE;
        }
    }

    @Test
    void aBurstIsOneDigestAndALoneAlertAfterItGoesAtOnce() {
        assertThat(run(time -> time == 0 ? 500 : 0, 2000)).containsExactly(500);
        assertThat(run(time -> time == 0 ? 1 : 0, 2000)).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 1000, 18_000})
    void anOutageSpreadOverAnHourGivesAFewDozenMessagesAndLosesNone(int walls) {
        long gap = 60 * MINUTE / walls;

        List<Integer> messages = run(time -> time < 60 * MINUTE && time % gap == 0 ? 1 : 0, 66 * MINUTE);

        assertThat(messages).hasSizeLessThan(40);
        assertThat(messages.stream().mapToInt(size -> size).sum()).isEqualTo(walls);
        now += 30 * MINUTE;
        assertThat(run(time -> time == 0 ? 1 : 0, 2000)).containsExactly(1);
    }

    /** The number of alerts in each message, given how many come at each fifth of a second. */
    private List<Integer> run(LongToIntFunction arrivals, long duration) {
        List<Integer> messages = new ArrayList<>();
        int waiting = 0;
        long first = 0;
        long last = 0;
        for (long time = 0; time < duration; time += 200, now += 200) {
            int more = arrivals.applyAsInt(time);
            first = waiting == 0 ? now : first;
            last = more > 0 ? now : last;
            waiting += more;
            if (waiting > 0 && pacing.isDue(first, last, now)) {
                messages.addAll(pacing.sendAsDigest(waiting, now) ? List.of(waiting) : Collections.nCopies(waiting, 1));
                waiting = 0;
            }
        }
        return messages;
    }
}
