package io.wallflux.ingest.mqtt;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.messages.MqttPublishMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import org.jboss.logging.Logger;

/** One connection to the broker. It is never opened again, so an acknowledgement cannot reach a later one. */
final class MqttConnection {
    private static final Logger LOG = Logger.getLogger(MqttConnection.class);
    private static final int TIMEOUT_SECONDS = 15; // The TCP timeout, and 5 s for the MQTT handshake.

    private final MqttEndpoint endpoint;
    private final MqttClient client;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean closed;
    private volatile CompletableFuture<List<Integer>> granted = new CompletableFuture<>();

    MqttConnection(Vertx vertx, MqttEndpoint endpoint) {
        this.endpoint = endpoint;
        this.client = MqttClient.create(vertx, endpoint.client());
    }

    /**
     * Connects, resuming the session.
     *
     * @throws IllegalStateException with the cause, if that fails
     */
    void open(BiConsumer<MqttConnection, MqttPublishMessage> receiver) throws InterruptedException {
        client.publishHandler(message -> {
                    // The broker sends the others again, to the next connection.
                    if (!closed || message.qosLevel() == MqttQoS.AT_MOST_ONCE) {
                        receiver.accept(this, message);
                    }
                })
                .subscribeCompletionHandler(reply -> granted.complete(reply.grantedQoSLevels()))
                .exceptionHandler(failure -> LOG.debugf("MQTT: %s", failure))
                .closeHandler(unused -> {
                    if (!closed) {
                        LOG.warnf("Lost the connection to the MQTT broker at %s", endpoint);
                    }
                    closed = true;
                    granted.completeExceptionally(new IOException("It closed the connection"));
                    ended.countDown();
                });
        Future<?> accepted = client.connect(endpoint.port(), endpoint.host()).onSuccess(reply -> {
            if (closed) {
                var unused = client.disconnect();
            }
        });
        await(accepted.toCompletionStage(), "connect to");
    }

    /**
     * Subscribes at QoS 1, and returns the broker's code for each filter.
     *
     * @throws IllegalStateException with the cause, if it does not answer
     */
    List<Integer> subscribe(List<String> filters) throws InterruptedException {
        Map<String, Integer> levels = new LinkedHashMap<>();
        filters.forEach(filter -> levels.put(filter, MqttQoS.AT_LEAST_ONCE.value()));
        CompletableFuture<List<Integer>> reply = new CompletableFuture<>();
        granted = reply;
        client.subscribe(levels).onFailure(reply::completeExceptionally);
        return await(reply, "subscribe at");
    }

    /** Publishes at QoS 0. */
    void publish(String topic, byte[] payload) {
        if (isOpen()) {
            client.publish(topic, Buffer.buffer(payload), MqttQoS.AT_MOST_ONCE, false, false)
                    .onFailure(failure -> LOG.debugf("Could not publish to %s: %s", topic, failure));
        }
    }

    boolean isOpen() {
        return !closed && client.isConnected();
    }

    void acknowledge(MqttPublishMessage message) {
        try {
            if (isOpen()) {
                message.ack();
            }
        } catch (RuntimeException e) {
            LOG.debugf("The connection closed before an acknowledgement, so the message will come again: %s", e);
        }
    }

    /** Disconnects after the acknowledgements already given. The session stays with the broker. */
    void close() {
        boolean wasOpen = isOpen();
        closed = true;
        if (wasOpen) {
            var unused = client.disconnect();
        } else {
            ended.countDown();
        }
    }

    /** Waits, after {@link #close}, until no further message can come. */
    void awaitEnd(Duration timeout) throws InterruptedException {
        if (!ended.await(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
            LOG.debugf("The connection to %s is slow to close", endpoint);
        }
    }

    private <T> T await(CompletionStage<T> result, String action) throws InterruptedException {
        try {
            return result.toCompletableFuture().get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            close();
            // The first cause says what is wrong with a certificate; those around it only that TLS failed.
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IllegalStateException("Cannot " + action + " the MQTT broker " + endpoint, cause);
        }
    }
}
