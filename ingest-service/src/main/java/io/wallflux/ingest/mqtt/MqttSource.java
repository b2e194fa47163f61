package io.wallflux.ingest.mqtt;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.messages.MqttPublishMessage;
import io.wallflux.formats.payload.Intake;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.Payloads;
import io.wallflux.formats.payload.Reason;
import io.wallflux.ingest.delivery.Dispatch;
import io.wallflux.ingest.delivery.Tally.Transport;
import io.wallflux.ingest.registry.Worker;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes readings from an MQTT broker, and acknowledges each message only once Kafka has it. Instances share one
 * persistent session, which only the one whose {@link Turn} it is connects to; so no message goes to two of them.
 */
public final class MqttSource implements AutoCloseable {
    private static final long INBOX_BYTES = 32 << 20;
    private static final Duration GLANCE = Duration.ofMillis(100);
    private static final Duration BETWEEN_CONNECTIONS = Duration.ofSeconds(1);

    private final @Nullable Endpoint endpoint;
    private final Vertx vertx;
    private final Payloads payloads;
    private final Dispatch dispatch;
    private final Counter dropped;
    private final Counter retained;
    private final Turn turn = new Turn();
    private final Inbox inbox = new Inbox(INBOX_BYTES);
    private final Worker worker = new Worker("mqtt", this::work);

    /** By packet identifier, of which there are 65,535: a message that is sent again keeps its first time of arrival. */
    private final Map<Integer, Arrival> arrivals = new ConcurrentHashMap<>();

    private volatile @Nullable Connection connection;
    private boolean closed;
    private long lastConnected = System.nanoTime() - BETWEEN_CONNECTIONS.toNanos();

    private record Arrival(int content, long time) {}

    public MqttSource(MqttOptions options, Vertx vertx, Payloads payloads, Dispatch dispatch, MeterRegistry meters) {
        this.endpoint = options.url().map(url -> Endpoint.of(url, options)).orElse(null);
        this.vertx = vertx;
        this.payloads = payloads;
        this.dispatch = dispatch;
        dropped = meters.counter("wallflux.mqtt.dropped");
        retained = meters.counter("wallflux.mqtt.retained");
        if (endpoint != null) {
            meters.gauge("wallflux.mqtt.connected", this, source -> source.isConnected() ? 1 : 0);
        }
    }

    public Turn turn() {
        return turn;
    }

    public void start() {
        if (endpoint != null) {
            worker.start();
        }
    }

    /** Finishes the delivery in hand first, so that the next instance is not sent what this one has written. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        worker.close();
        disconnect();
    }

    private boolean isConnected() {
        Connection current = connection;
        return current != null && current.isOpen();
    }

    private void disconnect() {
        Connection current = connection;
        if (current != null) {
            current.close();
        }
    }

    private void work() throws InterruptedException {
        if (!turn.isHeld()) {
            disconnect();
            inbox.forgetWhatWouldComeAgain();
        } else if (endpoint != null && mayConnect()) {
            lastConnected = System.nanoTime();
            Connection fresh = new Connection(vertx, endpoint);
            connection = fresh;
            fresh.open(this::receive);
        }
        List<Message> messages = inbox.oldest(GLANCE);
        if (!messages.isEmpty()) {
            deliver(messages);
        }
    }

    /** An instance that is cut off from Kafka may have lost its turn without knowing. */
    private boolean mayConnect() {
        return !isConnected()
                && turn.isSettled()
                && dispatch.isAvailable()
                && inbox.isEmpty()
                && System.nanoTime() - lastConnected >= BETWEEN_CONNECTIONS.toNanos();
    }

    private synchronized void deliver(List<Message> messages) {
        if (closed) {
            return;
        }
        Dispatch.Consignment consignment = dispatch.open(Transport.MQTT);
        for (Message message : messages) {
            Intake intake = read(message);
            // A retained message is an old one, sent because we subscribed. It only shows that its sensor exists.
            if (!message.retained()) {
                consignment.add(intake);
            }
        }
        consignment.confirm();
        inbox.removeOldest(messages.size());
        for (Message message : messages) {
            retained.increment(message.retained() ? 1 : 0);
            if (message.acknowledgement() != null) {
                message.acknowledgement().run();
            }
        }
    }

    private Intake read(Message message) {
        Origin origin = new Origin(Transport.MQTT.key(), Origin.Traffic.OVERHEARD, message.arrival(), null, null);
        Intake intake = new Intake(origin, message.arrival());
        if (message.payload().length > Message.LONGEST) {
            String cause = "A message on " + message.topic() + " has more than " + Message.LONGEST + " bytes";
            intake.refuse(null, Reason.TOO_LARGE.key(), cause, 1);
        } else {
            payloads.message(message.topic(), null, message.payload(), intake);
        }
        return intake;
    }

    /** Runs on the event loop. */
    private void receive(Connection from, MqttPublishMessage packet) {
        Buffer content = packet.payload();
        byte[] payload = content.getBytes(0, Math.min(content.length(), Message.LONGEST + 1));
        boolean assured = packet.qosLevel() != MqttQoS.AT_MOST_ONCE;
        long arrival = assured ? firstArrival(packet, payload) : System.currentTimeMillis();
        Runnable acknowledgement = assured ? () -> from.acknowledge(packet) : null;
        if (!inbox.offer(new Message(packet.topicName(), payload, packet.isRetain(), arrival, acknowledgement))) {
            if (assured) {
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
