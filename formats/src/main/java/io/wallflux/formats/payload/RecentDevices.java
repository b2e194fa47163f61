package io.wallflux.formats.payload;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The last two devices that have fed a mapping which names none. It may serve one, but must not merge several. */
final class RecentDevices {
    /** Longer than a sensor of any use stays silent, and short enough that one which replaces another is taken up. */
    private static final Duration MEMORY = Duration.ofDays(1);

    private @Nullable String last;
    private long lastHeard;
    private @Nullable String other;
    private long otherHeard;

    /** Notes a device at a time in milliseconds, and returns another that was heard lately, if one was. */
    synchronized @Nullable String otherThan(String device, long time) {
        if (!device.equals(last)) {
            other = last;
            otherHeard = lastHeard;
            last = device;
        }
        lastHeard = time;
        return time - otherHeard < MEMORY.toMillis() ? other : null;
    }
}
