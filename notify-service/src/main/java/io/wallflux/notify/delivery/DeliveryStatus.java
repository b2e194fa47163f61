package io.wallflux.notify.delivery;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** How one destination's work is going: for the log, for the metrics, and for the pause before the next try. */
public final class DeliveryStatus {
    private static final Logger LOG = Logger.getLogger(DeliveryStatus.class);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

    /** One message is tried at a time, so this is a light load, and a receiver that is back soon has its alerts. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    private static final double JITTER = 0.2;

    private final String name;
    private final Counter delivered;
    private final Counter failed;
    private final Counter abandoned;
    private Duration pause = FIRST_PAUSE;
    private String lastCause = "";
    private volatile @Nullable Instant failingSince;

    public DeliveryStatus(String name, MeterRegistry meters) {
        this.name = name;
        delivered = meters.counter("wallflux.notifications", "destination", name, "outcome", "delivered");
        failed = meters.counter("wallflux.notifications", "destination", name, "outcome", "failed");
        abandoned = meters.counter("wallflux.notifications", "destination", name, "outcome", "abandoned");
        Gauge.builder("wallflux.notify.failing.seconds", this::secondsFailing)
                .tag("destination", name)
                .description("How long every try has failed")
                .register(meters);
    }

    public String name() {
        return name;
    }

    public void delivered(int messages) {
        delivered.increment(messages);
        working();
    }

    /** Nothing is waiting on a failure. */
    public void working() {
        if (failingSince != null) {
            LOG.infof("The destination %s works again", name);
        }
        reset();
    }

    /** Logs a cause unless it was also the last, and returns how long to wait. */
    public Duration failed(String cause) {
        failed.increment();
        if (failingSince == null) {
            failingSince = Instant.now();
        }
        if (!cause.equals(lastCause)) {
            LOG.warnf("Cannot deliver to %s, and will try again: %s", name, cause);
            lastCause = cause;
        }
        long millis =
                Math.round(pause.toMillis() * (1 - ThreadLocalRandom.current().nextDouble(JITTER)));
        pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
        return Duration.ofMillis(millis);
    }

    void abandoned(Notification notification, String cause) {
        abandoned.increment();
        String content = notification instanceof WallAlert alert
                ? "an alert of the wall " + alert.event().wall()
                : "a digest of " + ((AlertDigest) notification).alerts().size() + " alerts";
        LOG.errorf("Gave up the message %s to %s, %s: %s", notification.id(), name, content, cause);
        reset();
    }

    private void reset() {
        failingSince = null;
        lastCause = "";
        pause = FIRST_PAUSE;
    }

    private long secondsFailing() {
        Instant since = failingSince;
        return since == null ? 0 : Duration.between(since, Instant.now()).toSeconds();
    }
}
