package io.wallflux.formats.file;

import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.ReadContext;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads logger files, workbooks and trend exports, packed or not. The content tells the kind of file, never the name.
 *
 * <p>Bad input throws {@link UnreadableFileException}, before any reading has reached the sink. Files pass through the
 * temporary directory, not the heap. A reader may be shared between threads.
 */
public final class LoggerReader {

    /** The most bytes in a file, also after decompression. */
    public static final long MAX_BYTES = FileLimits.BYTES;

    private final ReadOptions options;
    private final Instant latest;
    private final @Nullable Site site;

    /** A reader that skips readings dated later than {@code now} and the tolerance. */
    public LoggerReader(ReadOptions options, Instant now) {
        this(options, now, null);
    }

    /** A reader that also checks the files' clocks against the sun at the wall's site. */
    public LoggerReader(ReadOptions options, Instant now, @Nullable Site site) {
        this.options = options;
        this.site = site;
        latest = now.plus(ParsedTime.CLOCK_TOLERANCE);
    }

    /** Reads files and merges them by time. A mapped column need be in only one of them. */
    public Input readAll(List<Path> files) throws IOException {
        return readAll(
                files.stream()
                        .map(file -> new InputFile(file, ReadOptions.NONE))
                        .toList(),
                Long.MAX_VALUE);
    }

    /** The same for files with options of their own, of which at most so many readings may come into the heap. */
    public Input readAll(List<InputFile> files, long mostReadings) throws IOException {
        if (files.isEmpty()) {
            throw new UnreadableFileException("No file was given");
        }
        try (TempFiles temp = new TempFiles()) {
            return new FileSetReader(options, latest, site, mostReadings, temp).read(files);
        }
    }

    /** Reads an upload into a sink. The name serves in the summary and in messages. The stream is left open. */
    public FileSummary read(InputStream in, String name, ReadingSink sink) throws IOException {
        return read(in, name, ReadOptions.NONE, sink);
    }

    /** The same for an upload with options of its own. */
    public FileSummary read(InputStream in, String name, ReadOptions own, ReadingSink sink) throws IOException {
        try (TempFiles temp = new TempFiles()) {
            TableReader reader = reader(OpenFile.of(in, name, options, own, new ArrayList<>(), temp), temp);
            if (!reader.questions().isEmpty()) {
                throw UnreadableFileException.all(reader.questions());
            }
            return deliver(reader, name, sink);
        } catch (UnreadableFileException e) {
            throw e.in(name);
        }
    }

    /** Shows how an upload would be read. What an option can settle is listed, not thrown. */
    public Preview preview(InputStream in, String name) throws IOException {
        return preview(in, name, ReadOptions.NONE);
    }

    /** The same for an upload with options of its own. */
    public Preview preview(InputStream in, String name, ReadOptions own) throws IOException {
        List<String> sheets = new ArrayList<>();
        try (TempFiles temp = new TempFiles()) {
            TableReader reader = reader(OpenFile.of(in, name, options, own, sheets, temp), temp);
            if (reader.questions().isEmpty() && reader.isEmpty() && reader.hasReadingsOutsideSpan()) {
                reader.questions().add(reader.whyEmpty());
            }
            boolean settled = reader.questions().isEmpty();
            return reader.preview(sheets, settled ? deliver(reader, name, (channel, time, value) -> {}) : null);
        } catch (UnreadableFileException e) {
            if (e.option() == ReadOption.SHEET && !sheets.isEmpty()) {
                return new Preview("xlsx", sheets, List.of(), null, List.of(Preview.Question.of(e)), null);
            }
            throw e.in(name);
        }
    }

    private TableReader reader(OpenFile file, TempFiles temp) throws IOException {
        return new TableReader(
                file,
                options.with(file.own()),
                new ReadContext(latest, site, false, file.keepsStatedZone(false), null),
                temp);
    }

    private static FileSummary deliver(TableReader reader, String name, ReadingSink sink) throws IOException {
        if (reader.isEmpty()) {
            throw reader.whyEmpty();
        }
        return reader.deliver(name, sink);
    }
}
