package io.wallflux.formats.file;

import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.container.Unpacker;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.Workbook;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

    /** A reader that skips readings dated later than {@code now} and the tolerance. */
    public LoggerReader(ReadOptions options, Instant now) {
        this.options = options;
        latest = now.plus(ParsedTime.CLOCK_TOLERANCE);
    }

    /** Reads files and merges them by time. A mapped column need be in only one of them. */
    public Input readAll(List<Path> files) throws IOException {
        if (files.isEmpty()) {
            throw new UnreadableFileException("No file was given");
        }
        FileMerger merger = new FileMerger(options.keepLastRepeat());
        Map<Channel, String> unseen = new LinkedHashMap<>(options.columns());
        List<TableColumn> found = new ArrayList<>();
        List<UnreadableFileException> outsideSpan = new ArrayList<>();
        for (Path file : files) {
            Readings.Builder readings = Readings.builder();
            FileSummary summary;
            try (InputStream in = open(file);
                    TempFiles temp = new TempFiles()) {
                TableReader reader = readTable(in, files.size() > 1, temp);
                unseen.keySet().removeAll(reader.channels().keySet());
                found.addAll(reader.columns());
                if (reader.isEmpty() && reader.hasReadingsOutsideSpan()) {
                    outsideSpan.add(reader.whyEmpty().in(file.toString()));
                    merger.assume(file + " has no readings between --from and --to.");
                    continue;
                }
                summary = deliver(reader, file.toString(), readings::add);
            } catch (UnreadableFileException e) {
                throw e.in(file.toString());
            }
            merger.add(readings.build(), summary);
        }
        unseen.forEach((channel, selector) -> {
            throw TableColumn.notFound(found, channel.key(), selector);
        });
        if (merger.isEmpty()) {
            throw outsideSpan.get(0);
        }
        return merger.result();
    }

    /** Reads an upload into a sink. The name serves in the summary and in messages. The stream is left open. */
    public FileSummary read(InputStream in, String name, ReadingSink sink) throws IOException {
        try (TempFiles temp = new TempFiles()) {
            return deliver(readTable(in, false, temp), name, sink);
        } catch (UnreadableFileException e) {
            throw e.in(name);
        }
    }

    /** Shows how an upload would be read. What an option can settle is listed, not thrown. */
    public Preview preview(InputStream in, String name) throws IOException {
        List<String> sheets = new ArrayList<>();
        try (TempFiles temp = new TempFiles()) {
            TableReader reader = new TableReader(table(in, sheets, temp), options, latest, false, temp);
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

    private static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new UnreadableFileException("This is a directory. Name the files in it");
        }
        if (!Files.isReadable(file)) {
            throw new UnreadableFileException(
                    Files.exists(file) ? "There is no permission to read it" : "There is no such file");
        }
        FileLimits.check(
                Files.size(file),
                MAX_BYTES,
                "The file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB. Split it");
        return Files.newInputStream(file);
    }

    /** Opens the table, and adds the names of a workbook's sheets to a list. */
    private Table table(InputStream in, List<String> sheets, TempFiles temp) throws IOException {
        Unpacker.UnpackedFile content = Unpacker.unwrap(in, temp);
        if (!content.workbook()) {
            return Table.ofText(content.file(), options);
        }
        try (Workbook workbook = new Workbook(content.file(), temp)) {
            sheets.addAll(workbook.sheets());
            return workbook.table(options.sheet());
        }
    }

    private TableReader readTable(InputStream in, boolean oneOfSeveral, TempFiles temp) throws IOException {
        TableReader reader = new TableReader(table(in, new ArrayList<>(), temp), options, latest, oneOfSeveral, temp);
        if (!reader.questions().isEmpty()) {
            throw UnreadableFileException.all(reader.questions());
        }
        return reader;
    }

    private static FileSummary deliver(TableReader reader, String name, ReadingSink sink) throws IOException {
        if (reader.isEmpty()) {
            throw reader.whyEmpty();
        }
        return reader.deliver(name, sink);
    }
}
