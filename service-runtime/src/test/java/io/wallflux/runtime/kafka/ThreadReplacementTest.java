package io.wallflux.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** When to give up on a replacement. FaultTest has a real thread replaced. */
class ThreadReplacementTest {
    @Test
    void oneThatHangsIsGivenUpOnlyAfterAWholePeriodWithTheBroker() throws InterruptedException {
        Queue<Boolean> answers = new ArrayDeque<>(List.of(false, true, false, true, true));

        assertThat(ThreadReplacement.await(() -> false, answers::remove, Duration.ZERO))
                .isFalse();
        assertThat(answers).isEmpty();
    }

    @Test
    void oneThatWaitsForTheBrokerMayTakeManyPeriods() throws InterruptedException {
        AtomicInteger periods = new AtomicInteger();

        assertThat(ThreadReplacement.await(
                        () -> periods.get() == 10, () -> periods.incrementAndGet() == 10, Duration.ZERO))
                .isTrue();
    }
}
