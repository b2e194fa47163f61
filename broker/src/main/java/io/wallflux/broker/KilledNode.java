package io.wallflux.broker;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import javax.management.JMException;
import javax.management.ObjectName;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;

/**
 * Prepares the directory of a single node that was killed. Its metadata still name it the leader of every partition, so
 * it would begin to load the consumer groups, lose that leadership when its old session ends, and load them again. If the
 * first load outlasts the session, Kafka 4.1 takes its end for that of the second and serves half-loaded groups, which
 * stall for minutes. So the controller first runs alone, and ends the old session.
 */
final class KilledNode {
    /** Reached only if the node was killed before it first registered. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private static final Duration POLL = Duration.ofMillis(20);
    private static final String FENCED_BROKERS = "kafka.controller:type=KafkaController,name=FencedBrokerCount";

    private KilledNode() {}

    static boolean left(Path directory) {
        return Files.exists(directory.resolve("meta.properties"))
                && !Files.exists(directory.resolve(".kafka_cleanshutdown"));
    }

    /** @param controller the settings of the node's controller alone */
    static void endSession(Properties controller) {
        controller.setProperty("broker.session.timeout.ms", "100");
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(controller, false), Time.SYSTEM);
        server.startup();
        try {
            Instant deadline = Instant.now().plus(LONGEST_WAIT);
            while (!isFenced() && Instant.now().isBefore(deadline)) {
                LockSupport.parkNanos(POLL.toNanos());
            }
        } finally {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static boolean isFenced() {
        try {
            return ((Number) ManagementFactory.getPlatformMBeanServer()
                                    .getAttribute(new ObjectName(FENCED_BROKERS), "Value"))
                            .intValue()
                    > 0;
        } catch (JMException e) {
            throw new IllegalStateException("Cannot read " + FENCED_BROKERS, e);
        }
    }
}
