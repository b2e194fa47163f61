package io.wallflux.formats.payload;

import io.wallflux.events.Rejected;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Everything in one payload that was refused for one wall and one reason. */
public final class Refusal {
    private final @Nullable String wall;
    private final String reason;
    private final String message;
    private final ByteArrayOutputStream records = new ByteArrayOutputStream();
    private long count;
    private int lastRecord = -1;

    Refusal(@Nullable String wall, String reason, String message) {
        this.wall = wall;
        this.reason = reason;
        this.message = message;
    }

    /** The wall whose readings they were, if that is known. */
    public @Nullable String wall() {
        return wall;
    }

    public String reason() {
        return reason;
    }

    /** What was wrong with the first. */
    public String message() {
        return message;
    }

    /** How many readings; a record that could not be read counts as one. */
    public long count() {
        return count;
    }

    /** The event, which holds the records at fault, one to a line, and is shown with this wall. */
    public Rejected toEvent(@Nullable String shownWith, String source, Instant time) {
        return Rejected.of(
                shownWith, time, source, reason, message, count, records.size() == 0 ? null : records.toByteArray());
    }

    void add(long readings, byte[] payload, int from, int to) {
        count += readings;
        // One byte more than an event keeps, so that it says that it was cut.
        int room = Rejected.LONGEST_PAYLOAD + 1 - records.size();
        if (from != lastRecord && room > 0 && to > from) {
            if (records.size() > 0) {
                records.write('\n');
            }
            records.write(payload, from, Math.min(to - from, room));
            lastRecord = from;
        }
    }
}
