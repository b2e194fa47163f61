package io.wallflux.preprocess;

import java.nio.ByteBuffer;

/**
 * How a wall's readings arrive, which tells a live wall from an upload and a pause from silence. Readings carry no
 * such mark, and their age cannot tell: a logger's clock may be hours slow, and a replay may run on a faster clock.
 * Times here are of arrival, in milliseconds. The thresholds are judgements, and decide only when a window goes out.
 */
final class ArrivalTracker {
    /** A wall that gains an hour faster than this, the default {@code settle}, is catching up. */
    private static final long QUICKEST_LIVE_HOUR = 2000;

    /** Records closer together than this are parts of one delivery. */
    private static final long SHORTEST_PAUSE = 200;
    /** Lets two deliveries in a row go missing. */
    private static final int PAUSES_BEFORE_TIMEOUT = 3;
    /** Three pauses of a logger that sends each minute, for a wall whose usual pause is not known yet. */
    private static final long SHORTEST_LIVE_TIMEOUT = 180_000;
    /** A reading that arrives over 10 minutes late, the interval of a slow logger, is historical. */
    private static final long OLDEST_LIVE_READING = 600_000;

    // Bits of the stored flags.
    private static final int PENDING = 1;
    private static final int UNPUBLISHED_BACKLOG = 2;
    private static final int CORRECTED = 4;
    private static final int HISTORICAL = 8;

    private long arrival;
    private long due;
    private int flags;

    /** A leaky bucket of the wall's own time, drained at the quickest live rate. */
    private long lead;

    /** The longest recent pause. */
    private long longestPause;

    /** The second longest, so that one outage does not count. Both decay by a tenth with each pause. */
    private long usualPause;

    ArrivalTracker() {}

    ArrivalTracker(ByteBuffer bytes) {
        arrival = bytes.getLong();
        due = arrival + bytes.getInt();
        flags = bytes.get();
        lead = bytes.getInt();
        longestPause = bytes.getInt();
        usualPause = bytes.getInt();
    }

    void write(ByteBuffer bytes) {
        bytes.putLong(arrival).putInt(isPending() ? (int) (due - arrival) : 0).put((byte) flags);
        bytes.putInt((int) lead).putInt((int) longestPause).putInt((int) usualPause);
    }

    /**
     * What a record brought.
     *
     * @param advance how much of the wall's time it added
     * @param oldest the time of the oldest reading that it added or changed
     * @param corrects whether it changed what a window has already shown
     */
    record Change(long advance, long oldest, boolean corrects) {}

    /** Notes a record, and sets when its window is due if no more come. */
    void arrive(long time, Change change, WindowSchedule schedule, long settle) {
        long hour = hour(schedule);
        long pause = arrival == 0 ? 0 : Math.min(Math.max(0, time - arrival), WindowSchedule.DAY);
        arrival = Math.max(arrival, time);
        lead = Math.min(3 * hour, Math.max(0, lead - pause * hour / QUICKEST_LIVE_HOUR) + change.advance());
        // Two hours, so that a live wall that sends an hour at a time is not catching up.
        if (lead > 2 * hour) {
            flags |= UNPUBLISHED_BACKLOG;
            longestPause = 0;
            usualPause = 0;
        } else if (pause >= SHORTEST_PAUSE && !change.corrects()) {
            usualPause = Math.max(usualPause * 9 / 10, Math.min(pause, longestPause));
            longestPause = Math.max(longestPause * 9 / 10, pause);
        }
        flags |= PENDING | (time - change.oldest() > OLDEST_LIVE_READING ? HISTORICAL : 0);
        if (change.corrects()) {
            correct(time, settle);
        } else if (isFasterThanLive(schedule) || (hasUnpublishedBacklog() && !has(CORRECTED))) {
            due = arrival + settle;
        } else if (!has(CORRECTED)) {
            scheduleTimeout(schedule, settle);
        }
    }

    /** Notes that the last window no longer holds. Live readings do not put the next one off. */
    void correct(long time, long settle) {
        arrival = Math.max(arrival, time);
        flags |= PENDING | CORRECTED;
        due = arrival + settle;
    }

    /** Makes the pending window due at once. Live readings do not put it off. */
    void hasten() {
        flags |= PENDING | CORRECTED;
        due = arrival;
    }

    /** Notes weather. It is no sign of life, and starts the retention only of a wall that has sent nothing else. */
    void arriveWeather(long time) {
        arrival = arrival == 0 ? time : arrival;
    }

    /** Notes that weather has changed the last window. On a live wall it waits for the next, as a lagging channel does. */
    void correctWeather(long time, WindowSchedule schedule, long settle) {
        if (!isPending()) {
            flags |= PENDING;
            // The due time is stored as an int after the arrival, and a pause counts for a day at most anyway.
            arrival = Math.max(arrival, time - WindowSchedule.DAY);
            due = Math.max(time + settle, arrival + longestLivePause(schedule));
        }
    }

    /** Notes a window that went out while readings may still be coming, and so keeps what is known of their speed. */
    void sentHourlyWindow() {
        flags &= HISTORICAL;
    }

    void sentFinalWindow() {
        flags = 0;
        lead = 0;
    }

    /** Whether the wall is catching up at this moment. */
    boolean isFasterThanLive(WindowSchedule schedule) {
        return hasUnpublishedBacklog() && lead > hour(schedule);
    }

    /** Whether the wall has been catching up, and the newest window is still to go out. */
    boolean hasUnpublishedBacklog() {
        return has(UNPUBLISHED_BACKLOG);
    }

    /** Whether anything has arrived that no window shows. */
    boolean isPending() {
        return has(PENDING);
    }

    /** Whether the pending window is that of an upload or a correction, and not of a wall that falls silent. */
    boolean isUrgent() {
        return has(CORRECTED) || hasUnpublishedBacklog() || (isPending() && has(HISTORICAL) && usualPause == 0);
    }

    /** When the pending window goes out, or else when the wall's readings expire. */
    long deadline(long retention) {
        return isPending() ? due : arrival + retention;
    }

    private void scheduleTimeout(WindowSchedule schedule, long settle) {
        long least = has(HISTORICAL) ? settle : Math.max(settle, SHORTEST_LIVE_TIMEOUT);
        due = arrival + Math.max(least, longestLivePause(schedule));
    }

    private long longestLivePause(WindowSchedule schedule) {
        return Math.min(PAUSES_BEFORE_TIMEOUT * usualPause, 2 * schedule.every());
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private static long hour(WindowSchedule schedule) {
        return Math.min(WindowSchedule.HOUR, schedule.every());
    }
}
