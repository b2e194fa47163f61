package io.wallflux.ingest.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InboxTest {
    @Test
    void itIsBoundedAndQos0CannotCrowdOutQos1() throws InterruptedException {
        Message once = new Message("t", new byte[799], false, 0, null);
        Message assured = new Message("t", new byte[799], false, 0, () -> {});
        Inbox inbox = new Inbox(10_000);

        assertThat(IntStream.range(0, 20).filter(i -> inbox.offer(once))).hasSize(5);
        assertThat(IntStream.range(0, 20).filter(i -> inbox.offer(assured))).hasSize(5);
        inbox.forgetWhatWouldComeAgain();
        inbox.removeOldest(1);
        assertThat(inbox.oldest(Duration.ZERO)).containsExactly(once, once, once, once);
        assertThat(inbox.offer(once)).isTrue();
    }
}
