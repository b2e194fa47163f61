package io.wallflux.ingest.mqtt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Messages that Kafka does not have yet, in order and within a bound. One thread takes them out. */
final class Inbox {
    private static final int MOST_AT_ONCE = 500;

    private final long capacity;
    private final Deque<Message> messages = new ArrayDeque<>();
    private long weight;

    Inbox(long capacity) {
        this.capacity = capacity;
    }

    /** Adds a message if there is room. QoS 0 has half of it, since the broker does not hold those back. */
    synchronized boolean offer(Message message) {
        if (weight + message.weight() > (message.wouldComeAgain() ? capacity : capacity / 2)) {
            return false;
        }
        messages.add(message);
        weight += message.weight();
        notifyAll();
        return true;
    }

    /** The oldest messages, which stay until they are removed; none, if none comes in time. */
    synchronized List<Message> oldest(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long left = patience.toNanos(); messages.isEmpty() && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return messages.stream().limit(MOST_AT_ONCE).toList();
    }

    synchronized void removeOldest(int count) {
        for (int i = 0; i < count; i++) {
            weight -= messages.remove().weight();
        }
    }

    /** Leaves to the next session's holder what the broker will send it. */
    synchronized void forgetWhatWouldComeAgain() {
        messages.removeIf(Message::wouldComeAgain);
        weight = messages.stream().mapToLong(Message::weight).sum();
    }

    synchronized boolean isEmpty() {
        return messages.isEmpty();
    }
}
