package io.wallflux.notify;

import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.wallflux.notify.delivery.AlertDelivery;
import io.wallflux.notify.delivery.DeliveryFailure;
import io.wallflux.notify.delivery.DeliveryStatus;
import io.wallflux.notify.delivery.DeliveryTask;
import io.wallflux.notify.delivery.KafkaSource;
import io.wallflux.notify.delivery.LabelLookup;
import io.wallflux.notify.delivery.NotificationSender;
import io.wallflux.notify.email.EmailSender;
import io.wallflux.notify.mqtt.MqttDestination;
import io.wallflux.notify.mqtt.MqttSender;
import io.wallflux.notify.mqtt.RetainedStates;
import io.wallflux.notify.settings.AlertFilter;
import io.wallflux.notify.settings.DestinationSettings;
import io.wallflux.notify.webhook.WebhookSender;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Every destination of an environment, each on a thread of its own. */
final class Notifier implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Notifier.class);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

    private final LabelLookup labels;
    private final List<DeliveryTask> tasks = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean stopping;

    /** What must have happened before Kafka is read. */
    interface Precondition {
        void await() throws InterruptedException;
    }

    /**
     * Checks the settings, and connects to nothing yet.
     *
     * @param since a new destination gets the alerts published from then on
     * @throws IllegalArgumentException with the variable at fault
     */
    Notifier(Map<String, String> environment, KafkaSource kafka, Vertx vertx, MeterRegistry meters, Instant since) {
        labels = new LabelLookup(kafka);
        Set<String> mqttPlaces = new HashSet<>();
        for (DestinationSettings settings : DestinationSettings.of(environment)) {
            AlertFilter filter = AlertFilter.of(settings);
            NotificationSender sender = switch (settings.type()) {
                case WEBHOOK -> new WebhookSender(settings);
                case EMAIL -> new EmailSender(settings);
                case MQTT -> {
                    MqttDestination broker = MqttDestination.of(settings, kafka.topics(), vertx);
                    if (!mqttPlaces.add(broker.place())) {
                        throw settings.wrong(
                                "TOPIC", "must differ from that of another destination on the same broker");
                    }
                    tasks.add(new RetainedStates(
                            vertx, broker, kafka, filter, new DeliveryStatus(settings.name() + "/walls", meters)));
                    yield new MqttSender(vertx, broker);
                }
            };
            tasks.add(new AlertDelivery(
                    kafka, labels, filter, sender, new DeliveryStatus(settings.name(), meters), since));
            LOG.infof(
                    "The destination %s gets the alerts of %s in %s",
                    settings.name(),
                    filter.kinds().isEmpty() ? "every kind" : filter.kinds(),
                    filter.buildings().isEmpty() ? "every building" : filter.buildings());
        }
        if (tasks.isEmpty()) {
            LOG.info("No destination is set, so no alert is delivered. See docs/notifications.md");
        }
    }

    void start(Precondition topicsExist) {
        for (DeliveryTask task : tasks) {
            Thread thread = new Thread(
                    () -> keepRunning(task, topicsExist),
                    "notify-" + task.status().name());
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
    }

    /** A receiver that is down does not count against this, since a restart would not help. */
    boolean isReady() {
        return tasks.stream().allMatch(DeliveryTask::isReady);
    }

    private void keepRunning(DeliveryTask task, Precondition topicsExist) {
        try {
            topicsExist.await();
            while (!stopping) {
                String cause = runUntilFailure(task);
                if (!stopping) {
                    Thread.sleep(task.status().failed(cause).toMillis());
                }
            }
        } catch (InterruptedException stopped) {
            LOG.debugf("Stopped delivering to %s", task.status().name());
        } finally {
            task.close();
        }
    }

    private static String runUntilFailure(DeliveryTask task) throws InterruptedException {
        try {
            task.run();
            return "its work ended";
        } catch (DeliveryFailure e) {
            return String.valueOf(e.getMessage());
        } catch (KafkaException e) {
            return "Kafka failed: " + e.getMessage();
        } catch (RuntimeException e) {
            // A client library's message might quote a secret.
            return e.getClass().getName() + " at "
                    + Arrays.stream(e.getStackTrace()).limit(3).toList();
        }
    }

    @Override
    public void close() {
        stopping = true;
        threads.forEach(Thread::interrupt);
        long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        labels.close();
    }
}
