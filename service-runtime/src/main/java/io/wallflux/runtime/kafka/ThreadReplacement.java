package io.wallflux.runtime.kafka;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/**
 * Sees that a stream thread which has failed is replaced. Kafka Streams calls itself running meanwhile, and after a
 * broker's restart the replacement can hang. The process then ends, for its supervisor to start it again.
 */
@Singleton
final class ThreadReplacement {
    private static final Logger LOG = Logger.getLogger(ThreadReplacement.class);

    /** Over twice the session timeout, for which the group keeps the failed thread's partitions. */
    private static final Duration LONGEST = Duration.ofSeconds(45);

    private static final int POLLS = 90;
    private static final int BROKER_MILLIS = 5000;

    private final KafkaClients clients;
    private final AtomicInteger pending = new AtomicInteger();

    ThreadReplacement(KafkaClients clients) {
        this.clients = clients;
    }

    boolean isPending() {
        return pending.get() > 0;
    }

    /** @param rebalanced whether a rebalance has begun, as it does when the new thread has joined the group */
    void watch(Thread failed, BooleanSupplier rebalanced) {
        pending.incrementAndGet();
        Thread watcher = new Thread(() -> awaitOrHalt(failed, rebalanced), "thread-replacement");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Says false if something is not done after a period at both ends of which the broker answered. */
    static boolean await(BooleanSupplier done, BooleanSupplier brokerAnswers, Duration period)
            throws InterruptedException {
        for (boolean answered = brokerAnswers.getAsBoolean(); ; answered = brokerAnswers.getAsBoolean()) {
            for (int poll = 0; poll < POLLS; poll++) {
                Thread.sleep(period.toMillis() / POLLS);
                if (done.getAsBoolean()) {
                    return true;
                }
            }
            if (answered && brokerAnswers.getAsBoolean()) {
                return false;
            }
        }
    }

    private void awaitOrHalt(Thread failed, BooleanSupplier rebalanced) {
        try {
            if (!await(() -> !failed.isAlive() && rebalanced.getAsBoolean(), this::brokerAnswers, LONGEST)) {
                LOG.errorf(
                        "%s was not replaced in %d s, so the service exits.%s",
                        failed.getName(), LONGEST.toSeconds(), stacks());
                // An orderly shutdown would wait for the same threads.
                Runtime.getRuntime().halt(1);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } finally {
            pending.decrementAndGet();
        }
    }

    private boolean brokerAnswers() {
        try (Admin admin = Admin.create(clients.admin())) {
            return !admin.describeCluster(new DescribeClusterOptions().timeoutMs(BROKER_MILLIS))
                    .nodes()
                    .get()
                    .isEmpty();
        } catch (ExecutionException | KafkaException away) {
            return false;
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Of the stream threads and Kafka's own. */
    private static String stacks() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(each -> each.getKey().getName().matches("kafka.*|.*(StreamThread|StateUpdater).*"))
                .map(each -> Arrays.stream(each.getValue())
                        .map(frame -> "\n\tat " + frame)
                        .collect(Collectors.joining("", "\n" + each.getKey().getName(), "")))
                .collect(Collectors.joining());
    }
}
