package io.wallflux.ingest.delivery;

import io.wallflux.formats.text.MessageText;
import io.wallflux.runtime.http.Problem;
import io.wallflux.thermal.series.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Tells which readings are past a wall's retention, so that the reply can refuse them. It counts back from the wall's own
 * time, which only preprocess knows. Where that cannot be had, readings are taken, and preprocess rejects what it must.
 */
public final class RetentionLimit {
    /** For an answer from preprocess, and for starting the questions of one request. */
    public static final Duration TIMEOUT = Duration.ofSeconds(3);

    private static final Logger LOG = Logger.getLogger(RetentionLimit.class);
    private static final int MOST_AT_ONCE = 4; // Each question opens a consumer.
    private static final int MOST_WALLS_ASKED = 16; // In one request.
    private static final Duration PAUSE = Duration.ofMinutes(1); // After no answer.

    private final Duration length;
    private final Function<String, @Nullable Instant> horizons;
    private final Semaphore questions = new Semaphore(MOST_AT_ONCE);
    private volatile long pausedUntil = System.nanoTime();

    /** @param horizons gives the time before which a wall keeps nothing, or null; it throws a problem if it cannot */
    public RetentionLimit(Duration length, Function<String, @Nullable Instant> horizons) {
        this.length = length;
        this.horizons = horizons;
    }

    Check newCheck() {
        return new Check(System.currentTimeMillis() - length.toMillis());
    }

    private @Nullable Instant ask(String wall) {
        if (System.nanoTime() - pausedUntil < 0 || !questions.tryAcquire()) {
            return null;
        }
        try {
            return horizons.apply(wall);
        } catch (Problem unanswered) {
            pausedUntil = System.nanoTime() + PAUSE.toNanos();
            LOG.infof("Old readings are taken unchecked for a minute: %s", unanswered.getMessage());
            return null;
        } finally {
            questions.release();
        }
    }

    /** One request's check. One thread uses it. */
    final class Check {
        /** No wall's time is ahead of now, so no horizon is later than this. */
        private final long latestHorizon;

        private final Map<String, UploadSpan> announced = new HashMap<>();
        private final Map<String, Long> horizonOf = new HashMap<>();
        private final Set<String> created = new HashSet<>();
        private int asked;
        private long waited;

        private Check(long latestHorizon) {
            this.latestHorizon = latestHorizon;
        }

        /** For an upload that comes in parts, takes every reading's time before the first part. */
        UploadSpan announce(String wall) {
            return announced.computeIfAbsent(wall, unused -> new UploadSpan());
        }

        /** A wall that this request creates has no history to ask about. */
        void isNew(String wall) {
            created.add(wall);
        }

        /** The time before which these readings, of which there must be one, are past the retention. */
        Optional<Instant> horizon(String wall, Readings readings) {
            long first = readings.first().toEpochMilli();
            if (first >= latestHorizon) {
                return Optional.empty();
            }
            long horizon = horizonOf.computeIfAbsent(wall, unused -> {
                UploadSpan span = announced.containsKey(wall) ? announced.get(wall) : UploadSpan.of(readings);
                long ofUpload = span.endOfBulk().orElse(0) - length.toMillis();
                return Math.min(latestHorizon, Math.max(ofUpload, storedHorizon(wall)));
            });
            return first < horizon ? Optional.of(Instant.ofEpochMilli(horizon)) : Optional.empty();
        }

        private long storedHorizon(String wall) {
            if (created.contains(wall) || ++asked > MOST_WALLS_ASKED || waited > TIMEOUT.toNanos()) {
                return Long.MIN_VALUE;
            }
            long start = System.nanoTime();
            Instant horizon = ask(wall);
            waited += System.nanoTime() - start;
            return horizon == null ? Long.MIN_VALUE : horizon.toEpochMilli();
        }

        String refusal(Instant oldest, Instant horizon) {
            String kept = length.toDays() > 0 ? length.toDays() + " days" : MessageText.duration(length.toMillis());
            return "Readings before " + horizon + ", from " + oldest + " on, are past the retention: a wall keeps "
                    + kept + " before its newest readings. Send them to a wall of their own.";
        }
    }
}
