package io.wallflux.ingest.mqtt;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jboss.logging.Logger;

/** Asks one connection for its filters, and again for those that the broker refuses. One thread asks. */
final class Subscriptions {
    private static final Logger LOG = Logger.getLogger(Subscriptions.class);
    private static final int REFUSED = 0x80; // SUBACK's failure code in MQTT 3.1.1.

    /** The wait doubles from the first to the longest, so that a lasting refusal does not fill the broker's log. */
    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final MqttConnection connection;
    private final MqttEndpoint endpoint;
    private final Set<String> wanted;
    private volatile boolean complete;
    private long nextTry = System.nanoTime();
    private long waitNanos = FIRST_WAIT.toNanos();
    private boolean reported;

    Subscriptions(MqttConnection connection, MqttEndpoint endpoint) {
        this.connection = connection;
        this.endpoint = endpoint;
        this.wanted = new LinkedHashSet<>(endpoint.filters());
    }

    /** Whether the connection is open and has every filter. */
    boolean isComplete() {
        return complete && connection.isOpen();
    }

    void askIfDue() throws InterruptedException {
        if (complete || !connection.isOpen() || System.nanoTime() - nextTry < 0) {
            return;
        }
        List<String> filters = List.copyOf(wanted);
        List<Integer> granted = connection.subscribe(filters);
        for (int i = 0; i < Math.min(filters.size(), granted.size()); i++) {
            if (granted.get(i) != REFUSED) {
                wanted.remove(filters.get(i));
                LOG.infof("Subscribed to %s at %s with QoS %d", filters.get(i), endpoint, granted.get(i));
            }
        }
        complete = wanted.isEmpty();
        if (!complete && !reported) {
            reported = true;
            LOG.errorf(
                    "The MQTT broker at %s refuses the subscription to %s, which will be tried again. Allow it there, or"
                            + " set WALLFLUX_INGEST_MQTT_TOPICS to filters that it allows",
                    endpoint, String.join(", ", wanted));
        }
        nextTry = System.nanoTime() + waitNanos;
        waitNanos = Math.min(2 * waitNanos, LONGEST_WAIT.toNanos());
    }
}
