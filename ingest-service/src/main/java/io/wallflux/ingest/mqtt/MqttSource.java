package io.wallflux.ingest.mqtt;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.mqtt.messages.MqttPublishMessage;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.ingest.delivery.IngestMetrics.Transport;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.ingest.mqtt.ReceivedMessage.Freshness;
import io.wallflux.ingest.registry.RetryingThread;
import java.time.Duration;
import java.util.List;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Reads from an MQTT broker, and acknowledges each message only once Kafka has it. Instances share one persistent
 * session, to which only its owner ({@link SessionOwnership}) connects, so no message goes to two of them.
 */
public final class MqttSource implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(MqttSource.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1); // A stuck socket must not hold up shutdown.
    private static final long QUEUE_BYTES = 32 << 20; // A judgement: about 100,000 small messages.
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100); // How soon a change of owner is noticed.
    private static final Duration RECONNECT_DELAY = Duration.ofSeconds(1); // Spares a failing broker.

    private final @Nullable MqttEndpoint endpoint;
    private final Vertx vertx;
    private final PayloadReader payloads;
    private final ReadingPublisher publisher;
    private final MessageReceiver receiver;
    private final Counter dropped;
    private final Counter retained;
    private final SessionOwnership ownership = new SessionOwnership();
    private final MessageQueue queue = new MessageQueue(QUEUE_BYTES);
    private final RetryingThread worker = new RetryingThread("mqtt", this::work);

    private volatile @Nullable MqttConnection connection;
    private volatile @Nullable Subscriptions subscriptions;
    private boolean mayWatchBridges = true;
    private boolean closed;
    private long lastConnected = System.nanoTime() - RECONNECT_DELAY.toNanos();

    public MqttSource(
            MqttOptions options,
            Vertx vertx,
            PayloadReader payloads,
            ReadingPublisher publisher,
            MeterRegistry meters) {
        this.endpoint = options.url().map(url -> MqttEndpoint.of(url, options)).orElse(null);
        this.vertx = vertx;
        this.payloads = payloads;
        this.publisher = publisher;
        receiver = new MessageReceiver(payloads);
        dropped = meters.counter("wallflux.mqtt.dropped");
        retained = meters.counter("wallflux.mqtt.retained");
        if (endpoint != null) {
            meters.gauge("wallflux.mqtt.connected", this, source -> source.isSubscribed() ? 1 : 0);
            meters.gauge("wallflux.mqtt.waiting", queue, MessageQueue::size);
        }
    }

    public SessionOwnership ownership() {
        return ownership;
    }

    public void start() {
        if (endpoint != null) {
            worker.start();
        }
    }

    /**
     * Finishes the current delivery first, so that the next owner is not sent what this one has written. Then writes
     * what came at QoS 0, which the broker will send to no one again.
     */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        worker.close();
        disconnect();
        try {
            MqttConnection last = connection;
            if (last != null) {
                last.awaitEnd(CLOSE_TIMEOUT);
            }
            queue.dropRedeliverable();
            while (!queue.isEmpty()) {
                deliver(queue.oldest(Duration.ZERO));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            dropped.increment(queue.size());
            LOG.warnf("%d MQTT messages of QoS 0 are lost, since Kafka did not take them: %s", queue.size(), e);
        }
    }

    private boolean isSubscribed() {
        Subscriptions current = subscriptions;
        return current != null && current.isComplete();
    }

    private boolean isConnected() {
        MqttConnection current = connection;
        return current != null && current.isOpen();
    }

    private void disconnect() {
        MqttConnection current = connection;
        if (current != null) {
            current.close();
        }
    }

    private void work() throws InterruptedException {
        if (!ownership.isHeld()) {
            disconnect();
            queue.dropRedeliverable();
        } else if (endpoint != null && mayConnect()) {
            connect(endpoint);
        }
        Subscriptions current = subscriptions;
        if (current != null) {
            current.askIfDue();
        }
        List<ReceivedMessage> messages = queue.oldest(POLL_INTERVAL);
        synchronized (this) {
            if (!closed && !messages.isEmpty()) {
                deliver(messages);
            }
        }
    }

    private void connect(MqttEndpoint broker) throws InterruptedException {
        lastConnected = System.nanoTime();
        receiver.forgetBirths();
        MqttConnection fresh = new MqttConnection(vertx, broker);
        connection = fresh;
        fresh.open(this::receive);
        Subscriptions filters = new Subscriptions(fresh, broker);
        subscriptions = filters;
        filters.askIfDue();
        if (mayWatchBridges) {
            // A refusal does no harm. But some brokers hang up instead, and those are not asked twice.
            mayWatchBridges = false;
            fresh.subscribe(List.of(BridgeResends.STATE_FILTER));
            mayWatchBridges = true;
        }
    }

    /** Kafka must be reachable, since an instance that is cut off may have lost ownership without knowing. */
    private boolean mayConnect() {
        return !isConnected()
                && ownership.isHandoverOver()
                && publisher.isAvailable()
                && queue.isEmpty()
                && System.nanoTime() - lastConnected >= RECONNECT_DELAY.toNanos();
    }

    private void deliver(List<ReceivedMessage> messages) {
        ReadingPublisher.PendingWrite write = publisher.open(Transport.MQTT);
        for (ReceivedMessage message : messages) {
            ReadingCollector collector = read(message);
            // A retained message only shows that its sensor exists.
            if (message.freshness() != Freshness.RETAINED) {
                write.add(collector);
            }
        }
        write.confirm();
        queue.removeOldest(messages.size());
        for (ReceivedMessage message : messages) {
            retained.increment(message.freshness() == Freshness.FRESH ? 0 : 1);
            if (message.acknowledgement() != null) {
                message.acknowledgement().run();
            }
        }
    }

    private ReadingCollector read(ReceivedMessage message) {
        Origin origin = new Origin(Transport.MQTT.key(), Origin.Traffic.UNFILTERED, message.arrival(), null, null);
        ReadingCollector collector = new ReadingCollector(origin, message.arrival());
        if (message.freshness() == Freshness.PERHAPS_RESENT) {
            collector.skipUndated();
        }
        if (message.payload().length > ReceivedMessage.MAX_LENGTH) {
            String cause =
                    "A message on " + message.topic() + " has more than " + ReceivedMessage.MAX_LENGTH + " bytes";
            collector.refuse(null, RefusalReason.TOO_LARGE.key(), cause, 1);
        } else if (message.sparkplug() != null) {
            payloads.sparkplug(message.sparkplug(), message.payload(), collector);
        } else if (!BridgeResends.isState(message.topic())) {
            payloads.message(message.topic(), null, message.payload(), collector);
        }
        return collector;
    }

    /** Runs on the event loop. */
    private void receive(MqttConnection from, MqttPublishMessage packet) {
        ReceivedMessage message = receiver.receive(from, packet);
        if (!queue.offer(message)) {
            if (message.isRedeliverable()) {
                from.close();
            } else {
                dropped.increment();
            }
        }
    }
}
