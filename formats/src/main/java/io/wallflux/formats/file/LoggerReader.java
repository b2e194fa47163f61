package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Reads logger files, workbooks and trend exports, packed or not. The content tells the kind of file, never the name.
 *
 * <p>Bad input throws {@link UnreadableFileException}, before any reading has reached the sink. Files pass through the
 * temporary directory, not the heap. A reader may be shared between threads.
 */
public final class LoggerReader {
    /** How far a sensor's clock may be ahead before its readings count as from the future. */
    public static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

    /** The most bytes in a file, also after decompression. */
    public static final long MOST_BYTES = Limits.BYTES;

    private final ReadOptions options;
    private final Instant latest;

    /** A reader that skips readings dated later than {@code now} and the tolerance. */
    public LoggerReader(ReadOptions options, Instant now) {
        this.options = options;
        latest = now.plus(CLOCK_TOLERANCE);
    }

    /** Reads files and merges them by time. A mapped column need be in only one of them. */
    public Input readAll(List<Path> files) throws IOException {
        if (files.isEmpty()) {
            throw new UnreadableFileException("No file was given");
        }
        Merger merger = new Merger(options.lastRepeatStands);
        Map<Channel, String> unseen = new EnumMap<>(options.columns);
        List<Column> found = new ArrayList<>();
        List<UnreadableFileException> outsideSpan = new ArrayList<>();
        for (Path file : files) {
            Readings.Builder readings = Readings.builder();
            FileSummary summary;
            try (InputStream in = open(file);
                    Scratch scratch = new Scratch()) {
                Interpretation interpretation = settle(in, files.size() > 1, scratch);
                unseen.keySet().removeAll(interpretation.channels().keySet());
                found.addAll(interpretation.columns());
                if (interpretation.isEmpty() && interpretation.hasReadingsOutsideSpan()) {
                    outsideSpan.add(interpretation.whyEmpty().in(file.toString()));
                    merger.assume(file + " has no readings between --from and --to.");
                    continue;
                }
                summary = deliver(interpretation, file.toString(), readings::add);
            } catch (UnreadableFileException e) {
                throw e.in(file.toString());
            }
            merger.add(readings.build(), summary);
        }
        unseen.forEach((channel, selector) -> {
            throw Column.notFound(found, channel.key(), selector);
        });
        if (merger.isEmpty()) {
            throw outsideSpan.get(0);
        }
        return merger.result();
    }

    /** Reads a file into a sink. */
    public FileSummary read(Path file, ReadingSink sink) throws IOException {
        try (InputStream in = open(file);
                Scratch scratch = new Scratch()) {
            return deliver(settle(in, false, scratch), file.toString(), sink);
        } catch (UnreadableFileException e) {
            throw e.in(file.toString());
        }
    }

    /** Reads an upload into a sink. The name serves in the summary and in messages. The stream is left open. */
    public FileSummary read(InputStream in, String name, ReadingSink sink) throws IOException {
        try (Scratch scratch = new Scratch()) {
            return deliver(settle(in, false, scratch), name, sink);
        } catch (UnreadableFileException e) {
            throw e.in(name);
        }
    }

    /** Shows how an upload would be read. What an option can settle is listed, not thrown. */
    public Preview preview(InputStream in, String name) throws IOException {
        List<String> sheets = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            Interpretation interpretation =
                    new Interpretation(table(in, sheets, scratch), options, latest, false, scratch);
            if (interpretation.open().isEmpty()
                    && interpretation.isEmpty()
                    && interpretation.hasReadingsOutsideSpan()) {
                interpretation.open().add(interpretation.whyEmpty());
            }
            boolean settled = interpretation.open().isEmpty();
            return interpretation.preview(
                    sheets, settled ? deliver(interpretation, name, (channel, time, value) -> {}) : null);
        } catch (UnreadableFileException e) {
            if (e.option() == ReadOption.SHEET && !sheets.isEmpty()) {
                return new Preview("xlsx", sheets, List.of(), null, List.of(e.question()), null);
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
        Limits.check(
                Files.size(file),
                MOST_BYTES,
                "The file is larger than the limit of " + (MOST_BYTES >> 20) + " MiB. Split it");
        return Files.newInputStream(file);
    }

    /** Opens the table, and adds the names of a workbook's sheets to a list. */
    private Table table(InputStream in, List<String> sheets, Scratch scratch) throws IOException {
        Packaging.Content content = Packaging.unwrap(in, scratch);
        if (!content.workbook()) {
            return Table.ofText(content.file(), options);
        }
        try (Workbook workbook = new Workbook(content.file(), scratch)) {
            sheets.addAll(workbook.sheets());
            return workbook.table(options.sheet);
        }
    }

    private Interpretation settle(InputStream in, boolean partly, Scratch scratch) throws IOException {
        Interpretation interpretation =
                new Interpretation(table(in, new ArrayList<>(), scratch), options, latest, partly, scratch);
        if (!interpretation.open().isEmpty()) {
            throw UnreadableFileException.all(interpretation.open());
        }
        return interpretation;
    }

    private static FileSummary deliver(Interpretation interpretation, String name, ReadingSink sink)
            throws IOException {
        if (interpretation.isEmpty()) {
            throw interpretation.whyEmpty();
        }
        return interpretation.deliver(name, sink);
    }
}
