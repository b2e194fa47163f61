package io.wallflux.ingest.http;

import io.wallflux.formats.file.Input;
import io.wallflux.formats.file.InputFile;
import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.Preview;
import io.wallflux.formats.file.ReadingSink;
import io.wallflux.formats.file.RowCursor;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.runtime.http.Problem;
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A logger's file in a request, or several in a form, with the options for all of them in the query. */
final class FileUpload {
    /** The query parameter with the file's name, which messages then use. */
    static final String NAME = "name";

    private static final int MAX_NAME_LENGTH = 255; // The limit of common file systems.
    private static final long MAX_MERGED_READINGS = 2_000_000; // Several files are merged in the heap: 32 MB a copy.

    private final RequestContent body;
    private final String name;
    private final ReadOptions options;
    private final @Nullable Site site;

    /** With the site of the wall, if that is known, against whose sun the files are checked. */
    FileUpload(RequestContent body, Map<String, List<String>> query, @Nullable Site site) {
        Map<String, List<String>> given = new HashMap<>(query);
        List<String> names = given.remove(NAME);
        this.body = body;
        this.site = site;
        name = checkedName(names == null || names.isEmpty() ? null : names.get(0));
        try {
            options = ReadOptions.parse(given);
        } catch (UnreadableFileException e) {
            throw problem(e, Map.of());
        }
    }

    static String checkedName(@Nullable String name) {
        if (name != null && name.length() > MAX_NAME_LENGTH) {
            throw Problem.badRequest("A file's name may have " + MAX_NAME_LENGTH + " characters at most.");
        }
        return name == null || name.isBlank() ? "upload" : name;
    }

    /** Of one file, its columns and what it leaves open. Of several, only the summary of them all. */
    Preview preview() {
        try (UploadForm form = new UploadForm()) {
            if (!body.isForm()) {
                return reader(form).preview(body.stream(), name);
            }
            form.read(body);
            List<InputFile> files = form.files();
            if (files.size() > 1) {
                FileSummary all = reader(form)
                        .readAll(files, MAX_MERGED_READINGS)
                        .summary()
                        .asOneFile();
                return new Preview(all.format(), List.of(), List.of(), all.zone(), List.of(), all);
            }
            try (InputStream in = Files.newInputStream(files.get(0).path())) {
                return reader(form)
                        .preview(in, files.get(0).name(), files.get(0).options());
            }
        } catch (UnreadableFileException e) {
            throw problem(e, Map.of());
        } catch (IOException | UncheckedIOException e) {
            throw RequestContent.broken(e);
        }
    }

    private LoggerReader reader(UploadForm form) {
        return new LoggerReader(options.with(form.shared()), Instant.now(), site);
    }

    private FileSummary read(ReadingSink sink) throws IOException {
        try (UploadForm form = new UploadForm()) {
            if (!body.isForm()) {
                return reader(form).read(body.stream(), name, sink);
            }
            form.read(body);
            List<InputFile> files = form.files();
            if (files.size() > 1) {
                Input input = reader(form).readAll(files, MAX_MERGED_READINGS);
                input.readings()
                        .traces()
                        .forEach((channel, trace) ->
                                Arrays.stream(trace.millis()).forEach(time -> sink.announce(channel, time)));
                for (RowCursor rows = new RowCursor(input.readings()); rows.hasNext(); ) {
                    RowCursor.TimedValues row = rows.next();
                    row.values()
                            .forEach((channel, value) ->
                                    sink.accept(channel, row.time().toEpochMilli(), value));
                }
                return input.summary().asOneFile();
            }
            try (InputStream in = Files.newInputStream(files.get(0).path())) {
                return reader(form).read(in, files.get(0).name(), files.get(0).options(), sink);
            }
        }
    }

    /** Sends the readings to a wall, in parts if they are many, and waits for Kafka. */
    Receipt send(String wall, ReadingCollector collector, ReadingPublisher.PendingWrite write) {
        FileSummary file;
        try {
            file = read(write.sinkFor(wall, collector));
        } catch (UnreadableFileException e) {
            RefusalReason reason = e.tooLarge() ? RefusalReason.TOO_LARGE : RefusalReason.UNREADABLE_FILE;
            collector.refuse(wall, reason.key(), String.valueOf(e.getMessage()), 1);
            write.add(collector);
            Receipt receipt = Receipt.of(write.confirm(), collector, null);
            throw problem(e, Map.of("accepted", receipt.accepted(), "rejected", 1, "reasons", receipt.reasons()));
        } catch (IOException | UncheckedIOException e) {
            throw RequestContent.broken(e);
        }
        for (FileSummary.Skipped skipped : file.skipped()) {
            if (skipped.rejected()) {
                collector.refuse(wall, skipped.reason(), describe(file, skipped), skipped.count());
            }
        }
        write.add(collector);
        return Receipt.of(write.confirm(), collector, file);
    }

    private static String describe(FileSummary file, FileSummary.Skipped skipped) {
        String first = skipped.examples().stream()
                .findFirst()
                .map(example -> " (line " + example.line() + ": " + example.text() + ")")
                .orElse("");
        return file.name() + ": " + skipped.description() + first;
    }

    private static Problem problem(UnreadableFileException cause, Map<String, Object> counts) {
        Map<String, Object> members = new HashMap<>(counts);
        if (cause.option() != null) {
            members.put("option", cause.option().key());
        }
        return new Problem(cause.tooLarge() ? 413 : 400, String.valueOf(cause.getMessage()), members);
    }
}
