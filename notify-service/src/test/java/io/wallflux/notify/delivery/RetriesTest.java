package io.wallflux.notify.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.notify.delivery.DeliveryFailure.Fault;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** On a simulated clock, which only the pauses move. */
class RetriesTest {
    private static final Duration DAY = Duration.ofDays(1);

    private final List<String> delivered = new ArrayList<>();
    private Duration now = Duration.ZERO;

    @Test
    void aReceiverThatIsDownForADayGetsEverythingSoonAfter() throws InterruptedException {
        sendAHundred(new DeliveryFailure(Fault.RECEIVER, "down"));

        assertThat(delivered).hasSize(100).isSorted();
        assertThat(now).isBetween(DAY, DAY.plusSeconds(30));
    }

    @Test
    void oneThatRefusesEveryMessageForADayLosesFew() throws InterruptedException {
        sendAHundred(new DeliveryFailure(Fault.CONTENT, "refused"));

        assertThat(delivered).hasSizeBetween(88, 92).isSorted();
    }

    @Test
    void retryAfterIsObeyedUpToAnHour() throws InterruptedException {
        sendAHundred(new DeliveryFailure(Fault.RECEIVER, "busy", Duration.ofDays(400)));

        assertThat(now).isEqualTo(DAY);
    }

    private void sendAHundred(DeliveryFailure onTheFirstDay) throws InterruptedException {
        NotificationSender receiver = notification -> {
            if (now.compareTo(DAY) < 0) {
                throw onTheFirstDay;
            }
            delivered.add(notification.id());
        };
        Retries retries = new Retries(receiver, new DeliveryStatus("simulated", new SimpleMeterRegistry()));
        AlertEvent event =
                new AlertEvent(1, "a", Instant.EPOCH, "converged", AlertEvent.State.RAISED, "", null, null, null);
        for (int id = 100; id < 200; id++) {
            retries.send(
                    new WallAlert(Integer.toString(id), event, Json.write(event), WallLabel.NONE),
                    pause -> now = now.plus(pause));
        }
    }
}
