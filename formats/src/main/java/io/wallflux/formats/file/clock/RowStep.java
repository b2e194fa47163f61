package io.wallflux.formats.file.clock;

import io.wallflux.formats.time.ParsedTime;
import java.util.ArrayList;
import java.util.List;

/** The usual time between a file's rows, found from their times of day, before the dates' order is known. */
public final class RowStep {
    private static final int STEPS = 1001; // Ample for a median.

    private final List<Long> steps = new ArrayList<>();
    private long previous = -1;

    public void observe(ParsedTime time) {
        long ofDay = Math.max(0, time.millis()) % ParsedTime.DAY;
        long step = Math.floorMod(ofDay - previous, ParsedTime.DAY);
        if (previous >= 0 && step > 0 && steps.size() < STEPS) {
            // The rows may be newest first.
            steps.add(Math.min(step, ParsedTime.DAY - step));
        }
        previous = ofDay;
    }

    /** The median step in milliseconds; 0 if all rows have the same time of day. */
    public long millis() {
        return steps.stream()
                .sorted()
                .skip(Math.max(0, steps.size() - 1) / 2)
                .findFirst()
                .orElse(0L);
    }
}
