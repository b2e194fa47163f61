package io.wallflux.formats.file;

import java.util.Locale;

/** What a file may hold, so that time and memory stay bounded. */
final class Limits {
    static final long BYTES = 256L << 20;
    static final int LINE_LENGTH = 256 << 10;
    static final int LINES = 20_000_000;
    static final int TIMELESS_ROWS = 1_000_000;
    static final int COLUMNS = 4096;
    static final int POINTS = 10_000;
    static final int READINGS_PER_CHANNEL = 4_000_000;

    private Limits() {}

    /** Refuses a count above its limit. The subject has a {@code %s} for the limit. */
    static void check(long count, long limit, String subject) {
        if (count > limit) {
            throw UnreadableFileException.overLimit(subject.replace("%s", String.format(Locale.ROOT, "%,d", limit)));
        }
    }
}
