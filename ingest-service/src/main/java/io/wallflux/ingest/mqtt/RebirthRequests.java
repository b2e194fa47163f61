package io.wallflux.ingest.mqtt;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Spaces the requests to each Sparkplug node, ever wider while they do not help. A birth is work for every host. */
final class RebirthRequests {
    private static final long FIRST_WAIT = Duration.ofSeconds(10).toMillis(); // Time for a large node to answer.
    private static final long LONGEST_WAIT = Duration.ofHours(1).toMillis();

    /** Only nodes that a wall maps are asked, which bounds it. */
    private final Map<String, LastRequest> byNode = new HashMap<>();

    private record LastRequest(long time, long waitMillis) {}

    /** Whether a node may be asked now. If so, it is taken to have been. */
    boolean tryRequest(String node, long millis) {
        LastRequest last = byNode.get(node);
        if (last != null && millis - last.time() < last.waitMillis()) {
            return false;
        }
        boolean didNotHelp = last != null && millis - last.time() < 2 * LONGEST_WAIT;
        byNode.put(
                node,
                new LastRequest(
                        millis,
                        last != null && didNotHelp ? Math.min(2 * last.waitMillis(), LONGEST_WAIT) : FIRST_WAIT));
        return true;
    }
}
