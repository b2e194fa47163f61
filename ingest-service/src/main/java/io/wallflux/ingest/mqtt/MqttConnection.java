package io.wallflux.ingest.mqtt;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.messages.MqttPublishMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import org.jboss.logging.Logger;

/** One connection to the broker. It is never opened again, so an acknowledgement cannot reach a later one. */
final class MqttConnection {
    private static final Logger LOG = Logger.getLogger(MqttConnection.class);
    private static final int TIMEOUT_SECONDS = 15; // The TCP timeout, and 5 s for the MQTT handshake.
    private static final int REFUSED = 0x80; // SUBACK's failure code in MQTT 3.1.1.

    private final MqttEndpoint endpoint;
    private final MqttClient client;
    private volatile boolean closed;

    MqttConnection(Vertx vertx, MqttEndpoint endpoint) {
        this.endpoint = endpoint;
        this.client = MqttClient.create(vertx, endpoint.client());
    }

    /**
     * Connects, resuming the session, and subscribes.
     *
     * @throws IllegalStateException with the cause, if that fails
     */
    void open(BiConsumer<MqttConnection, MqttPublishMessage> receiver) throws InterruptedException {
        Map<String, Integer> filters = new LinkedHashMap<>();
        endpoint.filters().forEach(filter -> filters.put(filter, MqttQoS.AT_LEAST_ONCE.value()));
        client.publishHandler(message -> {
                    if (!closed) {
                        receiver.accept(this, message);
                    }
                })
                .subscribeCompletionHandler(reply -> report(List.copyOf(filters.keySet()), reply.grantedQoSLevels()))
                .exceptionHandler(failure -> LOG.debugf("MQTT: %s", failure))
                .closeHandler(unused -> {
                    if (!closed) {
                        LOG.warnf("Lost the connection to the MQTT broker at %s", endpoint);
                    }
                    closed = true;
                });
        try {
            await(client.connect(endpoint.port(), endpoint.host()).compose(accepted -> client.subscribe(filters)));
        } catch (ExecutionException | TimeoutException e) {
            close();
            throw new IllegalStateException(
                    "Cannot subscribe at the MQTT broker " + endpoint, e.getCause() == null ? e : e.getCause());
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
        if (!closed) {
            closed = true;
            var unused = client.disconnect();
        }
    }

    private void report(List<String> filters, List<Integer> granted) {
        for (int i = 0; i < Math.min(filters.size(), granted.size()); i++) {
            if (granted.get(i) == REFUSED) {
                LOG.errorf("The MQTT broker at %s refuses the subscription to %s", endpoint, filters.get(i));
            } else {
                LOG.infof("Subscribed to %s at %s with QoS %d", filters.get(i), endpoint, granted.get(i));
            }
        }
    }

    private static void await(Future<?> result) throws InterruptedException, ExecutionException, TimeoutException {
        result.toCompletionStage().toCompletableFuture().get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }
}
