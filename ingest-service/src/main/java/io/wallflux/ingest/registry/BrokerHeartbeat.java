package io.wallflux.ingest.registry;

import io.wallflux.runtime.http.Problem;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Polls the walls topic's end offsets, which also shows whether Kafka is reachable. Each failure is a 503. */
final class BrokerHeartbeat implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);
    /** Judgements: ten missed probes mean an outage, and a 503 must come before a sender's usual 30 s timeout. */
    private static final Duration SILENCE_TIMEOUT = Duration.ofSeconds(5);

    private static final Duration MAX_WAIT = Duration.ofSeconds(20);
    private static final long POLL_MILLIS = 100;

    private final KafkaContext kafka;
    private final WallsConsumer wallsConsumer;
    private @Nullable Admin admin;
    private volatile long answered;
    private volatile boolean loaded;

    BrokerHeartbeat(KafkaContext kafka, WallsConsumer wallsConsumer) {
        this.kafka = kafka;
        this.wallsConsumer = wallsConsumer;
    }

    /** Whether the definitions that existed at the start have been read. */
    boolean isLoaded() {
        return loaded;
    }

    boolean isAlive() {
        return loaded && System.nanoTime() - answered < SILENCE_TIMEOUT.toNanos();
    }

    void probe() throws InterruptedException {
        if (!wallsConsumer.positions().isEmpty()) {
            try {
                Map<TopicPartition, Long> endOffsets = endOffsets().get();
                answered = System.nanoTime();
                loaded = loaded || wallsConsumer.awaitOffsets(endOffsets, INTERVAL);
            } catch (ExecutionException e) {
                throw new IllegalStateException("Kafka does not answer");
            }
        }
        Thread.sleep(loaded ? INTERVAL.toMillis() : POLL_MILLIS);
    }

    void check() {
        if (!isAlive()) {
            throw Problem.unavailable(
                    loaded ? "Kafka does not answer. Send this again later." : "The service is starting.");
        }
    }

    /** Waits until the consumer has applied all that any instance had written before this call. */
    void catchUp() {
        check();
        awaitOffsets(await(endOffsets()));
    }

    void awaitOffsets(Map<TopicPartition, Long> offsets) {
        try {
            long start = System.nanoTime();
            while (!wallsConsumer.awaitOffsets(offsets, Duration.ofMillis(POLL_MILLIS))) {
                checkDeadline(start);
            }
        } catch (InterruptedException e) {
            throw stopping();
        }
    }

    /** Waits for a result from Kafka, and gives up if the heartbeat fails. */
    <T> T await(Future<T> result) {
        long start = System.nanoTime();
        while (true) {
            try {
                return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                checkDeadline(start);
            } catch (ExecutionException e) {
                String cause = e.getCause() == null
                        ? ""
                        : ": " + e.getCause().getClass().getSimpleName();
                throw Problem.unavailable("Kafka did not confirm" + cause + ". Send this again later.");
            } catch (InterruptedException e) {
                throw stopping();
            }
        }
    }

    @Override
    public synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    /** Throws if a wait that began at this {@link System#nanoTime} must end. */
    void checkDeadline(long start) {
        check();
        if (System.nanoTime() - start > MAX_WAIT.toNanos()) {
            throw Problem.unavailable("Kafka is too slow to confirm. Send this again later.");
        }
    }

    private static Problem stopping() {
        Thread.currentThread().interrupt();
        return Problem.unavailable("The service is stopping.");
    }

    /** The high watermarks, so that a transaction that has committed counts even before its marker is written. */
    private CompletableFuture<Map<TopicPartition, Long>> endOffsets() {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        wallsConsumer.positions().keySet().forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        return admin().listOffsets(wanted, new ListOffsetsOptions().timeoutMs((int) SILENCE_TIMEOUT.toMillis()))
                .all()
                .toCompletionStage()
                .thenApply(found -> {
                    Map<TopicPartition, Long> endOffsets = new HashMap<>();
                    found.forEach((partition, end) -> endOffsets.put(partition, end.offset()));
                    return endOffsets;
                })
                .toCompletableFuture();
    }

    private synchronized Admin admin() {
        if (admin == null) {
            admin = Admin.create(kafka.admin().get());
        }
        return admin;
    }
}
