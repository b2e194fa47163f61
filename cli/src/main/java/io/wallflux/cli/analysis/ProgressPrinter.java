package io.wallflux.cli.analysis;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** Tells standard error that a long run has begun, and then how far it is, at most once a second. */
final class ProgressPrinter implements DoubleConsumer {
    private static final long PAUSE_NANOS = 1_000_000_000L;
    private static final int PERCENT_PER_LINE = 5;

    private final PrintWriter err;
    private final String task;
    private long printedAt = System.nanoTime();
    private int printedPercent;

    ProgressPrinter(PrintWriter err, String task) {
        this.err = err;
        this.task = task;
        err.println(task + "...");
    }

    @Override
    public synchronized void accept(double fraction) {
        int percent = (int) (100 * fraction);
        if (percent >= printedPercent + PERCENT_PER_LINE && System.nanoTime() - printedAt >= PAUSE_NANOS) {
            err.println(task + ": " + percent + " %");
            printedPercent = percent;
            printedAt = System.nanoTime();
        }
    }
}
