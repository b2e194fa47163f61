package io.wallflux.formats.file;

import io.wallflux.formats.file.summary.FileSummary;
import java.time.Instant;
import java.util.List;

/**
 * What was read from several files, merged by time.
 *
 * @param readings the readings after merging, each channel and time once
 * @param assumptions sentences for the user: those of every file, each once, and what the merging found
 */
public record InputSummary(
        long readings, Instant first, Instant last, List<String> assumptions, List<FileSummary> files) {
    public InputSummary {
        assumptions = List.copyOf(assumptions);
        files = List.copyOf(files);
    }
}
