package io.wallflux.ingest.mqtt;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.messages.MqttPublishMessage;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.ingest.delivery.IngestMetrics.Transport;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.ingest.registry.RetryingThread;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads from an MQTT broker, and acknowledges each message only once Kafka has it. Instances share one persistent
 * session, to which only its owner ({@link SessionOwnership}) connects, so no message goes to two of them.
 */
public final class MqttSource implements AutoCloseable {
    private static final long QUEUE_BYTES = 32 << 20; // A judgement: about 100,000 small messages.
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100); // How soon a change of owner is noticed.
    private static final Duration RECONNECT_DELAY = Duration.ofSeconds(1); // Spares a failing broker.

    private final @Nullable MqttEndpoint endpoint;
    private final Vertx vertx;
    private final PayloadReader payloads;
    private final ReadingPublisher publisher;
    private final Counter dropped;
    private final Counter retained;
    private final SessionOwnership ownership = new SessionOwnership();
    private final MessageQueue queue = new MessageQueue(QUEUE_BYTES);
    private final RetryingThread worker = new RetryingThread("mqtt", this::work);

    /** By packet identifier, of which there are 65,535: a message that is sent again keeps its first time of arrival. */
    private final Map<Integer, Arrival> arrivals = new ConcurrentHashMap<>();

    private volatile @Nullable MqttConnection connection;
    private boolean closed;
    private long lastConnected = System.nanoTime() - RECONNECT_DELAY.toNanos();

    private record Arrival(int content, long time) {}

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
        dropped = meters.counter("wallflux.mqtt.dropped");
        retained = meters.counter("wallflux.mqtt.retained");
        if (endpoint != null) {
            meters.gauge("wallflux.mqtt.connected", this, source -> source.isConnected() ? 1 : 0);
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

    /** Finishes the current delivery first, so that the next owner is not sent what this one has written. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        worker.close();
        disconnect();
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
            lastConnected = System.nanoTime();
            MqttConnection fresh = new MqttConnection(vertx, endpoint);
            connection = fresh;
            fresh.open(this::receive);
        }
        List<ReceivedMessage> messages = queue.oldest(POLL_INTERVAL);
        if (!messages.isEmpty()) {
            deliver(messages);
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

    private synchronized void deliver(List<ReceivedMessage> messages) {
        if (closed) {
            return;
        }
        ReadingPublisher.PendingWrite write = publisher.open(Transport.MQTT);
        for (ReceivedMessage message : messages) {
            ReadingCollector collector = read(message);
            // A retained message is an old one, sent because we subscribed. It only shows that its sensor exists.
            if (!message.retained()) {
                write.add(collector);
            }
        }
        write.confirm();
        queue.removeOldest(messages.size());
        for (ReceivedMessage message : messages) {
            retained.increment(message.retained() ? 1 : 0);
            if (message.acknowledgement() != null) {
                message.acknowledgement().run();
            }
        }
    }

    private ReadingCollector read(ReceivedMessage message) {
        Origin origin = new Origin(Transport.MQTT.key(), Origin.Traffic.UNFILTERED, message.arrival(), null, null);
        ReadingCollector collector = new ReadingCollector(origin, message.arrival());
        if (message.payload().length > ReceivedMessage.MAX_LENGTH) {
            String cause =
                    "A message on " + message.topic() + " has more than " + ReceivedMessage.MAX_LENGTH + " bytes";
            collector.refuse(null, RefusalReason.TOO_LARGE.key(), cause, 1);
        } else {
            payloads.message(message.topic(), null, message.payload(), collector);
        }
        return collector;
    }

    /** Runs on the event loop. */
    private void receive(MqttConnection from, MqttPublishMessage packet) {
        Buffer content = packet.payload();
        byte[] payload = content.getBytes(0, Math.min(content.length(), ReceivedMessage.MAX_LENGTH + 1));
        boolean needsAck = packet.qosLevel() != MqttQoS.AT_MOST_ONCE;
        long arrival = needsAck ? firstArrival(packet, payload) : System.currentTimeMillis();
        Runnable acknowledgement = needsAck ? () -> from.acknowledge(packet) : null;
        if (!queue.offer(
                new ReceivedMessage(packet.topicName(), payload, packet.isRetain(), arrival, acknowledgement))) {
            if (needsAck) {
                from.close();
            } else {
                dropped.increment();
            }
        }
    }

    private long firstArrival(MqttPublishMessage packet, byte[] payload) {
        Arrival now =
                new Arrival(31 * packet.topicName().hashCode() + Arrays.hashCode(payload), System.currentTimeMillis());
        return arrivals.merge(
                        packet.messageId(),
                        now,
                        (first, again) -> packet.isDup() && first.content() == again.content() ? first : again)
                .time();
    }
}
