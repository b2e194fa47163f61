package io.wallflux.ingest.mqtt;

import org.jspecify.annotations.Nullable;

/**
 * A message that has arrived.
 *
 * @param payload its first {@link #MAX_LENGTH} bytes and one more
 * @param arrival in milliseconds since 1970
 * @param acknowledgement tells the broker not to send it again; null at QoS 0, where the broker never does
 */
record ReceivedMessage(
        String topic,
        byte[] payload,
        boolean retained,
        long arrival,
        @Nullable Runnable acknowledgement) {
    static final int MAX_LENGTH = 1 << 20; // Kafka's default limit on a record is the same.

    private static final int OVERHEAD = 200; // An estimate of the objects' own bytes.

    /** About the bytes of memory that it takes. */
    int sizeInBytes() {
        return payload.length + topic.length() + OVERHEAD;
    }

    boolean isRedeliverable() {
        return acknowledgement != null;
    }
}
