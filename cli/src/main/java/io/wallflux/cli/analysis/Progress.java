package io.wallflux.cli.analysis;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** Tells standard error that a long run has begun, and then how far it is, at most once a second. */
final class Progress implements DoubleConsumer {
    private static final long PAUSE_NANOS = 1_000_000_000L;
    private static final int PERCENT_PER_LINE = 5;

    private final PrintWriter err;
    private final String work;
    private long toldAt = System.nanoTime();
    private int told;

    Progress(PrintWriter err, String work) {
        this.err = err;
        this.work = work;
        err.println(work + "...");
    }

    @Override
    public synchronized void accept(double fraction) {
        int percent = (int) (100 * fraction);
        if (percent >= told + PERCENT_PER_LINE && System.nanoTime() - toldAt >= PAUSE_NANOS) {
            err.println(work + ": " + percent + " %");
            told = percent;
            toldAt = System.nanoTime();
        }
    }
}
