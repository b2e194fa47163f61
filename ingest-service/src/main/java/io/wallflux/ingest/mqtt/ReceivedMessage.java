package io.wallflux.ingest.mqtt;

import io.wallflux.formats.payload.SparkplugMessage;
import org.jspecify.annotations.Nullable;

/**
 * A message that has arrived.
 *
 * @param payload its first {@link #MAX_LENGTH} bytes and one more
 * @param sparkplug what the payload means, if it is Sparkplug B
 * @param arrival in milliseconds since 1970
 * @param acknowledgement tells the broker not to send it again; null at QoS 0, where the broker never does
 */
record ReceivedMessage(
        String topic,
        byte[] payload,
        @Nullable SparkplugMessage sparkplug,
        Freshness freshness,
        long arrival,
        @Nullable Runnable acknowledgement) {
    static final int MAX_LENGTH = 1 << 20; // Kafka's default limit on a record is the same.

    private static final int OVERHEAD = 200; // An estimate of the objects' own bytes.

    enum Freshness {
        FRESH,
        /** See {@link BridgeResends}. */
        PERHAPS_RESENT,
        /** An old one, sent because we subscribed. */
        RETAINED
    }

    /** About the bytes of memory that it takes. */
    long sizeInBytes() {
        return (sparkplug == null ? 0 : sparkplug.sizeInBytes()) + payload.length + topic.length() + OVERHEAD;
    }

    boolean isRedeliverable() {
        return acknowledgement != null;
    }
}
