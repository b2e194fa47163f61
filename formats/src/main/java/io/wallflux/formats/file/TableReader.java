package io.wallflux.formats.file;

import io.wallflux.formats.file.clock.DateOrderDetector;
import io.wallflux.formats.file.clock.FileClock;
import io.wallflux.formats.file.columns.ChannelSelector;
import io.wallflux.formats.file.columns.StatusColumns;
import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.columns.TableHeader;
import io.wallflux.formats.file.columns.TimeColumns;
import io.wallflux.formats.file.columns.TrendExport;
import io.wallflux.formats.file.container.TempFiles;
import io.wallflux.formats.file.layout.TableLayout;
import io.wallflux.formats.file.layout.WeatherDownload;
import io.wallflux.formats.file.layout.WeatherDownload.Variable;
import io.wallflux.formats.file.options.ReadContext;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.readings.ChannelGroup;
import io.wallflux.formats.file.readings.ChannelSource;
import io.wallflux.formats.file.readings.ReadingBuffer;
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
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table. Its first rows give the columns, a first pass detects the date order and the decimal mark, and a
 * second buffers the readings. They go to a sink only if no question remains for the user.
 *
 * <p>Weather that is only recognised by name beside a wall's own channels is decoded apart from them, so that it can
 * neither change them nor make the file fail.
 */
final class TableReader {
    private final TableLayout layout;
    private final Table table;
    private final ReadOptions options;
    private final ReadContext context;
    private final TempFiles temp;
    private final ReadLog log = new ReadLog();
    private final TableHeader header;
    private final List<ChannelSource> sources = new ArrayList<>();
    private final List<UnreadableFileException> questions = new ArrayList<>();
    private final ChannelGroup required;
    private final ChannelGroup optional;
    private List<TimeColumns> times = List.of();
    private @Nullable TrendExport trend;
    private List<TableColumn> columns;
    private Map<Channel, TableColumn> channels = Map.of();
    private @Nullable Set<Channel> mappedChannels;
    private DateOrder order = DateOrder.YMD;
    private @Nullable FileClock clock;
    private String zone = "";

    @FunctionalInterface
    private interface ReadStep {
        void run() throws IOException;
    }

    /** Reads as far as possible, and collects the errors that an option would resolve as questions. */
    TableReader(OpenFile file, ReadOptions options, ReadContext context, TempFiles temp) throws IOException {
        this.options = options;
        this.context = context;
        this.temp = temp;
        layout = file.layout();
        table = layout.table();
        header = file.header();
        columns = header.columns();
        attempt(() -> findColumns(file));
        required = new ChannelGroup(table, header, trend, options, log);
        optional = new ChannelGroup(table, header, trend, options, new ReadLog());
        if (questions.isEmpty()) {
            attempt(this::select);
            detectConventions();
            attempt(this::explainLayout);
        }
        if (questions.isEmpty()) {
            attempt(this::decode);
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

    private void findColumns(OpenFile file) throws IOException {
        times = file.times(options, log);
        List<TableColumn> untimed =
                columns.stream().filter(column -> !isTime(column)).toList();
        trend = times.size() > 1 || layout.download() != null
                ? null
                : TrendExport.find(header, untimed, table.sample(), options);
        if (trend != null) {
            columns = trend.points(table, header, times.get(0));
        } else {
            columns = columns.stream()
                    .map(column -> {
                        Unit unit = variable(column).unit();
                        return isTime(column) ? column.withoutValues() : unit == null ? column : column.withUnit(unit);
                    })
                    .toList();
        }
    }

    private Variable variable(TableColumn column) {
        Variable plain = new Variable(null, null, 1, layout.period());
        return layout.download() == null ? plain : layout.download().variables().getOrDefault(column.index(), plain);
    }

    private boolean isTime(TableColumn column) {
        return trend == null && times.stream().anyMatch(time -> time.includes(column.index()));
    }

    private void select() throws IOException {
        ChannelSelector selection = new ChannelSelector(columns);
        channels = selection.chosen();
        selection.map(options.columns(), context.oneOfSeveral());
        mappedChannels = Set.copyOf(channels.keySet());
        boolean mapped = !channels.isEmpty();
        WeatherDownload download = layout.download();
        if (!mapped && download != null && !download.columns().isEmpty()) {
            chooseWeather(download);
        } else if (!mapped) {
            selection.recognise(log);
        }
        if (!mapped && !options.columns().isEmpty()) {
            log.assume("A file that has none of the columns named by --map was read by its own names.");
        }
        leaveOutSurfaces();
        boolean ofWall =
                !mapped && download == null && channels.keySet().stream().anyMatch(channel -> !channel.isWeather());
        for (Channel channel : List.copyOf(channels.keySet())) {
            if (ofWall && channel.isWeather() && !options.conversions().containsKey(channel)) {
                attemptOptional(List.of(channel), () -> addSource(channel, optional));
            } else {
                attempt(() -> addSource(channel, required));
            }
        }
        options.conversions().keySet().stream()
                .filter(channel -> !context.oneOfSeveral() && !channels.containsKey(channel))
                .forEach(channel -> log.assume(
                        "The options for " + channel.key() + " had no effect, as no column was read for it."));
    }

    private void chooseWeather(WeatherDownload download) {
        download.columns().forEach((channel, index) -> {
            if (context.campaign() == null || !context.campaign().measured().contains(channel)) {
                channels.put(channel, columns.get(index));
            } else {
                log.assume("The " + channel.key() + " from " + download.service()
                        + " was not used, as the loggers measure "
                        + (channel.isWeather() ? "it" : "an outside temperature") + " at the wall.");
            }
        });
    }

    private void leaveOutSurfaces() {
        if (options.airProbes() && channels.keySet().removeAll(Set.of(Channel.T_INT, Channel.T_EXT))) {
            log.assume("The surface temperatures were left out, as --probes air asks.");
            if (channels.isEmpty() && !context.oneOfSeveral()) {
                throw new UnreadableFileException(
                        "The file has only surface temperatures, which --probes air leaves out", ReadOption.PROBES);
            }
        }
    }

    private void addSource(Channel channel, ChannelGroup group) throws IOException {
        TableColumn column = Objects.requireNonNull(channels.get(channel));
        group.sources()
                .add(new ChannelSource(
                        channel, column, times, options, variable(column), new ReadingBuffer(temp.newFile())));
    }

    private void attemptOptional(List<Channel> weather, ReadStep step) throws IOException {
        try {
            step.run();
        } catch (UnreadableFileException e) {
            weather.forEach(channels::remove);
            log.assume("Not read: "
                    + MessageText.list(weather.stream().map(Channel::key).toList()) + ". " + e.getMessage() + ".");
        }
    }

    private void detectConventions() throws IOException {
        DateOrderDetector dates = new DateOrderDetector();
        TimeColumns time = times.get(0);
        table.scan(header.firstLine(), row -> {
            ParsedTime parsed = time.read(row);
            if (parsed != null && options.dateOrder() == null) {
                dates.observe(parsed, row.cell(time.date().index()), row.line());
            }
            required.observe(row, parsed != null, List.of());
            optional.observe(row, parsed != null, required.sources());
        });
        attempt(() -> order = options.dateOrder() != null ? options.dateOrder() : dates.decide(log));
        attempt(() -> required.mark().decide(log));
    }

    private void explainLayout() {
        if (layout.question() != null) {
            throw layout.question();
        }
        if (layout.download() != null && layout.download().typicalYear() && context.campaign() == null) {
            throw new UnreadableFileException(OpenFile.TYPICAL_YEAR, ReadOption.START);
        }
        if (!layout.note().isEmpty()) {
            log.assume(layout.note());
        } else if (options.start() != null && !context.oneOfSeveral()) {
            log.assume("--start had no effect, as the file states its dates.");
        }
    }

    private void decode() throws IOException {
        if (channels.isEmpty()) {
            return;
        }
        StatusColumns statuses =
                new StatusColumns(trend == null ? columns : header.columns(), table.sample(), trend != null);
        Site site = context.site() == null && layout.download() != null
                ? layout.download().site()
                : context.site();
        FileClock used = newClock(log);
        clock = used;
        required.decode(used, statuses);
        String unknownZone = used.assumedUtc() ? times.get(0).zoneAsWritten(header, table.sample()) : null;
        if (unknownZone != null) {
            throw new UnreadableFileException(
                    "The file's zone, " + MessageText.quote(unknownZone)
                            + ", is not known for certain. Name it, as in --zone Asia/Kolkata or --zone +05:30",
                    ReadOption.ZONE);
        }
        zone = used.reportZone();
        required.arrange(used, site);
        sources.addAll(required.sources());
        if (!optional.sources().isEmpty()) {
            attemptOptional(
                    optional.sources().stream().map(source -> source.channel).toList(), () -> {
                        FileClock own = newClock(optional.log());
                        optional.mark().decide(optional.log());
                        optional.decode(own, statuses);
                        optional.arrange(own, site);
                        sources.addAll(optional.sources());
                        log.addChannels(optional.log());
                    });
        }
        if (table.assumedCodePage()) {
            log.assume("The text is not UTF-8, and was read as windows-1252. If names look wrong, give --encoding.");
        }
    }

    private FileClock newClock(ReadLog notes) {
        TimeColumns time = times.get(0);
        Instant standardAt = time.inStandardTime(header, table.sample())
                ? table.sample().data().stream()
                        .map(time::read)
                        .filter(Objects::nonNull)
                        .map(parsed -> Instant.ofEpochMilli(parsed.local(order)))
                        .max(Instant::compareTo)
                        .orElse(null)
                : null;
        return new FileClock(
                options, context, zoneInHeader(), layout.countedFrom(), standardAt, order, table.serialShift(), notes);
    }

    private @Nullable ZoneId zoneInHeader() {
        return layout.zone() != null || times.isEmpty()
                ? layout.zone()
                : times.get(0).zoneIn(header, table.sample());
    }

    /** Whether its times were taken as UTC for want of any zone. */
    boolean assumedUtc() {
        return clock != null && clock.assumedUtc();
    }

    /** Whether its times suggest that the wall's local time is not UTC, or would be UTC whatever that is. */
    boolean doubtsUtc() {
        return layout.download() != null || (clock != null && clock.isOffsetFromUtc());
    }

    List<String> assumptions() {
        return log.assumptions();
    }

    /** What the user must decide; each names the option to give. */
    List<UnreadableFileException> questions() {
        return questions;
    }

    Map<Channel, TableColumn> channels() {
        return channels;
    }

    /** Whether the map has been followed, and has no column here for this channel. */
    boolean lacksMapped(Channel channel) {
        return mappedChannels != null && !mappedChannels.contains(channel);
    }

    long count() {
        return sources.stream().mapToLong(source -> source.buffer.size()).sum();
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

    /** Whether any readings lay before or after the loggers'. */
    boolean hasReadingsOutsideCampaign() {
        return log.count(SkipReason.OUTSIDE_CAMPAIGN) > 0;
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
        for (ChannelSource source : sources) {
            for (; source.buffer.time() != Long.MAX_VALUE; source.buffer.advance()) {
                sink.announce(source.channel, source.buffer.time());
            }
            source.buffer.restart();
        }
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
        return new FileSummary(
                name,
                format(),
                zone,
                required.rows(),
                count(),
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
        return (layout.download() == null ? "" : layout.download().service() + " weather, ")
                + table.format()
                + (required.mark().isComma() ? ", decimal commas" : "")
                + (trend != null ? ", one row per point and time" : "");
    }

    private static String shownName(TableColumn column) {
        return column.name().isEmpty() ? "#" + column.number() : MessageText.clip(column.name());
    }

    Preview preview(List<String> sheets, @Nullable FileSummary summary) {
        List<Preview.Column> shown = columns.stream().map(this::preview).toList();
        ZoneId stated = FileClock.zoneOf(options, context, zoneInHeader());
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
