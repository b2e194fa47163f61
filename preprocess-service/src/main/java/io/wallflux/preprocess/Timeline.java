package io.wallflux.preprocess;

import io.wallflux.thermal.series.Readings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One wall's readings while a record or a deadline is handled: what is kept, and which windows go out. */
final class Timeline {
    private static final long UNCHANGED = Long.MAX_VALUE;

    /** Bounds the work on a batch that spans years. */
    private static final int MOST_DAYS_PER_RECORD = 64;

    private final String wall;
    private final Head head;
    private final Chunks chunks;
    private final Refusals refusals;
    private final Windows windows;
    private final long settle;

    Timeline(String wall, Head head, Chunks chunks, Refusals refusals, Windows windows, long settle) {
        this.wall = wall;
        this.head = head;
        this.chunks = chunks;
        this.refusals = refusals;
        this.windows = windows;
        this.settle = settle;
    }

    /**
     * Takes in a batch, a day at a time.
     *
     * @param encoded the batch as it came, if these are all its readings
     * @param behind whether the service itself is catching up
     */
    void accept(Readings batch, byte @Nullable [] encoded, long arrival, boolean behind) {
        Timetable timetable = head.timetable;
        long horizon = Math.max(0, timetable.startOfWindow(head.frontier.watermark() + 1));
        Readings readings = Splicing.between(batch, horizon, Long.MAX_VALUE);
        boolean whole = readings.count() == batch.count();
        if (!whole) {
            refusals.tooOld(Splicing.between(batch, Long.MIN_VALUE, horizon), horizon);
        }
        long advance = head.frontier.advanceBy(readings);
        boolean catchingUp = behind || head.pace.isCatchingUp(advance, timetable);
        boolean appended = head.frontier.precedes(readings);
        long seenBefore = head.seenUpTo;
        long changed = UNCHANGED;
        long first = Splicing.first(readings);
        long last = Splicing.last(readings);
        for (long from = first; from <= last; ) {
            long to = timetable.endOfDay(wall, from + (last - first) / MOST_DAYS_PER_RECORD);
            Readings day = Splicing.between(readings, from, to);
            closeTheDay(day, catchingUp);
            changed = Math.min(changed, store(day, whole && from == first && to > last ? encoded : null));
            from = Splicing.next(readings, to);
        }
        if (changed != UNCHANGED) {
            head.pace.arrive(
                    arrival, new Pace.News(advance, changed, !appended && changed < seenBefore), timetable, settle);
            if (!behind) {
                keepTheHour();
            }
        }
    }

    /** Sends the window up to the newest block. A wall that has nothing but strays shows its newest. */
    void flush() {
        if (head.frontier.watermark() == Frontier.NEVER) {
            long end = head.frontier.stray() + 1;
            fold(Splicing.NONE);
            show(head.timetable.startOfWindow(end), end, Frontier.NEVER);
        } else {
            send();
        }
        head.pace.sentAfterSilence();
    }

    /** Before a new day, sends the last one's window if the wall is catching up or its readings would pass unseen. */
    private void closeTheDay(Readings next, boolean catchingUp) {
        long watermark = head.frontier.watermark();
        long last = Splicing.last(next);
        if (watermark == Frontier.NEVER
                || watermark < head.seenUpTo
                || last < head.timetable.endOfDay(wall, watermark)) {
            return;
        }
        boolean wouldPassUnseen = head.timetable.startOfWindow(head.timetable.endOfDay(wall, last))
                > Math.max(head.seenUpTo, head.oldest);
        if (wouldPassUnseen || (catchingUp && windows.haveTime())) {
            send();
        }
    }

    /** Sends the window of a live wall whose hour has come, or which has just stopped catching up. */
    private void keepTheHour() {
        Timetable timetable = head.timetable;
        long watermark = head.frontier.watermark();
        boolean due =
                head.pace.owesAWindow() || timetable.hourOf(wall, watermark) > timetable.hourOf(wall, head.marked);
        if (due && watermark != Frontier.NEVER && !head.pace.isRushing(timetable) && windows.haveTime()) {
            send();
            head.pace.sentOnTheHour();
        }
    }

    /** Gives the time of the oldest reading that was new or different. */
    private long store(Readings readings, byte @Nullable [] encoded) {
        long first = Splicing.first(readings);
        long changed = first;
        if (!head.frontier.precedes(readings)) {
            fold(Splicing.NONE);
            changed = chunks.merge(readings, head.timetable);
        } else if (encoded == null || !head.append(encoded)) {
            fold(readings);
        }
        head.oldest = Math.min(head.oldest, first);
        head.frontier.pass(readings, Splicing.last(readings), head.timetable.longestJump());
        if (head.marked == Frontier.NEVER) {
            head.marked = head.frontier.watermark();
        }
        return changed;
    }

    /** Moves the tail, and readings that follow it, into chunks. */
    private void fold(Readings following) {
        List<Readings> parts = head.takeTail();
        parts.add(following);
        chunks.merge(Splicing.joined(parts), head.timetable);
    }

    /** Sends the window up to the watermark, and drops what no later window can hold. */
    private void send() {
        fold(Splicing.NONE);
        long end = head.frontier.watermark() + 1;
        long start = head.timetable.startOfWindow(end);
        refusals.tooOld(chunks.between(Math.max(head.oldest, head.seenUpTo), start), start);
        show(start, end, head.frontier.stray());
        chunks.drop(head.oldest, start);
        head.oldest = Math.max(head.oldest, start);
        head.seenUpTo = end;
        head.marked = head.frontier.watermark();
    }

    private void show(long start, long end, long stray) {
        // A lengthened window starts where readings are complete, not within the hour that is half expired.
        Readings readings = chunks.between(Math.max(start, head.oldest), end);
        if (!readings.isEmpty()) {
            windows.send(wall, chunks.terms(), readings, stray);
        }
    }
}
