package io.wallflux.ingest.registry;

import java.time.Duration;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;

/** A thread that runs a job repeatedly, pausing after a failure, until it is closed. */
public final class RetryingThread implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(RetryingThread.class);
    private static final Duration PAUSE = Duration.ofSeconds(1); // Keeps a lasting failure from spinning.
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3); // A stuck job must not hold up shutdown.

    private final Thread thread;
    private volatile boolean closed;

    /** A job, which may run for as long as it likes. */
    @FunctionalInterface
    public interface Job {
        void run() throws InterruptedException;
    }

    public RetryingThread(String name, Job job) {
        thread = new Thread(() -> repeat(name, job), name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(STOP_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void repeat(String name, Job job) {
        String lastFailure = "";
        try {
            while (!closed) {
                try {
                    job.run();
                    lastFailure = "";
                } catch (RuntimeException e) {
                    if (closed || e instanceof InterruptException) {
                        return;
                    }
                    String failure = e + (e.getCause() == null ? "" : ": " + e.getCause());
                    if (!failure.equals(lastFailure)) {
                        LOG.warnf("%s will try again after %s", name, failure);
                    }
                    lastFailure = failure;
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException stopping) {
            LOG.debugf("%s has stopped", name);
        }
    }
}
