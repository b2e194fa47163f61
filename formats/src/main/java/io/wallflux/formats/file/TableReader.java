package io.wallflux.formats.file;

import io.wallflux.formats.file.clock.DateOrderDetector;
import io.wallflux.formats.file.clock.FileClock;
import io.wallflux.formats.file.clock.ReadingSorter;
import io.wallflux.formats.file.columns.ChannelSelector;
import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.columns.TableHeader;
import io.wallflux.formats.file.columns.TimeColumns;
import io.wallflux.formats.file.columns.TrendExport;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.readings.ChannelSource;
import io.wallflux.formats.file.readings.DecimalMark;
import io.wallflux.formats.file.readings.ReadingBuffer;
import io.wallflux.formats.file.readings.RowDecoder;
import io.wallflux.formats.file.readings.RowValidator;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.summary.SkipReason;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.Zones;
import io.wallflux.formats.value.ParsedNumber;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table. Its first rows give the columns, a first pass detects the date order and the decimal mark, and a
 * second buffers the readings. They go to a sink only if no question remains for the user.
 */
final class TableReader {
    private final Table table;
    private final ReadOptions options;
    private final TempFiles temp;
    private final ReadLog log = new ReadLog();
    private final TableHeader header;
    private final List<ChannelSource> sources = new ArrayList<>();
    private final List<UnreadableFileException> questions = new ArrayList<>();
    private final DecimalMark mark;
    private List<TimeColumns> times = List.of();
    private @Nullable TrendExport trend;
    private List<TableColumn> columns;
    private Map<Channel, TableColumn> channels = Map.of();
    private DateOrder order = DateOrder.YMD;
    private String zone = "";
    private long rows;

    @FunctionalInterface
    private interface ReadStep {
        void run() throws IOException;
    }

    /**
     * Reads as far as possible, and collects the errors that an option would resolve as questions.
     *
     * @param oneOfSeveral whether this is one of several files, which together must hold the mapped columns
     */
    TableReader(Table table, ReadOptions options, Instant latest, boolean oneOfSeveral, TempFiles temp)
            throws IOException {
        this.table = table;
        this.options = options;
        this.temp = temp;
        header = TableHeader.of(table.sample());
        columns = header.columns();
        mark = new DecimalMark(options.decimal(), table.delimiter());
        attempt(this::findLayout);
        if (questions.isEmpty()) {
            attempt(() -> select(oneOfSeveral));
            detectConventions();
        }
        if (questions.isEmpty()) {
            attempt(() -> decode(latest));
        }
    }

    private void attempt(ReadStep step) throws IOException {
        try {
            step.run();
        } catch (UnreadableFileException e) {
            if (e.option() == null) {
                throw e;
            }
            boolean garbled = e.option() == ReadOption.MAP && table.assumedCodePage();
            questions.add(
                    garbled
                            ? new UnreadableFileException(
                                    e.getMessage() + ". If names look wrong, give --encoding", ReadOption.MAP)
                            : e);
        }
    }

    private void findLayout() throws IOException {
        times = TimeColumns.find(header, table.sample(), options, log);
        List<TableColumn> untimed =
                columns.stream().filter(column -> !isTime(column)).toList();
        trend = times.size() > 1 ? null : TrendExport.find(header, untimed, table.sample(), options);
        if (trend != null) {
            columns = trend.points(table, header, times.get(0));
        } else {
            columns = columns.stream()
                    .map(column -> isTime(column) ? column.withoutValues() : column)
                    .toList();
        }
    }

    private boolean isTime(TableColumn column) {
        return trend == null && times.stream().anyMatch(time -> time.includes(column.index()));
    }

    private void select(boolean oneOfSeveral) throws IOException {
        ChannelSelector selection = new ChannelSelector(columns);
        channels = selection.chosen();
        if (options.columns().isEmpty()) {
            selection.recognise(log);
        } else {
            selection.map(options.columns(), oneOfSeveral);
        }
        for (Map.Entry<Channel, TableColumn> chosen : channels.entrySet()) {
            attempt(() -> sources.add(new ChannelSource(
                    chosen.getKey(), chosen.getValue(), times, options, new ReadingBuffer(temp.newFile()))));
        }
        options.conversions().keySet().stream()
                .filter(channel -> !oneOfSeveral && !channels.containsKey(channel))
                .forEach(channel -> log.assume(
                        "The options for " + channel.key() + " had no effect, as no column was read for it."));
    }

    private void detectConventions() throws IOException {
        DateOrderDetector dates = new DateOrderDetector();
        TimeColumns time = times.get(0);
        table.scan(header.firstLine(), row -> {
            ParsedTime parsed = options.dateOrder() == null ? time.read(row) : null;
            if (parsed != null) {
                dates.observe(parsed, row.cell(time.date().index()), row.line());
            }
            String point = trend == null ? null : trend.pointOf(row);
            for (ChannelSource source : sources) {
                if (point == null || point.equals(source.column.point())) {
                    mark.observe(
                            row.cell(source.column.index()),
                            row.line(),
                            number -> source.channel.isPossible(source.conversion.apply(number, null)));
                }
            }
        });
        attempt(() -> order = options.dateOrder() != null ? options.dateOrder() : dates.decide(log));
        attempt(() -> mark.decide(log));
    }

    private void decode(Instant latest) throws IOException {
        FileClock clock = new FileClock(options, zoneInHeader(), order, table.serialShift(), latest, log);
        RowDecoder decoder = new RowDecoder(
                sources, trend, new RowValidator(table, header, sources, trend != null), clock, mark, log);
        table.scan(header.firstLine(), decoder);
        rows = decoder.rows();
        zone = clock.reportZone();
        refuseIfMostlyUnreadable();
        for (ChannelSource source : sources) {
            source.checkUnit(sources, header.mentioned(), log);
        }
        for (ChannelSource source : sources) {
            source.buffer.replace(new ReadingSorter(source.channel, source.buffer.load(), clock, log)
                    .arrange(options.keepLastRepeat()));
            if (source.buffer.size() == 0) {
                log.assume("Column " + source.column.label() + " gave no readings for " + source.channel.key() + ".");
            }
        }
        if (table.assumedCodePage()) {
            log.assume("The text is not UTF-8, and was read as windows-1252. If names look wrong, give --encoding.");
        }
    }

    /** If most rows fail, the rest are probably misread too. Of fewer than 10 rows, all must fail. */
    private void refuseIfMostlyUnreadable() {
        long ragged = log.count(SkipReason.RAGGED_ROW);
        long failed = ragged + log.count(SkipReason.UNREADABLE_TIME);
        if (2 * failed > rows && (rows >= 10 || failed >= rows)) {
            throw new UnreadableFileException(
                    "Most rows cannot be read: " + log.describe(SkipReason.RAGGED_ROW, SkipReason.UNREADABLE_TIME)
                            + (2 * ragged > failed
                                    ? ". The header has " + header.width()
                                            + " cells. Decimal commas need quotes, or semicolons between the columns"
                                    : ""));
        }
    }

    private @Nullable ZoneId zoneInHeader() {
        return times.isEmpty() ? null : times.get(0).zoneIn(header, table.sample());
    }

    /** What the user must decide; each names the option to give. */
    List<UnreadableFileException> questions() {
        return questions;
    }

    Map<Channel, TableColumn> channels() {
        return channels;
    }

    List<TableColumn> columns() {
        return columns;
    }

    boolean isEmpty() {
        return sources.stream().allMatch(source -> source.buffer.size() == 0);
    }

    /** Whether any readings lay outside the span asked for. */
    boolean hasReadingsOutsideSpan() {
        return log.count(SkipReason.OUTSIDE_SPAN) > 0;
    }

    UnreadableFileException whyEmpty() {
        String skipped = log.describe(SkipReason.values());
        String message = "No readings are left. "
                + (skipped.isEmpty()
                        ? "The columns " + TableColumn.labels(List.copyOf(channels.values())) + " are empty"
                        : "Skipped were " + skipped);
        return hasReadingsOutsideSpan()
                ? new UnreadableFileException(message, ReadOption.FROM)
                : new UnreadableFileException(message);
    }

    /** Passes all readings to the sink, oldest first. There must be some, and no questions. */
    FileSummary deliver(String name, ReadingSink sink) throws IOException {
        long first = nextTime();
        long last = first;
        for (long time = first; time != Long.MAX_VALUE; time = nextTime()) {
            last = time;
            for (ChannelSource source : sources) {
                if (source.buffer.time() == time) {
                    sink.accept(source.channel, time, source.buffer.value());
                    source.buffer.advance();
                }
            }
        }
        List<FileSummary.Source> origins = sources.stream()
                .map(source -> new FileSummary.Source(
                        source.channel.key(),
                        shownName(source.column),
                        source.conversion.unit().symbol(),
                        source.buffer.size()))
                .toList();
        long readings = origins.stream().mapToLong(FileSummary.Source::readings).sum();
        return new FileSummary(
                name,
                format(),
                zone,
                rows,
                readings,
                Instant.ofEpochMilli(first),
                Instant.ofEpochMilli(last),
                origins,
                log.assumptions(),
                log.skipped());
    }

    private long nextTime() {
        long time = Long.MAX_VALUE;
        for (ChannelSource source : sources) {
            time = Math.min(time, source.buffer.time());
        }
        return time;
    }

    private String format() {
        return table.format()
                + (mark.isComma() ? ", decimal commas" : "")
                + (trend != null ? ", one row per point and time" : "");
    }

    private static String shownName(TableColumn column) {
        return column.name().isEmpty() ? "#" + column.number() : MessageText.clip(column.name());
    }

    Preview preview(List<String> sheets, @Nullable FileSummary summary) {
        List<Preview.Column> shown = columns.stream().map(this::preview).toList();
        ZoneId stated = options.zone() != null ? options.zone() : zoneInHeader();
        boolean ownOffsets = !times.isEmpty()
                && table.sample().data().stream()
                        .map(times.get(0)::read)
                        .allMatch(parsed -> parsed == null || parsed.zone() != null);
        String zoneName = stated != null ? Zones.name(stated) : ownOffsets ? FileClock.OWN_OFFSETS : null;
        return new Preview(
                format(),
                sheets,
                shown,
                zoneName,
                questions.stream().map(Preview.Question::of).toList(),
                summary);
    }

    private Preview.Column preview(TableColumn column) {
        Channel channel = channels.keySet().stream()
                .filter(each -> column.equals(channels.get(each)))
                .findFirst()
                .orElse(null);
        boolean dateAlone = times.stream()
                .anyMatch(time -> time.timeOfDay() != null && time.date().index() == column.index());
        String role = channel != null ? channel.key() : !isTime(column) ? null : dateAlone ? "date" : "time";
        Unit given = channel == null ? null : options.conversion(channel).unit();
        Unit unit = given != null ? given : column.knownUnit();
        return new Preview.Column(
                shownName(column),
                column.selector(columns),
                role,
                unit == null ? null : unit.symbol(),
                column.samples().stream().map(ParsedNumber::shown).toList());
    }
}
