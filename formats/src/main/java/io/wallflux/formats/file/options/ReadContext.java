package io.wallflux.formats.file.options;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Site;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a file from outside it, besides the options.
 *
 * @param latest readings after this time are from the future
 * @param site where the wall stands, to check a file's sun against
 * @param oneOfSeveral whether other files may hold some of the mapped columns
 * @param statedZoneFirst whether {@code --zone} is meant for other files, if this one states a zone
 * @param campaign what the loggers hold, if this file is a weather download that goes with them
 */
public record ReadContext(
        Instant latest,
        @Nullable Site site,
        boolean oneOfSeveral,
        boolean statedZoneFirst,
        @Nullable LoggedSpan campaign) {
    /** The loggers' first and last times, in milliseconds since 1970, and the channels that they make needless. */
    public record LoggedSpan(long first, long last, Set<Channel> measured) {
        private static final long MARGIN = 3_600_000; // So that hourly weather reaches to both ends.

        public boolean needs(long millis) {
            return millis > first - MARGIN && millis < last + MARGIN;
        }
    }
}
