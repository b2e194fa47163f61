package io.wallflux.formats.file.options;

import java.util.Locale;

/** What a file may hold, so that time and memory stay bounded. */
public final class FileLimits {
    public static final long BYTES = 256L << 20;
    public static final int LINE_LENGTH = 256 << 10;
    public static final int LINES = 20_000_000;
    public static final int TIMELESS_ROWS = 1_000_000;
    public static final int COLUMNS = 4096;
    public static final int POINTS = 10_000;
    public static final int READINGS_PER_CHANNEL = 4_000_000;

    private FileLimits() {}

    /** Refuses a count above its limit. The subject has a {@code %s} for the limit. */
    public static void check(long count, long limit, String subject) {
        if (count > limit) {
            throw UnreadableFileException.overLimit(subject.replace("%s", String.format(Locale.ROOT, "%,d", limit)));
        }
    }
}
