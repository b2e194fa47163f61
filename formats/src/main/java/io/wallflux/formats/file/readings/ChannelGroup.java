package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.clock.DaylightCheck;
import io.wallflux.formats.file.clock.FileClock;
import io.wallflux.formats.file.clock.ReadingSorter;
import io.wallflux.formats.file.columns.StatusColumns;
import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.columns.TableHeader;
import io.wallflux.formats.file.columns.TrendExport;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.summary.SkipReason;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Channels of one table that are decoded together: they share a decimal mark, and a row is sound for all or for none. */
public final class ChannelGroup {
    private final Table table;
    private final TableHeader header;
    private final @Nullable TrendExport trend;
    private final ReadOptions options;
    private final List<ChannelSource> sources = new ArrayList<>();
    private final DecimalMark mark;
    private final ReadLog log;
    private @Nullable RowValidator validator;
    private long rows;

    public ChannelGroup(
            Table table, TableHeader header, @Nullable TrendExport trend, ReadOptions options, ReadLog log) {
        this.table = table;
        this.header = header;
        this.trend = trend;
        this.options = options;
        this.log = log;
        mark = new DecimalMark(options.decimal(), table.delimiter());
    }

    public List<ChannelSource> sources() {
        return sources;
    }

    public DecimalMark mark() {
        return mark;
    }

    public ReadLog log() {
        return log;
    }

    /** The rows of data, usable or not. */
    public long rows() {
        return rows;
    }

    /** Looks at a row before any is decoded. The values of further channels are evidence of the decimal mark too. */
    public void observe(TableRow row, boolean timed, List<ChannelSource> further) {
        if (sources.isEmpty()) {
            return;
        }
        if (timed) {
            validator().observe(row);
        }
        String point = trend == null ? null : trend.pointOf(row);
        for (ChannelSource source : sources) {
            if (observeValue(row, point, source)) {
                source.observe(row);
            }
        }
        further.forEach(source -> observeValue(row, point, source));
    }

    /** It is made when the first row is seen, since all sources are known by then. */
    private RowValidator validator() {
        if (validator == null) {
            validator = new RowValidator(table, header, sources, trend, log);
        }
        return validator;
    }

    private boolean observeValue(TableRow row, @Nullable String point, ChannelSource source) {
        boolean own = point == null || point.equals(source.column.point());
        if (own) {
            mark.observe(
                    row.cell(source.column.index()),
                    row.line(),
                    number -> source.channel.isPossible(source.conversion.apply(number, null)));
        }
        return own;
    }

    /** Buffers every row's readings, in the file's order. */
    public void decode(FileClock clock, StatusColumns statuses) throws IOException {
        sources.forEach(source -> source.settleInterval(log));
        RowDecoder decoder = new RowDecoder(sources, trend, statuses, validator(), clock, mark, log);
        table.scan(header.firstLine(), decoder);
        rows = decoder.rows();
    }

    /** Checks what was decoded, and puts each channel in time order. The sun is checked against a site, if there is one. */
    public void arrange(FileClock clock, @Nullable Site site) throws IOException {
        refuseIfMostlyUnreadable();
        for (ChannelSource source : sources) {
            source.checkUnit(sources, header.mentioned(), log);
        }
        for (ChannelSource source : sources) {
            Trace stamped = sorted(source, clock);
            Trace trace = source.lead() == 0
                    ? stamped
                    : new Trace(
                            Arrays.stream(stamped.millis())
                                    .map(time -> time - source.lead())
                                    .toArray(),
                            stamped.values());
            source.buffer.replace(trace);
            if (trace.size() == 0) {
                log.assume("Column " + source.column.label() + " gave no readings for " + source.channel.key() + ".");
            }
            String shifted = source.channel == Channel.SUN && site != null ? DaylightCheck.warning(trace, site) : null;
            if (shifted != null) {
                log.assume(shifted);
            }
        }
    }

    private Trace sorted(ChannelSource source, FileClock clock) throws IOException {
        boolean onlyDates = source.time.lacksTimeOfDay(table.sample());
        Trace trace = new ReadingSorter(source.channel, source.buffer.load(), clock, log)
                .arrange(options.keepLastRepeat() || onlyDates);
        if (onlyDates && log.count(SkipReason.REPLACED) > 0) {
            throw new UnreadableFileException(
                    "Column " + source.time.date().label()
                            + " has several rows for one day, and no column was found with their time of day. Found: "
                            + TableColumn.labels(header.columns()) + ". Name it with --map time=COLUMN, or add one",
                    ReadOption.MAP);
        }
        return trace;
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
                                            + " cells. A missing value needs an empty cell. Decimal commas need quotes, or semicolons between the columns"
                                    : ""));
        }
    }
}
