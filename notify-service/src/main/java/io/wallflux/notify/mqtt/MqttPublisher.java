package io.wallflux.notify.mqtt;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.MqttConnectionException;
import io.wallflux.notify.delivery.DeliveryFailure;
import io.wallflux.notify.delivery.NotificationSender;
import java.net.SocketException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Publishes at QoS 1 and waits for the broker's acknowledgements. One thread uses it. */
final class MqttPublisher implements AutoCloseable {
    /** Within what brokers allow a client to have unacknowledged; Mosquitto's default is 20. */
    private static final int IN_FLIGHT = 20;

    private final Vertx vertx;
    private final MqttDestination destination;
    private final MqttClientOptions options;
    private @Nullable Session session;

    /** The purpose sets this client's id apart from the destination's other one. */
    MqttPublisher(Vertx vertx, MqttDestination destination, String purpose) {
        this.vertx = vertx;
        this.destination = destination;
        options = new MqttClientOptions(destination.client())
                .setClientId(destination.topic().replace('/', '-') + "-" + purpose + "-" + destination.name())
                .setMaxInflightQueue(IN_FLIGHT);
    }

    boolean isConnected() {
        return session != null && !session.lost.isDone();
    }

    /** Opens a new connection. */
    void connect() throws DeliveryFailure, InterruptedException {
        close();
        Session opened = new Session(MqttClient.create(vertx, options));
        session = opened;
        try {
            opened.await(opened.client
                    .connect(destination.port(), destination.host())
                    .toCompletionStage()
                    .toCompletableFuture());
        } catch (ExecutionException | TimeoutException e) {
            throw disconnect(e);
        }
    }

    /** Returns once the broker has them all. Call {@link #connect} first. */
    void publish(List<MqttPublication> messages) throws DeliveryFailure, InterruptedException {
        try {
            for (int from = 0; from < messages.size(); from += IN_FLIGHT) {
                Objects.requireNonNull(session)
                        .publish(messages.subList(from, Math.min(messages.size(), from + IN_FLIGHT)));
            }
        } catch (ExecutionException | TimeoutException e) {
            throw disconnect(e);
        }
    }

    private DeliveryFailure disconnect(Exception failure) {
        close();
        return failure.getCause() instanceof MqttConnectionException refusal
                ? new DeliveryFailure(DeliveryFailure.Fault.RECEIVER, "the broker answered " + refusal.code())
                : DeliveryFailure.ofConnection(failure);
    }

    @Override
    public void close() {
        if (session != null) {
            var unused = session.client.disconnect();
            session = null;
        }
    }

    /** One connection. It is never opened again, so a late acknowledgement cannot count for a later message. */
    private static final class Session {
        final MqttClient client;
        final CompletableFuture<Void> lost = new CompletableFuture<>();
        private final AtomicInteger unacknowledged = new AtomicInteger();
        private volatile CompletableFuture<Boolean> acknowledged = new CompletableFuture<>();

        Session(MqttClient client) {
            this.client = client;
            client.publishCompletionHandler(packet -> {
                        if (unacknowledged.decrementAndGet() == 0) {
                            acknowledged.complete(true);
                        }
                    })
                    .exceptionHandler(this::fail)
                    .closeHandler(unused -> fail(new SocketException()));
        }

        void publish(List<MqttPublication> messages) throws ExecutionException, TimeoutException, InterruptedException {
            acknowledged = new CompletableFuture<>();
            unacknowledged.set(messages.size());
            try {
                for (MqttPublication message : messages) {
                    client.publish(
                                    message.topic(),
                                    Buffer.buffer(message.payload()),
                                    MqttQoS.AT_LEAST_ONCE,
                                    false,
                                    message.retained())
                            .onFailure(this::fail);
                }
            } catch (RuntimeException closedMeanwhile) {
                fail(new SocketException());
            }
            await(acknowledged);
        }

        void await(CompletableFuture<?> result) throws ExecutionException, TimeoutException, InterruptedException {
            CompletableFuture.anyOf(result, lost).get(NotificationSender.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        }

        private void fail(Throwable cause) {
            lost.completeExceptionally(cause);
        }
    }
}
