package io.wallflux.runtime.http;

import java.util.concurrent.Semaphore;

/** Bounds what the requests of one kind hold at once. A request that would pass the bound gets a 503, without waiting. */
public final class RequestLimit {
    private final Semaphore free;
    private final String refusal;

    public RequestLimit(int most, String refusal) {
        free = new Semaphore(most);
        this.refusal = refusal;
    }

    /** A request's share, which starts at this amount. */
    public Share take(int amount) {
        Share share = new Share();
        share.add(amount);
        return share;
    }

    /** What one request holds, until it is closed. */
    public final class Share implements AutoCloseable {
        private int held;

        private Share() {}

        public void add(int amount) {
            if (!free.tryAcquire(amount)) {
                throw Problem.unavailable(refusal);
            }
            held += amount;
        }

        @Override
        public void close() {
            free.release(held);
            held = 0;
        }
    }
}
