package io.wallflux.ingest.http;

import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.Preview;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.runtime.http.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A logger's file in a request, with the options for reading it from the query. */
final class FileUpload {
    /** The query parameter with the file's name, which messages then use. */
    static final String NAME = "name";

    private static final int MAX_NAME_LENGTH = 255; // The limit of common file systems.

    private final RequestContent body;
    private final String name;
    private final LoggerReader reader;

    FileUpload(RequestContent body, Map<String, List<String>> query) {
        Map<String, List<String>> options = new HashMap<>(query);
        List<String> names = options.remove(NAME);
        this.body = body;
        this.name = names == null || names.isEmpty() || names.get(0).isBlank() ? "upload" : names.get(0);
        if (name.length() > MAX_NAME_LENGTH) {
            throw Problem.badRequest("A file's name may have " + MAX_NAME_LENGTH + " characters at most.");
        }
        try {
            this.reader = new LoggerReader(ReadOptions.parse(options), Instant.now());
        } catch (UnreadableFileException e) {
            throw problem(e, Map.of());
        }
    }

    Preview preview() {
        try {
            return reader.preview(body.stream(LoggerReader.MAX_BYTES), name);
        } catch (UnreadableFileException e) {
            throw problem(e, Map.of());
        } catch (IOException | UncheckedIOException e) {
            throw RequestContent.broken(e);
        }
    }

    /** Sends the file's readings to a wall, in parts if they are many, and waits for Kafka. */
    Receipt send(String wall, ReadingCollector collector, ReadingPublisher.PendingWrite write) {
        FileSummary file;
        try {
            file = reader.read(body.stream(LoggerReader.MAX_BYTES), name, (channel, time, value) -> {
                collector.keep(wall, channel, time, value);
                if (collector.isFull()) {
                    write.addReadings(collector);
                }
            });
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
                collector.refuse(wall, skipped.reason(), describe(skipped), skipped.count());
            }
        }
        write.add(collector);
        return Receipt.of(write.confirm(), collector, file);
    }

    private String describe(FileSummary.Skipped skipped) {
        String first = skipped.examples().stream()
                .findFirst()
                .map(example -> " (line " + example.line() + ": " + example.text() + ")")
                .orElse("");
        return name + ": " + skipped.description() + first;
    }

    private static Problem problem(UnreadableFileException cause, Map<String, Object> counts) {
        Map<String, Object> members = new HashMap<>(counts);
        if (cause.option() != null) {
            members.put("option", cause.option().key());
        }
        return new Problem(cause.tooLarge() ? 413 : 400, String.valueOf(cause.getMessage()), members);
    }
}
