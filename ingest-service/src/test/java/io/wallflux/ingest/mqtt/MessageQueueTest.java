package io.wallflux.ingest.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.ingest.mqtt.ReceivedMessage.Freshness;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessageQueueTest {
    @Test
    void itIsBoundedAndQos0CannotCrowdOutQos1() throws InterruptedException {
        ReceivedMessage once = new ReceivedMessage("t", new byte[799], null, Freshness.FRESH, 0, null);
        ReceivedMessage needsAck = new ReceivedMessage("t", new byte[799], null, Freshness.FRESH, 0, () -> {});
        MessageQueue queue = new MessageQueue(10_000);

        assertThat(IntStream.range(0, 20).filter(i -> queue.offer(once))).hasSize(5);
        assertThat(IntStream.range(0, 20).filter(i -> queue.offer(needsAck))).hasSize(5);
        queue.dropRedeliverable();
        queue.removeOldest(1);
        assertThat(queue.oldest(Duration.ZERO)).containsExactly(once, once, once, once);
        assertThat(queue.offer(once)).isTrue();
    }
}
