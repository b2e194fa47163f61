package io.wallflux.ingest.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Tells the old values that a bridge sends again from fresh ones. Mosquitto's bridges send their retained values each time
 * they connect, and Zigbee2MQTT its cached ones each time it starts. They come without the retain flag, so only the moment
 * gives them away: both announce themselves first. A topic's first message just after that counts as old, unless it
 * differs from the last one heard.
 */
final class BridgeResends {
    static final String STATE_FILTER = "$SYS/broker/connection/+/state";

    /** They start within a round trip. A judgement, which allows for a mobile link. */
    private static final long WINDOW_MILLIS = Duration.ofSeconds(3).toMillis();

    /** Zigbee2MQTT starts its extensions in between, which takes a small computer a while. */
    private static final long ZIGBEE_WINDOW_MILLIS = Duration.ofMinutes(1).toMillis();

    private static final String ZIGBEE_STATE = "/bridge/state";

    /** What Zigbee2MQTT says of a message's reception, and so leaves out or changes when it repeats one. */
    private static final Pattern RECEPTION = Pattern.compile("\"(?:linkquality|elapsed)\": ?\\w++|,");

    private static final int LONGEST_ZIGBEE_STATE = 4096;
    private static final int MAX_BRIDGES = 1000; // That are sending again at one time.
    private static final long GAP_MILLIS = 300; // A long run of them goes on for as long as they come this close.
    private static final int MAX_TOPICS = 100_000; // About 10 MB. The topic that has been silent longest is forgotten.

    /** By the topic's hash, since a name may have 64 KiB. */
    private final Map<Long, LastMessage> topics = new LinkedHashMap<>(16, 0.75f, true);

    /** By what their topics start with. A Mosquitto bridge may send on any. */
    private final Map<String, Resending> bridges = new HashMap<>();

    private int announcements;

    private record LastMessage(int content, int announcements) {}

    private record Resending(int announcement, long until) {}

    static boolean isState(String topic) {
        return topic.startsWith("$SYS/broker/connection/") && topic.endsWith("/state");
    }

    /** Takes any message that is not retained, and notes it if it says that a bridge has connected. */
    synchronized void noteIfAnnouncement(String topic, byte[] payload, long millis) {
        if (isState(topic) && payload.length == 1 && payload[0] == '1') {
            bridges.put("", new Resending(++announcements, millis + WINDOW_MILLIS));
        } else if (topic.endsWith(ZIGBEE_STATE)
                && bridges.size() < MAX_BRIDGES
                && new String(payload, ISO_8859_1).contains("online")) {
            String base = topic.substring(0, topic.length() - ZIGBEE_STATE.length() + 1);
            bridges.put(base, new Resending(++announcements, millis + ZIGBEE_WINDOW_MILLIS));
        }
    }

    /** Takes a message, and says whether it may be an old one. */
    synchronized boolean isSuspect(String topic, byte[] payload, long millis) {
        LastMessage now = new LastMessage(content(payload), announcements);
        LastMessage last = topics.put(hash(topic), now);
        if (topics.size() > MAX_TOPICS) {
            topics.remove(topics.keySet().iterator().next());
        }
        bridges.values().removeIf(bridge -> millis > bridge.until());
        for (Map.Entry<String, Resending> bridge : bridges.entrySet()) {
            int announcement = bridge.getValue().announcement();
            if (topic.startsWith(bridge.getKey())
                    && (last == null || (last.announcements() < announcement && last.content() == now.content()))) {
                bridge.setValue(
                        new Resending(announcement, Math.max(bridge.getValue().until(), millis + GAP_MILLIS)));
                return true;
            }
        }
        return false;
    }

    private static int content(byte[] payload) {
        return payload.length > 0 && payload.length <= LONGEST_ZIGBEE_STATE && payload[0] == '{'
                ? RECEPTION
                        .matcher(new String(payload, ISO_8859_1))
                        .replaceAll("")
                        .hashCode()
                : Arrays.hashCode(payload);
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
