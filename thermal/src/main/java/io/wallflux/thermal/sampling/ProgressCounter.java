package io.wallflux.thermal.sampling;

import java.util.function.DoubleConsumer;

/** Adds up the work of several threads, and tells a listener the fraction done, one call at a time and in order. */
public final class ProgressCounter {
    private final long total;
    private final DoubleConsumer listener;
    private long done;

    public ProgressCounter(long total, DoubleConsumer listener) {
        this.total = total;
        this.listener = listener;
    }

    public synchronized void advance(long work) {
        done += work;
        listener.accept((double) done / total);
    }
}
