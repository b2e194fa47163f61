package io.wallflux.formats.file.clock;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.summary.SkipReason;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.Zones;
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
public final class ReadingSorter {
    private static final long HOUR = 3_600_000;
    /** Clocks that were never set start in 1970, 1980 or 2000. */
    private static final long END_OF_2000 =
            Instant.parse("2001-01-01T00:00:00Z").toEpochMilli();

    private final Channel channel;
    private final UnsortedReadings rows;
    private final long[] millis;
    private final double[] values;
    private final FileClock clock;
    private final ReadLog log;
    private final long medianStep;
    private final boolean ordered;
    private int conflicts;

    public ReadingSorter(Channel channel, UnsortedReadings rows, FileClock clock, ReadLog log) {
        this.channel = channel;
        this.rows = rows;
        this.clock = clock;
        this.log = log;
        millis = rows.millis();
        values = rows.values();
        if (rows.steps(-1) > rows.steps(1)) {
            rows.reverse();
        }
        medianStep = rows.medianStep();
        // A few steps back are late rows or clock changes. More than one in ten means that the rows are unordered.
        ordered = rows.steps(-1) <= Math.max(1, rows.size() / 10);
    }

    /** The readings by time, each time once. */
    public Trace arrange(boolean keepLastRepeat) {
        for (int start = rows.repeatedHour().nextSetBit(0); start >= 0; ) {
            int end = rows.repeatedHour().nextClearBit(start);
            resolveRepeatedHour(start, end);
            start = rows.repeatedHour().nextSetBit(end);
        }
        dropUnsetClock();
        if (ordered) {
            checkClockJumps();
        }
        Trace trace = sort();
        if (!keepLastRepeat && isTooMany(conflicts, rows.size())) {
            throw new UnreadableFileException(
                    "Many times stand twice for " + channel.key() + ", with different values: "
                            + log.describe(SkipReason.REPLACED, SkipReason.CLOCK_JUMP)
                            + ". The file may mix several sensors, or its times may lack their seconds, or AM and PM."
                            + " To keep the last value for each time, give --repeats last",
                    ReadOption.REPEATS);
        }
        return trace;
    }

    /** Whether conflicts are too many for corrections: over a fifth, and at least 20 so that short files pass. */
    public static boolean isTooMany(long conflicts, long readings) {
        return conflicts >= 20 && 5 * conflicts > readings;
    }

    private void resolveRepeatedHour(int start, int end) {
        int second = end;
        for (int i = start + 1; i < end; i++) {
            if (rows.step(i) < (second == end ? 0 : rows.step(second))) {
                second = i;
            }
        }
        // With no step back, the rows are sorted by local time, or about hourly, or show the hour only once.
        boolean paired = second == end && IntStream.range(start + 1, end).anyMatch(i -> rows.step(i) == 0);
        if (second == end && !paired) {
            second = end - start == 2 && medianStep > 0.8 * HOUR
                    ? start + 1
                    : start == 0 && end < rows.size() ? start : end;
            if (second == end && end < rows.size() && ordered && medianStep <= HOUR / 2) {
                log.assume(
                        "once",
                        "The hour that repeats when daylight saving ends stands only once, at line "
                                + rows.lines()[start]
                                + ". If the logger's clock ignores daylight saving, give its fixed offset as --zone.");
            }
        }
        for (int i = end - 1; i >= start; i--) {
            if (i >= second || (paired && i > start && rows.step(i) == 0)) {
                millis[i] = clock.laterInstant(millis[i]);
            }
        }
        for (int i = start; i < end; i++) {
            SkipReason exclusion = ordered ? clock.exclusion(millis[i], 0) : SkipReason.AMBIGUOUS_TIME;
            if (exclusion != null) {
                drop(i, exclusion);
            }
        }
    }

    private void dropUnsetClock() {
        // No campaign lasts five years, so in a file that reaches 2006 such rows are from an unset clock.
        if (Arrays.stream(millis).max().orElse(0) > END_OF_2000 + 5 * 365 * ParsedTime.DAY) {
            IntStream.range(0, rows.size())
                    .filter(i -> millis[i] < END_OF_2000)
                    .forEach(i -> drop(i, SkipReason.CLOCK_JUMP));
        }
    }

    private void checkClockJumps() {
        int runStart = 0;
        int longestGap = 0;
        for (int i = 1; i < rows.size(); i++) {
            long step = rows.step(i);
            // A lone row weeks away from neighbours that are at most three steps apart has a corrupt date.
            if (i + 1 < rows.size()
                    && Math.abs(step) > 20 * ParsedTime.DAY
                    && millis[i + 1] > millis[i - 1]
                    && millis[i + 1] - millis[i - 1] <= 3 * medianStep
                    && medianStep < ParsedTime.DAY) {
                drop(i, SkipReason.CLOCK_JUMP);
            }
            boolean comparable = !rows.repeatedHour().get(i)
                    && !rows.repeatedHour().get(i - 1)
                    && !Double.isNaN(values[i] + values[i - 1]);
            // Less than two steps (or 15 min) back is jitter. Half an hour extra may be a skipped hour; ten steps is a
            // gap.
            if (step < 0) {
                if (comparable && step <= -Math.min(2 * medianStep, HOUR / 4)) {
                    handleStepBack(runStart, i);
                }
                runStart = i;
            } else if (comparable && step > medianStep + HOUR / 2) {
                noticeSkippedHour(i);
                longestGap =
                        step > 10 * medianStep && (longestGap == 0 || step > rows.step(longestGap)) ? i : longestGap;
            }
        }
        if (longestGap > 0) {
            log.assume(
                    "gap",
                    "The longest gap in " + channel.key() + " is " + MessageText.duration(rows.step(longestGap))
                            + ", at line " + rows.lines()[longestGap]
                            + ". It was taken as a pause, not as a clock set forward.");
        }
    }

    private void noticeSkippedHour(int i) {
        if (clock.mayHideDaylightSaving() && Math.abs(rows.step(i) - medianStep - HOUR) <= medianStep / 2) {
            List<String> zones = Zones.changingAt(clock.local(millis[i - 1]) + rows.step(i) / 2, true);
            if (!zones.isEmpty()) {
                log.assume(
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
    private void handleStepBack(int runStart, int jump) {
        int end = jump + 1;
        while (end < rows.size() && rows.step(end) >= 0 && rows.step(end) <= 3 * medianStep) {
            end++;
        }
        long from = millis[jump] - medianStep / 2;
        long to = millis[end - 1] + medianStep / 2;
        int[] covered = IntStream.range(runStart, jump)
                .filter(i -> millis[i] >= from && millis[i] <= to)
                .toArray();
        int same = 0;
        for (int i : covered) {
            int sameTime = Arrays.binarySearch(millis, jump, end, millis[i]);
            same += sameTime >= 0 && values[sameTime] == values[i] ? 1 : 0;
        }
        // A corrected clock goes on at about the usual rate (within 1.5 times); late rows are sparser.
        boolean continues = end - jump > 1 && millis[end - 1] - millis[jump] <= 1.5 * medianStep * (end - jump - 1);
        if (same == covered.length || (2 * same > covered.length && !isDaylightSavingStep(jump))) {
            return;
        }
        if (!continues) {
            log.assume(
                    "late",
                    "The time goes back at line " + rows.lines()[jump]
                            + ". The rows from there were taken as late ones, and sorted in among the others.");
            return;
        }
        if (isDaylightSavingStep(jump)) {
            List<String> zones = Zones.changingAt(clock.local(millis[jump]) + medianStep / 2, false);
            throw new UnreadableFileException(
                    "The clock goes back an hour at line " + rows.lines()[jump] + ", as daylight saving ends in "
                            + String.join(" and ", zones) + ". Name the zone, as in --zone " + zones.get(0),
                    ReadOption.ZONE);
        }
        log.assume(
                "back " + millis[jump] / HOUR,
                "The clock goes back by " + MessageText.duration(-rows.step(jump)) + " at line " + rows.lines()[jump]
                        + ". Where the times overlap, the rows written later were kept.");
        for (int i : covered) {
            conflicts += Double.isNaN(values[i]) ? 0 : 1;
            drop(i, SkipReason.CLOCK_JUMP);
        }
    }

    private boolean isDaylightSavingStep(int i) {
        return clock.mayHideDaylightSaving()
                && Math.abs(rows.step(i) - medianStep + HOUR) <= Math.max(2 * medianStep, HOUR / 12)
                && !Zones.changingAt(clock.local(millis[i]) + medianStep / 2, false)
                        .isEmpty();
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
                conflicts += last[slot] == values[i] ? 0 : 1;
                drop(i, last[slot] == values[i] ? SkipReason.REPEATED : SkipReason.REPLACED);
            }
        }
        return new Trace(kept, last);
    }

    private void drop(int i, SkipReason reason) {
        if (!Double.isNaN(values[i])) {
            log.skip(reason, rows.lines()[i], () -> channel.key() + " at " + Instant.ofEpochMilli(millis[i]));
            values[i] = Double.NaN;
        }
    }
}
