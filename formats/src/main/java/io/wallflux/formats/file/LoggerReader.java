package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** Reads logger files. Every method throws {@link UnreadableFileException} for bad input. */
public final class LoggerReader {
    /** How far a sensor's clock may be ahead before its readings count as from the future. */
    public static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

    /** The most bytes in a file, also after decompression. */
    public static final long MOST_BYTES = 256L << 20;

    private final ReadOptions options;
    private final Instant now;

    public LoggerReader(ReadOptions options, Instant now) {
        this.options = options;
        this.now = now;
    }

    /** Reads files and merges them by time. */
    public Input readAll(List<Path> files) throws IOException {
        Readings.Builder builder = Readings.builder();
        List<FileSummary> summaries = new ArrayList<>();
        for (Path file : files) {
            summaries.add(read(file, builder::add));
        }
        Readings readings = builder.build();
        long count = summaries.stream().mapToLong(FileSummary::readings).sum();
        List<String> assumptions = summaries.stream().flatMap(file -> file.assumptions().stream()).distinct().toList();
        return new Input(readings, new InputSummary(count, readings.first(), readings.last(), assumptions, summaries));
    }

    /** Reads a file into a sink. */
    public FileSummary read(Path file, ReadingSink sink) throws IOException {
        if (!Files.isReadable(file)) {
            throw new UnreadableFileException("There is no such file").in(file.toString());
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString(), sink);
        }
    }

    /** Reads an upload into a sink. */
    public FileSummary read(InputStream in, String name, ReadingSink sink) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        ZoneId zone = options.zone == null ? ZoneOffset.UTC : options.zone;
        long from = options.from == null ? Long.MIN_VALUE : options.from.epochMillis(zone);
        long to = Math.min(now.plus(CLOCK_TOLERANCE).toEpochMilli(), options.to == null ? Long.MAX_VALUE : options.to.epochMillis(zone));
        Map<Channel, Integer> columns = new EnumMap<>(Channel.class);
        List<FileSummary.Source> sources = new ArrayList<>();
        LongSummaryStatistics times = new LongSummaryStatistics();
        long rows = 0;
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String[] cells = line.split("[,;]", -1);
            if (!cells[0].matches("\\d{4}-.*")) {
                for (int i = 0; i < cells.length; i++) {
                    String key = cells[i].toLowerCase(Locale.ROOT).replace("q_out", "q_ext").replaceFirst("q_in$", "q_int");
                    for (Channel channel : Channel.values()) {
                        if (options.columns.isEmpty() ? channel.key().equals(key) : cells[i].equals(options.columns.get(channel))) {
                            columns.put(channel, i);
                            sources.add(new FileSummary.Source(channel.key(), cells[i], channel.unit(), 0));
                        }
                    }
                }
                continue;
            }
            rows++;
            long time = Bound.parse(ReadOption.FROM, cells[0]).epochMillis(zone);
            columns.forEach((channel, i) -> {
                double value = i < cells.length && cells[i].matches("-?[\\d.]+([eE]-?\\d+)?") ? Double.parseDouble(cells[i]) : Double.NaN;
                if (channel.isPossible(value) && time >= from && time <= to) {
                    sink.accept(channel, time, value);
                    times.accept(time);
                }
            });
        }
        if (times.getCount() == 0) {
            throw new UnreadableFileException("No readings were found. Name the columns with --map", ReadOption.MAP).in(name);
        }
        return new FileSummary(name, "CSV", zone.getId(), rows, times.getCount(), Instant.ofEpochMilli(times.getMin()),
                Instant.ofEpochMilli(times.getMax()), sources, List.of(), List.of());
    }

    /** Shows how an upload would be read. What an option can settle is listed, not thrown. */
    public Preview preview(InputStream in, String name) throws IOException {
        try {
            FileSummary summary = read(in, name, (channel, time, value) -> {});
            List<Preview.Column> columns = summary.channels().stream()
                    .map(source -> new Preview.Column(source.column(), source.column(), source.channel(), source.unit(), List.of()))
                    .toList();
            return new Preview(summary.format(), List.of(), columns, summary.zone(), List.of(), summary);
        } catch (UnreadableFileException e) {
            return new Preview("CSV", List.of(), List.of(), null, List.of(new Preview.Question("map", String.valueOf(e.getMessage()))), null);
        }
    }
}
