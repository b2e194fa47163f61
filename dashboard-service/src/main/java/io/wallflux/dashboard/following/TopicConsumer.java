package io.wallflux.dashboard.following;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.wallflux.dashboard.DashboardOptions;
import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.WallStatus;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.runtime.ServiceOptions;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.kafka.BrokerReadiness;
import io.wallflux.runtime.kafka.KafkaClients;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/** The thread that follows the topics. The service is not ready until it has caught up with them. */
@Default
@Readiness
@Singleton
public final class TopicConsumer implements HealthCheck {
    private static final Logger LOG = Logger.getLogger(TopicConsumer.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(30);
    private static final Duration BETWEEN_EXPIRIES = Duration.ofDays(1);

    private final KafkaClients clients;
    private final BrokerReadiness broker;
    private final Topics topics;
    private final MeterRegistry meters;
    private final FleetRowStore rows;
    private final Retention retention;
    private final Projection projection;
    private final StoredOffsets offsets;
    private final Thread thread = new Thread(this::run, "follower");
    private volatile boolean caughtUp;
    private volatile long lag;

    TopicConsumer(
            KafkaClients clients,
            BrokerReadiness broker,
            Topics topics,
            MeterRegistry meters,
            DashboardOptions options,
            DashboardStore store,
            Fleet fleet) {
        this.clients = clients;
        this.broker = broker;
        this.topics = topics;
        this.meters = meters;
        rows = new FleetRowStore(store, fleet);
        retention = new Retention(store, options.fullHistory(), options.dailyHistory());
        projection = new Projection(store, rows, retention);
        offsets = new StoredOffsets(store);
        for (WallStatus status : WallStatus.values()) {
            Gauge.builder("wallflux.walls", () -> caughtUp ? fleet.count(status) : Double.NaN)
                    .description("Walls by the status of their newest posterior")
                    .tag("status", status.key())
                    .register(meters);
        }
        Gauge.builder("wallflux.dashboard.lag", () -> lag)
                .description("Offsets that the dashboard has yet to read")
                .register(meters);
    }

    /** Refuses a query whose answer could be long out of date. */
    public void requireCaughtUp() {
        if (!caughtUp) {
            throw Problem.unavailable("The dashboard is still reading the topics.");
        }
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("caught-up").status(caughtUp).build();
    }

    @Produces
    @Singleton
    static DashboardStore open(ServiceOptions options) {
        return new DashboardStore(options.stateDir().resolve(options.topicPrefix() + ".dashboard-service"));
    }

    static void close(@Disposes DashboardStore store) {
        store.close();
    }

    void start(@Observes StartupEvent startup) {
        thread.setDaemon(true);
        thread.start();
    }

    void stop(@Observes ShutdownEvent shutdown) throws InterruptedException {
        thread.interrupt();
        thread.join(Duration.ofSeconds(5).toMillis());
    }

    private void run() {
        try {
            rows.load();
            broker.awaitTopics();
            while (!Thread.currentThread().isInterrupted()) {
                followUntilKafkaFails();
            }
        } catch (InterruptedException | InterruptException stopping) {
            LOG.debug("Stopped following the topics");
        } catch (RuntimeException | Error e) {
            caughtUp = false;
            LOG.error("The dashboard cannot go on. Deleting its state directory has it rebuilt from the topics.", e);
            Quarkus.asyncExit(1);
        }
    }

    /** While Kafka is away nothing new is published either, so what has been read is still served. */
    private void followUntilKafkaFails() throws InterruptedException {
        Admin admin = null;
        Consumer<String, byte[]> consumer = null;
        try {
            admin = Admin.create(clients.admin());
            consumer = new KafkaConsumer<>(clients.consumer(), new StringDeserializer(), new ByteArrayDeserializer());
            follow(admin, consumer);
        } catch (InterruptException stopping) {
            Thread.interrupted();
            throw new InterruptedException();
        } catch (ExecutionException | KafkaException e) {
            LOG.warnf("Waiting for Kafka: %s", e.getMessage());
            Thread.sleep(PAUSE.toMillis());
        } finally {
            if (consumer != null) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
            if (admin != null) {
                admin.close(Duration.ZERO);
            }
        }
    }

    /** Returns only if the topics have been made anew. */
    private void follow(Admin admin, Consumer<String, byte[]> consumer)
            throws InterruptedException, ExecutionException {
        Map<String, String> ids = ids(admin);
        // An earlier release kept less of each definition.
        offsets.rewindAfterUpgrade(ids, topics.name(Topic.WALLS));
        if (offsets.bind(ids)) {
            LOG.info("The topics are not those that the stored state came from, so it is rebuilt");
            caughtUp = false;
            rows.load();
        }
        PartitionReader reader = new PartitionReader(consumer, topics, projection, offsets, meters);
        Instant expiry = Instant.now();
        do {
            reader.assign();
            Instant check = Instant.now().plus(BETWEEN_CHECKS);
            while (Instant.now().isBefore(check)) {
                if (reader.advance()) {
                    caughtUp = true;
                }
                lag = reader.lag();
            }
            if (check.isAfter(expiry)) {
                retention.expireRejected(check);
                expiry = check.plus(BETWEEN_EXPIRIES);
            }
        } while (ids.equals(ids(admin)));
    }

    private Map<String, String> ids(Admin admin) throws InterruptedException, ExecutionException {
        Map<String, String> ids = new HashMap<>();
        admin.describeTopics(Projection.TOPICS.stream().map(topics::name).toList())
                .allTopicNames()
                .get()
                .forEach((name, topic) -> ids.put(name, topic.topicId().toString()));
        return ids;
    }
}
