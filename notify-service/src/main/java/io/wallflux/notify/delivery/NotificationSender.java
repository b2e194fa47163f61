package io.wallflux.notify.delivery;

import java.time.Duration;

/** The way to one receiver. One thread uses it. */
public interface NotificationSender extends AutoCloseable {
    /** How long a receiver may take to answer. Standard Webhooks advises 15 to 30 s. */
    Duration TIMEOUT = Duration.ofSeconds(20);

    /** Returns once the receiver has confirmed it. */
    void send(Notification notification) throws DeliveryFailure, InterruptedException;

    /** The most alerts in a digest. A thousand are about 400 kB of JSON, under the 1 MB that many servers take. */
    default int largestDigest() {
        return 1000;
    }

    @Override
    default void close() {}
}
