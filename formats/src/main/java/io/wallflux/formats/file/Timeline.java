package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts one channel's readings in time order. The order of the rows is evidence: it tells the two passes of a repeated
 * hour apart, and shows where a clock was set back.
 */
final class Timeline {
    private static final long HOUR = 3_600_000;
    /** Clocks that were never set start in 1970, 1980 or 2000. */
    private static final long END_OF_2000 =
            Instant.parse("2001-01-01T00:00:00Z").toEpochMilli();

    private final Channel channel;
    private final Sequence rows;
    private final long[] millis;
    private final double[] values;
    private final Clock clock;
    private final Account account;
    private final long usual;
    private final boolean ordered;
    private int contradicted;

    Timeline(Channel channel, Sequence rows, Clock clock, Account account) {
        this.channel = channel;
        this.rows = rows;
        this.clock = clock;
        this.account = account;
        millis = rows.millis();
        values = rows.values();
        if (rows.steps(-1) > rows.steps(1)) {
            rows.reverse();
        }
        usual = rows.usualStep();
        ordered = rows.steps(-1) <= Math.max(1, rows.size() / 10);
    }

    /** The readings by time, each time once. */
    Trace arrange(boolean lastRepeatStands) {
        for (int start = rows.repeatedHour().nextSetBit(0); start >= 0; ) {
            int end = rows.repeatedHour().nextClearBit(start);
            resolveRepeatedHour(start, end);
            start = rows.repeatedHour().nextSetBit(end);
        }
        dropUnsetClock();
        if (ordered) {
            followClock();
        }
        Trace trace = sort();
        if (!lastRepeatStands && isTooMany(contradicted, rows.size())) {
            throw new UnreadableFileException(
                    "Many times stand twice for " + channel.key() + ", with different values: "
                            + account.describe(Skip.REPLACED, Skip.CLOCK_JUMP)
                            + ". The file may mix several sensors, or its times may lack their seconds, or AM and PM."
                            + " To keep the last value for each time, give --repeats last",
                    ReadOption.REPEATS);
        }
        return trace;
    }

    /** Whether so many readings are contradicted that they cannot be mere corrections. */
    static boolean isTooMany(long contradicted, long readings) {
        return contradicted >= 20 && 5 * contradicted > readings;
    }

    private void resolveRepeatedHour(int start, int end) {
        int second = end;
        for (int i = start + 1; i < end; i++) {
            if (rows.step(i) < (second == end ? 0 : rows.step(second))) {
                second = i;
            }
        }
        // With no step back, the rows are sorted by their local time, or hourly, or show the hour only once.
        boolean paired = second == end && IntStream.range(start + 1, end).anyMatch(i -> rows.step(i) == 0);
        if (second == end && !paired) {
            second = end - start == 2 && usual > 0.8 * HOUR ? start + 1 : start == 0 && end < rows.size() ? start : end;
            if (second == end && end < rows.size() && ordered && usual <= HOUR / 2) {
                account.assume(
                        "once",
                        "The hour that repeats when daylight saving ends stands only once, at line "
                                + rows.lines()[start]
                                + ". If the logger's clock ignores daylight saving, give its fixed offset as --zone.");
            }
        }
        for (int i = end - 1; i >= start; i--) {
            if (i >= second || (paired && i > start && rows.step(i) == 0)) {
                millis[i] = clock.secondTime(millis[i]);
            }
        }
        for (int i = start; i < end; i++) {
            Skip objection = ordered ? clock.objection(millis[i], 0) : Skip.AMBIGUOUS_TIME;
            if (objection != null) {
                drop(i, objection);
            }
        }
    }

    private void dropUnsetClock() {
        if (Arrays.stream(millis).max().orElse(0) > END_OF_2000 + 5 * 365 * Stamp.DAY) {
            IntStream.range(0, rows.size()).filter(i -> millis[i] < END_OF_2000).forEach(i -> drop(i, Skip.CLOCK_JUMP));
        }
    }

    private void followClock() {
        int runStart = 0;
        int longestGap = 0;
        for (int i = 1; i < rows.size(); i++) {
            long step = rows.step(i);
            if (i + 1 < rows.size()
                    && Math.abs(step) > 20 * Stamp.DAY
                    && millis[i + 1] > millis[i - 1]
                    && millis[i + 1] - millis[i - 1] <= 3 * usual
                    && usual < Stamp.DAY) {
                drop(i, Skip.CLOCK_JUMP);
            }
            boolean telling = !rows.repeatedHour().get(i)
                    && !rows.repeatedHour().get(i - 1)
                    && !Double.isNaN(values[i] + values[i - 1]);
            if (step < 0) {
                if (telling && step <= -Math.min(2 * usual, HOUR / 4)) {
                    setBack(runStart, i);
                }
                runStart = i;
            } else if (telling && step > usual + HOUR / 2) {
                noticeSkippedHour(i);
                longestGap = step > 10 * usual && (longestGap == 0 || step > rows.step(longestGap)) ? i : longestGap;
            }
        }
        if (longestGap > 0) {
            account.assume(
                    "gap",
                    "The longest gap in " + channel.key() + " is " + Wording.duration(rows.step(longestGap))
                            + ", at line " + rows.lines()[longestGap]
                            + ". It was taken as a pause, not as a clock set forward.");
        }
    }

    private void noticeSkippedHour(int i) {
        if (clock.mayHideDaylightSaving() && Math.abs(rows.step(i) - usual - HOUR) <= usual / 2) {
            List<String> zones = Zones.changingAt(clock.local(millis[i - 1]) + rows.step(i) / 2, true);
            if (!zones.isEmpty()) {
                account.assume(
                        "spring",
                        "An hour is missing at line " + rows.lines()[i] + ", just as daylight saving starts in "
                                + String.join(" and ", zones)
                                + ". If the clock was set forward, give the zone, as in --zone " + zones.get(0) + ".");
            }
        }
    }

    /**
     * The time goes back at {@code jump}. If the rows from there cover the same times as those before with other values,
     * the clock was corrected, and the earlier rows were wrong. Rows that fill a gap or repeat a download are no jump.
     */
    private void setBack(int runStart, int jump) {
        int end = jump + 1;
        while (end < rows.size() && rows.step(end) >= 0 && rows.step(end) <= 3 * usual) {
            end++;
        }
        long from = millis[jump] - usual / 2;
        long to = millis[end - 1] + usual / 2;
        int[] covered = IntStream.range(runStart, jump)
                .filter(i -> millis[i] >= from && millis[i] <= to)
                .toArray();
        int same = 0;
        for (int i : covered) {
            int twin = Arrays.binarySearch(millis, jump, end, millis[i]);
            same += twin >= 0 && values[twin] == values[i] ? 1 : 0;
        }
        boolean continues = end - jump > 1 && millis[end - 1] - millis[jump] <= 1.5 * usual * (end - jump - 1);
        if (same == covered.length || (2 * same > covered.length && !isDaylightSavingStep(jump))) {
            return;
        }
        if (!continues) {
            account.assume(
                    "late",
                    "The time goes back at line " + rows.lines()[jump]
                            + ". The rows from there were taken as late ones, and sorted in among the others.");
            return;
        }
        if (isDaylightSavingStep(jump)) {
            List<String> zones = Zones.changingAt(clock.local(millis[jump]) + usual / 2, false);
            throw new UnreadableFileException(
                    "The clock goes back an hour at line " + rows.lines()[jump] + ", as daylight saving ends in "
                            + String.join(" and ", zones) + ". Name the zone, as in --zone " + zones.get(0),
                    ReadOption.ZONE);
        }
        account.assume(
                "back " + millis[jump] / HOUR,
                "The clock goes back by " + Wording.duration(-rows.step(jump)) + " at line " + rows.lines()[jump]
                        + ". Where the times overlap, the rows written later were kept.");
        for (int i : covered) {
            contradicted += Double.isNaN(values[i]) ? 0 : 1;
            drop(i, Skip.CLOCK_JUMP);
        }
    }

    private boolean isDaylightSavingStep(int i) {
        return clock.mayHideDaylightSaving()
                && Math.abs(rows.step(i) - usual + HOUR) <= Math.max(2 * usual, HOUR / 12)
                && !Zones.changingAt(clock.local(millis[i]) + usual / 2, false).isEmpty();
    }

    private Trace sort() {
        long[] times = new long[rows.size()];
        int count = 0;
        for (int i = 0; i < times.length; i++) {
            times[count] = millis[i];
            count += Double.isNaN(values[i]) ? 0 : 1;
        }
        Arrays.sort(times, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (distinct == 0 || times[i] != times[distinct - 1]) {
                times[distinct++] = times[i];
            }
        }
        long[] kept = distinct == times.length ? times : Arrays.copyOf(times, distinct);
        double[] last = new double[distinct];
        Arrays.fill(last, Double.NaN);
        int slot = distinct;
        for (int i = rows.size() - 1; i >= 0; i--) {
            if (Double.isNaN(values[i])) {
                continue;
            }
            slot = slot > 0 && kept[slot - 1] == millis[i] ? slot - 1 : Arrays.binarySearch(kept, millis[i]);
            if (Double.isNaN(last[slot])) {
                last[slot] = values[i];
            } else {
                contradicted += last[slot] == values[i] ? 0 : 1;
                drop(i, last[slot] == values[i] ? Skip.REPEATED : Skip.REPLACED);
            }
        }
        return new Trace(kept, last);
    }

    private void drop(int i, Skip reason) {
        if (!Double.isNaN(values[i])) {
            account.skip(reason, rows.lines()[i], () -> channel.key() + " at " + Instant.ofEpochMilli(millis[i]));
            values[i] = Double.NaN;
        }
    }
}
