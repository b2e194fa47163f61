package io.wallflux.notify.delivery;

/** Work for one destination, on a thread of its own, so that it holds up no other. */
public interface DeliveryTask {
    DeliveryStatus status();

    /** Works until it is interrupted or fails. After a failure it is called again. */
    void run() throws DeliveryFailure, InterruptedException;

    /** Whether no alert that is published from now on can be missed. */
    default boolean isReady() {
        return true;
    }

    /** Releases what it keeps from one run to the next. */
    default void close() {}
}
