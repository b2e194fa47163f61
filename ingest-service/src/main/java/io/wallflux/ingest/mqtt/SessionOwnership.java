package io.wallflux.ingest.mqtt;

import java.time.Duration;

/** Whether it is this instance's turn to hold the one MQTT session. Kafka's consumer group hands the turn out. */
public final class SessionOwnership {
    /** Time for the last holder to acknowledge what it has written, before its connection is taken over. */
    private static final Duration HANDOVER = Duration.ofSeconds(1);

    private int holders;
    private long since;

    SessionOwnership() {}

    public synchronized void take() {
        if (holders++ == 0) {
            since = System.nanoTime();
        }
    }

    public synchronized void release() {
        holders--;
    }

    synchronized boolean isHeld() {
        return holders > 0;
    }

    synchronized boolean isSettled() {
        return isHeld() && System.nanoTime() - since >= HANDOVER.toNanos();
    }
}
