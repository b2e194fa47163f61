package io.wallflux.runtime.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Has a stream thread commit when its input pauses, or else when its output has waited long enough. A stage reads only
 * what the one before it has committed, so its input comes in bursts. At a fixed interval each stage would add a wait of
 * its own; this way a reading waits once, and a burst costs each stage one transaction.
 */
public final class CommitTimer {
    /** A transaction costs the broker and the service about as much as a fit, and its records compress each other. */
    private static final Duration LONGEST_WAIT = Duration.ofMillis(800);

    /** Below Kafka Streams' {@code poll.ms}, so that one poll without records is a pause. */
    private static final Duration PAUSE = Duration.ofMillis(50);

    private static final Duration CHECK_INTERVAL = Duration.ofMillis(20);

    /** All the tasks of a thread share one transaction. */
    private static final ThreadLocal<CommitTimer> OF_THREAD = ThreadLocal.withInitial(CommitTimer::new);

    private boolean uncommitted;
    private long firstWork;
    private long lastWork;

    CommitTimer() {}

    /** Call it as a processor starts. */
    public static void schedule(ProcessorContext<?, ?> context) {
        context.schedule(CHECK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, unused -> {
            if (OF_THREAD.get().takeIfDue(System.nanoTime())) {
                context.commit();
            }
        });
    }

    /** Call it after each record, and after each timer that wrote something. */
    public static void noteWork() {
        OF_THREAD.get().noteWork(System.nanoTime());
    }

    void noteWork(long nanos) {
        firstWork = uncommitted ? firstWork : nanos;
        lastWork = nanos;
        uncommitted = true;
    }

    /** Says whether to commit now, and if so counts the work as committed. */
    boolean takeIfDue(long nanos) {
        boolean due =
                uncommitted && (nanos - lastWork >= PAUSE.toNanos() || nanos - firstWork >= LONGEST_WAIT.toNanos());
        uncommitted &= !due;
        return due;
    }
}
