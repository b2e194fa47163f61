package io.wallflux.ingest.mqtt;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Tells the retained values that a bridge sends again, each time it connects, from fresh ones. The broker passes them on
 * without the retain flag, so only the moment gives them away: Mosquitto announces each bridge that connects. A topic's
 * first message just after that counts as old, unless it differs from the last one heard.
 */
final class BridgeResends {
    static final String STATE_FILTER = "$SYS/broker/connection/+/state";

    /** They start within a round trip. A judgement, which allows for a mobile link. */
    private static final long WINDOW_MILLIS = Duration.ofSeconds(3).toMillis();

    private static final long GAP_MILLIS = 300; // A long run of them goes on for as long as they come this close.
    private static final int MAX_TOPICS = 100_000; // About 10 MB. The topic that has been silent longest is forgotten.

    /** By the topic's hash, since a name may have 64 KiB. */
    private final Map<Long, LastMessage> topics = new LinkedHashMap<>(16, 0.75f, true);

    private int connections;
    private long windowEnd = Long.MIN_VALUE;

    private record LastMessage(int content, int connections) {}

    static boolean isState(String topic) {
        return topic.startsWith("$SYS/broker/connection/") && topic.endsWith("/state");
    }

    /** Takes a bridge's state, 1 or 0, as it changes. */
    synchronized void stateChanged(byte[] payload, long millis) {
        if (payload.length == 1 && payload[0] == '1') {
            connections++;
            windowEnd = millis + WINDOW_MILLIS;
        }
    }

    /** Takes every other message, and says whether it may be an old one. */
    synchronized boolean isSuspect(String topic, byte[] payload, long millis) {
        LastMessage now = new LastMessage(Arrays.hashCode(payload), connections);
        LastMessage last = topics.put(hash(topic), now);
        if (topics.size() > MAX_TOPICS) {
            topics.remove(topics.keySet().iterator().next());
        }
        boolean suspect = millis <= windowEnd
                && (last == null || (last.connections() != connections && last.content() == now.content()));
        if (suspect) {
            windowEnd = Math.max(windowEnd, millis + GAP_MILLIS);
        }
        return suspect;
    }

    /** 64-bit FNV-1a. Topics that differ in a digit or two would often collide in {@link String#hashCode}. */
    private static long hash(String topic) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < topic.length(); i++) {
            hash = (hash ^ topic.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }
}
