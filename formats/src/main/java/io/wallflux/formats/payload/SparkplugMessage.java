package io.wallflux.formats.payload;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Sparkplug B message with its aliases resolved, so that it means the same whenever it is read.
 *
 * @param sensor the topic on which its node or device sends data, also for a birth
 * @param unresolved how many metrics have an alias or a type that no birth certificate explains
 * @param damage why the payload cannot be read, if it cannot
 * @param outOfStep whether the message shows that a birth certificate was or may have been missed
 */
public record SparkplugMessage(
        String sensor,
        List<SparkplugMetric> metrics,
        int unresolved,
        @Nullable String damage,
        boolean outOfStep) {
    /** About the bytes of memory that it takes. */
    public long sizeInBytes() {
        return metrics.stream().mapToLong(SparkplugMetric::sizeInBytes).sum();
    }
}
