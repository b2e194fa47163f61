package io.wallflux.formats.file.summary;

import java.time.Instant;
import java.util.List;

/**
 * What was read from a file, what was assumed and what was skipped.
 *
 * @param format such as {@code CSV, semicolons, decimal commas, UTF-8}
 * @param zone the zone in which the times were read
 * @param rows the rows of data
 * @param readings the readings kept; at least one
 * @param assumptions sentences for the user: what was taken for granted, and what was noticed about the clock
 */
public record FileSummary(
        String name,
        String format,
        String zone,
        long rows,
        long readings,
        Instant first,
        Instant last,
        List<Source> channels,
        List<String> assumptions,
        List<Skipped> skipped) {
    public FileSummary {
        channels = List.copyOf(channels);
        assumptions = List.copyOf(assumptions);
        skipped = List.copyOf(skipped);
    }

    /** How many readings and rows were refused as bad input. */
    public long rejected() {
        return skipped.stream()
                .filter(Skipped::rejected)
                .mapToLong(Skipped::count)
                .sum();
    }

    /**
     * Where a channel came from.
     *
     * @param channel its key, such as {@code t_int}
     * @param unit the unit in the file
     */
    public record Source(String channel, String column, String unit, long readings) {}

    /**
     * What was left out for one reason.
     *
     * @param reason a code, such as {@code impossible-value}
     * @param rejected true for bad input; false for what is no reading or was not asked for, such as a sentinel
     * @param examples the first few
     */
    public record Skipped(String reason, String description, boolean rejected, long count, List<Example> examples) {
        public Skipped {
            examples = List.copyOf(examples);
        }
    }

    /** One thing that was left out, and its line in the file, counted from 1. */
    public record Example(long line, String text) {}
}
