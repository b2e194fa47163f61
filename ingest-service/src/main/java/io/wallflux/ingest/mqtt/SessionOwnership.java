package io.wallflux.ingest.mqtt;

import java.time.Duration;

/** Whether this instance owns the shared MQTT session. The owner has partition 0 of the sensors topic. */
public final class SessionOwnership {
    /** Time for the previous owner to acknowledge what it has written. A judgement: many round trips to a broker. */
    private static final Duration HANDOVER = Duration.ofSeconds(1);

    private int holders;
    private long since;

    SessionOwnership() {}

    public synchronized void acquire() {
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

    synchronized boolean isHandoverOver() {
        return isHeld() && System.nanoTime() - since >= HANDOVER.toNanos();
    }
}
