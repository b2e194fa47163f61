package io.wallflux.notify.delivery;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * Sends a message until the receiver has it. Only one that the receiver itself objects to is ever given up, so that it
 * does not hold back the rest. A receiver with the wrong secret may object to all, so each message that is given up in a
 * row gets twice the tries of the one before: a day of that costs about ten messages.
 */
final class Retries {
    private static final int FIRST_TRIES = 3;

    /** About a day's worth. */
    private static final int MOST_TRIES = 3072;

    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    private final NotificationSender sender;
    private final DeliveryStatus status;
    private int tries = FIRST_TRIES;

    Retries(NotificationSender sender, DeliveryStatus status) {
        this.sender = sender;
        this.status = status;
    }

    /** The wait between two tries. */
    interface Pause {
        void of(Duration length) throws InterruptedException;
    }

    /** Returns once it is delivered or given up. */
    void send(Notification notification, Pause pause) throws InterruptedException {
        int objections = 0;
        while (true) {
            try {
                sender.send(notification);
                status.delivered(1);
                tries = FIRST_TRIES;
                return;
            } catch (DeliveryFailure failure) {
                String cause = String.valueOf(failure.getMessage());
                if (failure.fault() == DeliveryFailure.Fault.SIZE && notification instanceof AlertDigest digest) {
                    for (Notification half : digest.halves()) {
                        send(half, pause);
                    }
                    return;
                }
                if (failure.fault() != DeliveryFailure.Fault.RECEIVER && ++objections >= tries) {
                    status.abandoned(notification, cause);
                    tries = Math.min(2 * tries, MOST_TRIES);
                    return;
                }
                Duration asked = Collections.min(List.of(failure.retryAfter(), LONGEST_RETRY_AFTER));
                pause.of(Collections.max(List.of(asked, status.failed(cause))));
            }
        }
    }
}
