package io.wallflux.formats.file.options;

import java.util.Locale;

/** What a file may hold, so that time and memory stay bounded. */
public final class FileLimits {
    public static final long BYTES = 256L << 20; // Four years of one-minute rows of 120 bytes.
    public static final int LINE_LENGTH = 256 << 10; // 64 characters for each column allowed.
    public static final int LINES = 20_000_000; // As many short rows as the bytes allow.
    public static final int TIMELESS_ROWS = 1_000_000; // Each tries every time pattern, which is slow.
    public static final int COLUMNS = 4096; // A judgement: far wider than a logger's table.
    public static final int POINTS = 10_000; // Each is held in memory, with its samples.
    public static final int READINGS_PER_CHANNEL = 4_000_000; // 80 MB in the heap, while it is sorted.
    public static final int SHEETS = 256; // Of an XML workbook, each of which becomes a temporary file.

    private FileLimits() {}

    /** Refuses a count above its limit. The subject has a {@code %s} for the limit. */
    public static void check(long count, long limit, String subject) {
        if (count > limit) {
            throw UnreadableFileException.overLimit(subject.replace("%s", String.format(Locale.ROOT, "%,d", limit)));
        }
    }
}
