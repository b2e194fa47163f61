package io.wallflux.runtime.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class CommitTimerTest {
    @Test
    void withoutWorkNothingIsCommitted() {
        assertThat(commits(millis -> false)).isEmpty();
    }

    @Test
    void eachBurstIsCommittedOnceWhenItEnds() {
        assertThat(commits(millis -> millis % 1000 <= 300)).containsExactly(350, 1350, 2350);
    }

    @Test
    void inputWithoutAPauseIsCommittedAfterTheLongestWait() {
        assertThat(commits(millis -> true)).containsExactly(800, 1610, 2420);
    }

    /** The times of the commits in three seconds, with a check every 10 ms, on a clock that overflows meanwhile. */
    private static List<Integer> commits(IntPredicate working) {
        CommitTimer timer = new CommitTimer();
        List<Integer> commits = new ArrayList<>();
        for (int millis = 0; millis < 3000; millis += 10) {
            long nanos = Long.MAX_VALUE + (millis - 1000) * 1_000_000L;
            if (working.test(millis)) {
                timer.noteWork(nanos);
            }
            if (timer.takeIfDue(nanos)) {
                commits.add(millis);
            }
        }
        return commits;
    }
}
