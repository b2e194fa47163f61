package io.wallflux.formats.file;

import io.wallflux.formats.file.summary.FileSummary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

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

    /** The files as if they were one. What was skipped names its file. */
    public FileSummary asOneFile() {
        List<FileSummary.Skipped> skipped = new ArrayList<>();
        for (FileSummary file : files) {
            for (FileSummary.Skipped each : file.skipped()) {
                skipped.add(new FileSummary.Skipped(
                        each.reason(),
                        each.description() + ", in " + file.name(),
                        each.rejected(),
                        each.count(),
                        each.examples()));
            }
        }
        return new FileSummary(
                joined(FileSummary::name),
                joined(FileSummary::format),
                joined(FileSummary::zone),
                files.stream().mapToLong(FileSummary::rows).sum(),
                readings,
                first,
                last,
                files.stream().flatMap(file -> file.channels().stream()).toList(),
                assumptions,
                skipped);
    }

    private String joined(Function<FileSummary, String> part) {
        return files.stream().map(part).distinct().collect(Collectors.joining("; "));
    }
}
