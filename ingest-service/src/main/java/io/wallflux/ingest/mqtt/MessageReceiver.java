package io.wallflux.ingest.mqtt;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.messages.MqttPublishMessage;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.SparkplugMessage;
import io.wallflux.ingest.mqtt.ReceivedMessage.Freshness;
import io.wallflux.ingest.sparkplug.SparkplugCodec;
import io.wallflux.ingest.sparkplug.SparkplugSession;
import io.wallflux.ingest.sparkplug.SparkplugTopic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Settles what depends on the messages before a packet: its time, its freshness and its Sparkplug aliases. That is done
 * once, on arrival, so that a write to Kafka may be tried again with the same result.
 */
final class MessageReceiver {
    private final PayloadReader payloads;
    private final BridgeResends resends = new BridgeResends();

    /** By packet identifier, of which there are 65,535: a message that is sent again keeps its first time of arrival. */
    private final Map<Integer, Arrival> arrivals = new HashMap<>();

    private SparkplugSession sparkplug = new SparkplugSession();
    private RebirthRequests rebirths = new RebirthRequests();

    private record Arrival(int content, long time, Freshness freshness) {}

    MessageReceiver(PayloadReader payloads) {
        this.payloads = payloads;
    }

    /** Comes before each connection. */
    synchronized void forgetBirths() {
        sparkplug = new SparkplugSession();
        rebirths = new RebirthRequests();
    }

    /** Runs on the event loop. */
    synchronized ReceivedMessage receive(MqttConnection from, MqttPublishMessage packet) {
        Buffer content = packet.payload();
        byte[] payload = content.getBytes(0, Math.min(content.length(), ReceivedMessage.MAX_LENGTH + 1));
        boolean needsAck = packet.qosLevel() != MqttQoS.AT_MOST_ONCE;
        long now = System.currentTimeMillis();
        Arrival arrival = new Arrival(
                31 * packet.topicName().hashCode() + Arrays.hashCode(payload), now, freshness(packet, payload, now));
        if (needsAck) {
            arrival = arrivals.merge(
                    packet.messageId(),
                    arrival,
                    (first, again) -> packet.isDup() && first.content() == again.content() ? first : again);
        }
        return new ReceivedMessage(
                packet.topicName(),
                payload,
                decodeSparkplug(from, packet, payload, now),
                arrival.freshness(),
                arrival.time(),
                needsAck ? () -> from.acknowledge(packet) : null);
    }

    private Freshness freshness(MqttPublishMessage packet, byte[] payload, long now) {
        if (!packet.isRetain()) {
            resends.noteIfAnnouncement(packet.topicName(), payload, now);
        }
        if (BridgeResends.isState(packet.topicName())) {
            return Freshness.FRESH;
        }
        boolean suspect = resends.isSuspect(packet.topicName(), payload, now);
        return packet.isRetain() ? Freshness.RETAINED : suspect ? Freshness.PERHAPS_RESENT : Freshness.FRESH;
    }

    private @Nullable SparkplugMessage decodeSparkplug(
            MqttConnection from, MqttPublishMessage packet, byte[] payload, long now) {
        SparkplugTopic topic = SparkplugTopic.parse(packet.topicName());
        if (topic == null || PayloadReader.isJson(payload)) {
            return null;
        }
        // A retained birth or death may be that of an earlier session.
        SparkplugSession session = packet.isRetain() ? new SparkplugSession() : sparkplug;
        if (payload.length > ReceivedMessage.MAX_LENGTH) {
            session.lose(topic);
            return null;
        }
        SparkplugMessage message = session.decode(topic, payload);
        if (message.outOfStep() && payloads.isMapped(message.sensor()) && rebirths.tryRequest(topic.commands(), now)) {
            from.publish(topic.commands(), SparkplugCodec.rebirthRequest(now));
        }
        return message;
    }
}
