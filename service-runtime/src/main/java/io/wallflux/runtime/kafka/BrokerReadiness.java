package io.wallflux.runtime.kafka;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import io.wallflux.runtime.ServiceOptions;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.utils.Utils;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Waits for the broker and sees that the topics exist. The service is not ready before that. */
@Default
@Readiness
@Singleton
public final class BrokerReadiness implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(BrokerReadiness.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration REPLICA_CHECK_INTERVAL = Duration.ofSeconds(5); // One small request each time.
    private static final int TIMEOUT_MILLIS = 10_000;

    private final KafkaClients clients;
    private final Topics topics;
    private final ServiceOptions options;
    private final TopicChecks checks;
    private final CountDownLatch topicsExist = new CountDownLatch(1);
    private @Nullable Thread waiter;

    /** Those of the readings' topic, which need not be the number that was asked for. Zero until it is known. */
    private volatile int partitions;

    BrokerReadiness(KafkaClients clients, Topics topics, ServiceOptions options, TopicChecks checks) {
        this.clients = clients;
        this.topics = topics;
        this.options = options;
        this.checks = checks;
    }

    /** Blocks until the broker has answered and every topic exists. Call it from a thread of your own. */
    public void awaitTopics() throws InterruptedException {
        topicsExist.await();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("topics")
                .status(topicsExist.getCount() == 0)
                .withData("partitions", partitions)
                .build();
    }

    /** Runs before anything else makes a client, since Kafka's clients throw while the broker's name does not resolve. */
    void start(@Observes @Priority(10) StartupEvent startup, Instance<Changelogs> ofTopology)
            throws InterruptedException {
        Admin admin = connect();
        Changelogs changelogs = ofTopology.get();
        Thread thread = new Thread(() -> ensureTopics(admin, changelogs), "topic-creation");
        thread.setDaemon(true);
        thread.start();
        waiter = thread;
    }

    void stop(@Observes ShutdownEvent shutdown) {
        if (waiter != null) {
            waiter.interrupt();
        }
    }

    private Admin connect() throws InterruptedException {
        Map<String, Object> settings = clients.admin();
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        String servers = String.valueOf(settings.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
        while (Arrays.stream(servers.split(",", -1)).allMatch(BrokerReadiness::isUnresolved)) {
            LOG.warnf("Waiting for the name of %s to resolve", servers);
            Thread.sleep(PAUSE.toMillis());
        }
        return Admin.create(settings);
    }

    /** False for a malformed address, which Kafka's client refuses with the cause. */
    private static boolean isUnresolved(String server) {
        String host = Utils.getHost(server.strip());
        return host != null && new InetSocketAddress(host, 0).isUnresolved();
    }

    private void ensureTopics(Admin admin, Changelogs changelogs) {
        try {
            Optional<List<NewTopic>> ensured = tryOnce(admin, changelogs);
            while (ensured.isEmpty()) {
                Thread.sleep(PAUSE.toMillis());
                ensured = tryOnce(admin, changelogs);
            }
            topicsExist.countDown();
            check(admin, ensured.get());
        } catch (InterruptedException stopping) {
            LOG.debug("Stopped while waiting for Kafka");
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Returns the changelogs as they should be, once they and all other topics exist. */
    private Optional<List<NewTopic>> tryOnce(Admin admin, Changelogs changelogs) throws InterruptedException {
        try {
            if (options.createTopics()) {
                TopicCreation.createMissing(admin, topics, options.partitions(), options.replicas())
                        .forEach(LOG::warn);
            }
            Set<String> existing = admin.listTopics().names().get();
            List<String> missing = Arrays.stream(Topic.values())
                    .map(topics::name)
                    .filter(name -> !existing.contains(name))
                    .toList();
            if (!missing.isEmpty()) {
                LOG.infof("Waiting for the topics %s", missing);
                return Optional.empty();
            }
            partitions =
                    admin.describeTopics(List.of(topics.name(Topic.READINGS))).allTopicNames().get().values().stream()
                            .mapToInt(topic -> topic.partitions().size())
                            .sum();
            List<NewTopic> wanted = changelogs.wanted(admin);
            TopicCreation.createMissing(admin, wanted).forEach(LOG::warn);
            return Optional.of(wanted);
        } catch (ExecutionException e) {
            LOG.warnf("Waiting for Kafka: %s", e.getMessage());
            return Optional.empty();
        }
    }

    /** Goes on for as long as a changelog lacks replicas, so that the alert ends when they are raised. */
    private void check(Admin admin, List<NewTopic> changelogs) throws InterruptedException {
        Map<String, Map<String, String>> settings = new HashMap<>();
        Arrays.stream(Topic.values()).forEach(topic -> settings.put(topics.name(topic), topic.configs()));
        changelogs.forEach(changelog -> settings.put(changelog.name(), changelog.configs()));
        checks.checkSettings(admin, settings);
        while (!checks.checkReplicas(admin, changelogs)) {
            Thread.sleep(REPLICA_CHECK_INTERVAL.toMillis());
        }
    }
}
