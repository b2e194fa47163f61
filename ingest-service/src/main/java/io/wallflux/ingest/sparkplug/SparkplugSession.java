package io.wallflux.ingest.sparkplug;

import io.wallflux.formats.payload.SparkplugMessage;
import io.wallflux.formats.payload.SparkplugMetric;
import io.wallflux.ingest.sparkplug.BirthCertificate.ResolvedMetrics;
import io.wallflux.ingest.sparkplug.SparkplugTopic.MessageType;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that are alive, as heard over one unbroken connection. Births travel at QoS 0 and may assign other aliases,
 * so what was heard before a break cannot be trusted after it. One thread gives it each message once, in order.
 */
public final class SparkplugSession {
    private static final long MAX_BYTES = 32 << 20; // A judgement: about 140,000 metrics.
    private static final int SEQUENCE_LENGTH = 256;

    /** The node that has been silent longest comes first, and is forgotten first. */
    private final Map<String, EdgeNode> nodes = new LinkedHashMap<>(16, 0.75f, true);

    private long sizeInBytes;

    private static final class EdgeNode {
        /** By device; the node's own has the empty name. */
        final Map<String, BirthCertificate> births = new HashMap<>();

        @Nullable
        Long birthDeathSequence;

        @Nullable
        Long sequence;

        long sizeInBytes;
    }

    public SparkplugMessage decode(SparkplugTopic topic, byte[] bytes) {
        if (topic.type() == MessageType.CMD) {
            return new SparkplugMessage(topic.data(), List.of(), 0, null, false);
        }
        Payload payload;
        try {
            payload = SparkplugCodec.decode(bytes);
        } catch (IOException e) {
            lose(topic);
            return new SparkplugMessage(topic.data(), List.of(), 0, String.valueOf(e.getMessage()), false);
        }
        if (topic.type() == MessageType.DEATH && topic.isOfNode()) {
            nodeDeath(topic, payload);
            return new SparkplugMessage(topic.data(), List.of(), 0, null, false);
        }
        if (topic.type() == MessageType.BIRTH) {
            birth(topic, payload);
        }
        EdgeNode node = nodes.get(topic.commands());
        boolean skipped = node != null && skipsAhead(node, payload);
        if (topic.type() == MessageType.DEATH) {
            lose(topic);
            return new SparkplugMessage(topic.data(), List.of(), 0, null, false);
        }
        BirthCertificate birth = node == null ? null : node.births.get(topic.device());
        ResolvedMetrics resolved = (birth == null ? BirthCertificate.NONE : birth).resolve(payload);
        trim();
        boolean outOfStep = topic.type() == MessageType.DATA && (skipped || resolved.anyUndeclared);
        return new SparkplugMessage(topic.data(), resolved.metrics, resolved.unresolved, null, outOfStep);
    }

    /** Takes note of a message that cannot be read. If it is a birth or a death, the birth before it holds no longer. */
    public void lose(SparkplugTopic topic) {
        if (topic.type() != MessageType.BIRTH && topic.type() != MessageType.DEATH) {
            return;
        }
        EdgeNode node = nodes.get(topic.commands());
        if (node != null && topic.isOfNode()) {
            nodes.remove(topic.commands());
            sizeInBytes -= node.sizeInBytes;
        } else if (node != null) {
            BirthCertificate birth = node.births.remove(topic.device());
            resize(node, birth == null ? 0 : -sizeOf(topic, birth));
        }
    }

    /** A node's birth ends its devices, which are then born again. */
    private void birth(SparkplugTopic topic, Payload payload) {
        lose(topic);
        EdgeNode node = nodes.get(topic.commands());
        if (node == null) {
            node = new EdgeNode();
            nodes.put(topic.commands(), node);
            resize(node, SparkplugMetric.OVERHEAD + (long) topic.commands().length());
        }
        BirthCertificate birth = new BirthCertificate(payload);
        node.births.put(topic.device(), birth);
        resize(node, sizeOf(topic, birth));
        if (topic.isOfNode()) {
            node.birthDeathSequence = birthDeathSequence(payload);
        }
    }

    /** A broker may publish a node's will after the node has connected anew. Its bdSeq then is not the birth's. */
    private void nodeDeath(SparkplugTopic topic, Payload payload) {
        EdgeNode node = nodes.get(topic.commands());
        Long stated = birthDeathSequence(payload);
        if (node != null
                && (stated == null || node.birthDeathSequence == null || stated.equals(node.birthDeathSequence))) {
            lose(topic);
        }
    }

    /** A node numbers its own and its devices' messages in one sequence. */
    private static boolean skipsAhead(EdgeNode node, Payload payload) {
        Long last = node.sequence;
        node.sequence = payload.hasSeq() ? payload.getSeq() : null;
        return last != null && payload.hasSeq() && payload.getSeq() != (last + 1) % SEQUENCE_LENGTH;
    }

    private static @Nullable Long birthDeathSequence(Payload payload) {
        for (Payload.Metric metric : payload.getMetricsList()) {
            if (metric.getName().equals("bdSeq")) {
                return metric.hasLongValue() ? metric.getLongValue() : Integer.toUnsignedLong(metric.getIntValue());
            }
        }
        return null;
    }

    private static long sizeOf(SparkplugTopic topic, BirthCertificate birth) {
        return birth.sizeInBytes() + topic.device().length();
    }

    private void resize(EdgeNode node, long bytes) {
        node.sizeInBytes += bytes;
        sizeInBytes += bytes;
    }

    private void trim() {
        for (Iterator<EdgeNode> oldest = nodes.values().iterator(); sizeInBytes > MAX_BYTES; oldest.remove()) {
            sizeInBytes -= oldest.next().sizeInBytes;
        }
    }
}
