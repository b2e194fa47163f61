package io.wallflux.formats.file;

import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.ReadContext;
import io.wallflux.formats.file.options.ReadContext.LoggedSpan;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads several files as one wall's. The loggers' come first, as they tell which part of a weather download is needed.
 */
final class FileSetReader {
    private final ReadOptions shared;
    private final Instant latest;
    private final @Nullable Site site;
    private final TempFiles temp;
    private final FileMerger merger;
    private final ShiftCheck shifts = new ShiftCheck();
    private final Map<String, String> unseen = new LinkedHashMap<>();
    private final List<TableColumn> found = new ArrayList<>();
    private final List<UnreadableFileException> whyEmpty = new ArrayList<>();
    private final Set<Channel> mappedInLoggers = EnumSet.noneOf(Channel.class);
    private boolean several;
    private boolean zoneNeeded;

    FileSetReader(ReadOptions shared, Instant latest, @Nullable Site site, long mostReadings, TempFiles temp) {
        this.shared = shared;
        this.latest = latest;
        this.site = site;
        this.temp = temp;
        merger = new FileMerger(mostReadings);
        shared.columns().forEach((channel, selector) -> unseen.put(channel.key(), selector));
        unseen.putAll(shared.roles());
    }

    Input read(List<InputFile> files) throws IOException {
        several = files.size() > 1;
        List<OpenFile> open = new ArrayList<>();
        for (InputFile file : files) {
            try (InputStream in = open(file.path())) {
                OpenFile next = OpenFile.of(in, file.name(), shared, file.options(), new ArrayList<>(), temp);
                zoneNeeded |= several
                        && shared.zone() != null
                        && next.own().zone() == null
                        && next.needsZone(options(next, null));
                open.add(next);
            } catch (UnreadableFileException e) {
                throw e.in(file.name());
            }
        }
        for (OpenFile file : open) {
            if (!file.isDownload()) {
                add(file, null);
            }
        }
        LoggedSpan campaign = merger.isEmpty() ? null : campaign(merger.readings());
        for (OpenFile file : open) {
            if (file.isDownload()) {
                add(file, campaign);
            }
        }
        unseen.forEach((key, selector) -> {
            throw TableColumn.notFound(found, key, selector);
        });
        if (merger.isEmpty()) {
            throw whyEmpty.get(0);
        }
        shifts.warnings().forEach(merger::assume);
        return merger.result();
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
                FileLimits.BYTES,
                "The file is larger than the limit of " + (FileLimits.BYTES >> 20) + " MiB. Split it");
        return Files.newInputStream(file);
    }

    /** A probe at the wall, on its surface too, knows the outside better than a station does. */
    private static LoggedSpan campaign(Readings loggers) {
        Set<Channel> measured = EnumSet.copyOf(loggers.traces().keySet());
        if (measured.contains(Channel.T_EXT)) {
            measured.add(Channel.AIR_EXT);
        }
        return new LoggedSpan(loggers.first().toEpochMilli(), loggers.last().toEpochMilli(), measured);
    }

    /** A file's own options, and those for all files less the maps that are meant for others. */
    private ReadOptions options(OpenFile file, @Nullable LoggedSpan campaign) {
        ReadOptions common = shared.withMaps((key, selector) -> {
            Channel channel = Channel.ofKey(key).orElse(null);
            if (!several || (channel != null && !file.isDownload())) {
                return true;
            }
            return (channel == null || !mappedInLoggers.contains(channel))
                    && file.header().has(key, selector);
        });
        return (campaign == null ? common : common.without(ReadOption.FROM, ReadOption.TO)).with(file.own());
    }

    private void add(OpenFile file, @Nullable LoggedSpan campaign) throws IOException {
        Readings.Builder readings = Readings.builder();
        try (TempFiles buffers = new TempFiles()) {
            ReadOptions options = options(file, campaign);
            TableReader reader = new TableReader(
                    file,
                    options,
                    new ReadContext(latest, site, several, file.keepsStatedZone(zoneNeeded), campaign),
                    buffers);
            file.own().columns().forEach((channel, selector) -> {
                if (reader.lacksMapped(channel)) {
                    throw TableColumn.notFound(reader.columns(), channel.key(), selector);
                }
            });
            if (!reader.questions().isEmpty()) {
                throw UnreadableFileException.all(reader.questions());
            }
            unseen.keySet().removeAll(options.roles().keySet());
            for (Channel channel : options.columns().keySet()) {
                if (!reader.lacksMapped(channel)) {
                    unseen.remove(channel.key());
                    if (!file.isDownload()) {
                        mappedInLoggers.add(channel);
                    }
                }
            }
            found.addAll(reader.columns());
            if (reader.isEmpty()) {
                leaveOut(file, reader);
                return;
            }
            merger.expect(reader.count());
            FileSummary summary = reader.deliver(file.name(), readings::add);
            Readings read = readings.build();
            merger.add(read, summary, options.keepLastRepeat());
            if (several) {
                shifts.add(file.name(), read, file.isDownload(), reader.assumedUtc(), reader.doubtsUtc());
            }
        } catch (UnreadableFileException e) {
            throw e.in(file.name());
        }
    }

    /** Goes on without a file that is sound, but holds nothing that is wanted. */
    private void leaveOut(OpenFile file, TableReader reader) {
        if (reader.channels().isEmpty()) {
            reader.assumptions().forEach(merger::assume);
            merger.assume(file.name() + " was not used, as it has no channel that is needed.");
            whyEmpty.add(new UnreadableFileException(
                    "The files have only surface temperatures, which --probes air leaves out", ReadOption.PROBES));
        } else if (reader.hasReadingsOutsideSpan()) {
            whyEmpty.add(reader.whyEmpty().in(file.name()));
            merger.assume(file.name() + " has no readings between --from and --to.");
        } else if (reader.hasReadingsOutsideCampaign()) {
            boolean typical =
                    file.layout().download() != null && file.layout().download().typicalYear();
            merger.assume(file.name() + " was not used, as it has no weather for the loggers' days."
                    + (typical ? " " + OpenFile.TYPICAL_YEAR + "." : ""));
        } else {
            throw reader.whyEmpty();
        }
    }
}
