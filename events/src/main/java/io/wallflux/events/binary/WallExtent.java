package io.wallflux.events.binary;

import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a wall's readings. The times are null if there are none.
 *
 * @param first the start of the hour of the oldest reading
 * @param watermark the wall's own time, at which its newest window ends
 * @param horizon readings before this are past the retention
 * @param newest each channel's newest reading, strays too; the weather is not listed
 * @param uncorrected for each channel whose mapping's conversion has changed, the last reading that each old one
 *     converted, oldest first, until those readings are corrected or sent again
 */
public record WallExtent(
        StreamSettings streamSettings,
        @Nullable Instant first,
        @Nullable Instant watermark,
        @Nullable Instant horizon,
        Map<Channel, Instant> newest,
        Map<Channel, List<Instant>> uncorrected) {}
