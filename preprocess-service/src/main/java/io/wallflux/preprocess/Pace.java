package io.wallflux.preprocess;

import java.nio.ByteBuffer;

/**
 * How a wall's readings arrive, which tells a live wall from an upload and a pause from silence. Readings carry no
 * such mark, and their age cannot tell: a logger's clock may be hours slow, and a replay may run on a faster clock.
 * Times here are of arrival, in milliseconds.
 */
final class Pace {
    /** A wall that gains an hour of its own time faster than this is catching up. */
    private static final long QUICKEST_LIVE_HOUR = 2000;

    private static final long SHORTEST_PAUSE = 200;
    private static final int PAUSES_THAT_MAKE_SILENCE = 3;
    private static final long LEAST_PATIENCE_WITH_THE_PRESENT = 180_000;
    private static final long PRESENT = 600_000;

    private static final int PENDING = 1;
    private static final int CAUGHT_UP_UNSEEN = 2;
    private static final int CORRECTED = 4;
    private static final int FROM_THE_PAST = 8;

    private long arrival;
    private long due;
    private int flags;

    /** A leaky bucket of the wall's own time, drained at the quickest live rate. */
    private long lead;

    /** The longest recent pause. */
    private long peak;

    /** The second longest: a pause counts as the wall's habit once it has happened twice. */
    private long habit;

    Pace() {}

    Pace(ByteBuffer bytes) {
        arrival = bytes.getLong();
        due = arrival + bytes.getInt();
        flags = bytes.get();
        lead = bytes.getInt();
        peak = bytes.getInt();
        habit = bytes.getInt();
    }

    void write(ByteBuffer bytes) {
        bytes.putLong(arrival).putInt(isPending() ? (int) (due - arrival) : 0).put((byte) flags);
        bytes.putInt((int) lead).putInt((int) peak).putInt((int) habit);
    }

    /**
     * What a record brought.
     *
     * @param advance how much of the wall's time it added
     * @param oldest the time of the oldest reading that it added or changed
     * @param corrects whether it changed what a window has already shown
     */
    record News(long advance, long oldest, boolean corrects) {}

    /** Notes a record, and sets when its window is due if no more come. */
    void arrive(long time, News news, Timetable timetable, long settle) {
        long hour = hour(timetable);
        long pause = arrival == 0 ? 0 : Math.min(Math.max(0, time - arrival), Timetable.DAY);
        arrival = Math.max(arrival, time);
        lead = Math.min(3 * hour, Math.max(0, lead - pause * hour / QUICKEST_LIVE_HOUR) + news.advance());
        if (lead > 2 * hour) {
            flags |= CAUGHT_UP_UNSEEN;
            peak = 0;
            habit = 0;
        } else if (pause >= SHORTEST_PAUSE && !news.corrects()) {
            habit = Math.max(habit * 9 / 10, Math.min(pause, peak));
            peak = Math.max(peak * 9 / 10, pause);
        }
        flags |= PENDING | (time - news.oldest() > PRESENT ? FROM_THE_PAST : 0);
        if (news.corrects()) {
            correct(time, settle);
        } else if (isRushing(timetable) || (owesAWindow() && !has(CORRECTED))) {
            due = arrival + settle;
        } else if (!has(CORRECTED)) {
            awaitSilence(timetable, settle);
        }
    }

    /** Notes that the last window no longer holds. Live readings do not put the next one off. */
    void correct(long time, long settle) {
        arrival = Math.max(arrival, time);
        flags |= PENDING | CORRECTED;
        due = arrival + settle;
    }

    /** Notes a window that went out while readings may still be coming, and so keeps what is known of their speed. */
    void sentOnTheHour() {
        flags &= FROM_THE_PAST;
    }

    void sentAfterSilence() {
        flags = 0;
        lead = 0;
    }

    /** Whether the wall is catching up at this moment. */
    boolean isRushing(Timetable timetable) {
        return owesAWindow() && lead > hour(timetable);
    }

    /** Whether the wall has been catching up, or will be with this advance. */
    boolean isCatchingUp(long advance, Timetable timetable) {
        return owesAWindow() || advance > 2 * hour(timetable);
    }

    /** Whether the wall has been catching up, and the newest window is still to go out. */
    boolean owesAWindow() {
        return has(CAUGHT_UP_UNSEEN);
    }

    /** Whether anything has arrived that no window shows. */
    boolean isPending() {
        return has(PENDING);
    }

    /** Whether the pending window is that of an upload or a correction, and not of a wall that falls silent. */
    boolean isUrgent() {
        return has(CORRECTED) || owesAWindow() || (isPending() && has(FROM_THE_PAST) && habit == 0);
    }

    long arrival() {
        return arrival;
    }

    /** When the pending window goes out, or else when the wall's readings expire. */
    long deadline(long retention) {
        return isPending() ? due : arrival + retention;
    }

    private void awaitSilence(Timetable timetable, long settle) {
        long least = has(FROM_THE_PAST) ? settle : Math.max(settle, LEAST_PATIENCE_WITH_THE_PRESENT);
        due = arrival + Math.max(least, Math.min(PAUSES_THAT_MAKE_SILENCE * habit, 2 * timetable.every()));
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private static long hour(Timetable timetable) {
        return Math.min(Timetable.HOUR, timetable.every());
    }
}
