package io.wallflux.ingest.mqtt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Messages that Kafka does not have yet, in order and within a bound. One thread takes them out. */
final class MessageQueue {
    private static final int MAX_BATCH = 500; // Spreads one round trip to Kafka over many messages.

    private final long capacity;
    private final Deque<ReceivedMessage> messages = new ArrayDeque<>();
    private long sizeInBytes;

    MessageQueue(long capacity) {
        this.capacity = capacity;
    }

    /** Adds a message if there is room. QoS 0 has half of it, since the broker does not hold those back. */
    synchronized boolean offer(ReceivedMessage message) {
        if (sizeInBytes + message.sizeInBytes() > (message.isRedeliverable() ? capacity : capacity / 2)) {
            return false;
        }
        messages.add(message);
        sizeInBytes += message.sizeInBytes();
        notifyAll();
        return true;
    }

    /** The oldest messages, which stay until they are removed; none, if none comes in time. */
    synchronized List<ReceivedMessage> oldest(Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (long left = timeout.toNanos(); messages.isEmpty() && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return messages.stream().limit(MAX_BATCH).toList();
    }

    synchronized void removeOldest(int count) {
        for (int i = 0; i < count; i++) {
            sizeInBytes -= messages.remove().sizeInBytes();
        }
    }

    /** Drops the messages that the broker will redeliver to the session's next owner. */
    synchronized void dropRedeliverable() {
        messages.removeIf(ReceivedMessage::isRedeliverable);
        sizeInBytes = messages.stream().mapToLong(ReceivedMessage::sizeInBytes).sum();
    }

    synchronized int size() {
        return messages.size();
    }

    synchronized boolean isEmpty() {
        return messages.isEmpty();
    }
}
