package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.clock.FileClock;
import io.wallflux.formats.file.clock.FileClock.UtcTime;
import io.wallflux.formats.file.columns.StatusColumns;
import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.columns.TimeColumns;
import io.wallflux.formats.file.columns.TrendExport;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.summary.SkipReason;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.payload.QualityFlag;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.value.ParsedNumber;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns rows into readings once the date order and decimal mark are known, and logs all that it skips. */
final class RowDecoder implements Table.RowVisitor {
    private final List<ChannelSource> sources;
    private final @Nullable TrendExport trend;
    private final Map<Channel, List<TableColumn>> statusesOf = new EnumMap<>(Channel.class);
    private final List<TableColumn> generalStatuses;
    private final StatusColumns statuses;
    private final RowValidator check;
    private final FileClock clock;
    private final DecimalMark mark;
    private final ReadLog log;
    private long rows;
    private long timeless;
    private boolean notedUnknown;

    RowDecoder(
            List<ChannelSource> sources,
            @Nullable TrendExport trend,
            StatusColumns statuses,
            RowValidator check,
            FileClock clock,
            DecimalMark mark,
            ReadLog log) {
        this.sources = sources;
        this.trend = trend;
        sources.forEach(source -> statusesOf.put(source.channel, statuses.of(source.column.index())));
        generalStatuses = statuses.general().stream()
                .filter(status -> statusesOf.values().stream().noneMatch(own -> own.contains(status)))
                .toList();
        this.statuses = statuses;
        this.check = check;
        this.clock = clock;
        this.mark = mark;
        this.log = log;
    }

    /** The rows of data so far, usable or not. */
    long rows() {
        return rows;
    }

    @Override
    public void visit(TableRow row) throws IOException {
        UtcTime[] utcTimes = new UtcTime[sources.size()];
        boolean timed = false;
        for (int i = 0; i < utcTimes.length; i++) {
            TimeColumns time = sources.get(i).time;
            utcTimes[i] = i > 0
                            && time.date().index()
                                    == sources.get(i - 1).time.date().index()
                    ? utcTimes[i - 1]
                    : toUtc(time, row);
            timed |= utcTimes[i] != null;
        }
        SkipReason defect = timed ? check.defect(row) : whyTimeless(row);
        rows += defect == SkipReason.OTHER_ROW ? 0 : 1;
        if (defect != null) {
            log.skip(defect, row.line(), row::text);
            FileLimits.check(
                    timed ? 0 : ++timeless, FileLimits.TIMELESS_ROWS, "More than the limit of %s rows have no time");
            return;
        }
        String point = trend == null ? null : trend.pointOf(row);
        for (int i = 0; i < utcTimes.length; i++) {
            ChannelSource source = sources.get(i);
            String cell = row.cell(source.column.index());
            if (cell.isEmpty() || (point != null && !point.equals(source.column.point()))) {
                continue;
            }
            UtcTime utc = utcTimes[i];
            SkipReason reason = utc == null ? SkipReason.UNREADABLE_TIME : decodeCell(source, row, cell, utc);
            if (reason != null) {
                log.skip(
                        reason,
                        row.line(),
                        () -> source.channel.key() + " " + MessageText.quote(ParsedNumber.shown(cell)) + " at "
                                + (utc == null
                                        ? MessageText.quote(source.time.text(row))
                                        : Instant.ofEpochMilli(utc.millis())));
            }
        }
    }

    private @Nullable UtcTime toUtc(TimeColumns time, TableRow row) {
        ParsedTime parsed = time.read(row);
        return parsed == null ? null : clock.toUtc(parsed, row.line());
    }

    private SkipReason whyTimeless(TableRow row) {
        if (check.repeatsHeader(row)) {
            return SkipReason.OTHER_ROW;
        }
        if (sources.stream().anyMatch(source -> ParsedNumber.parse(row.cell(source.column.index())) != null)) {
            return SkipReason.UNREADABLE_TIME;
        }
        boolean startsLikeData = row.cell(0).matches("(?s)\\d.*");
        return !startsLikeData ? SkipReason.OTHER_ROW : row.ended() ? SkipReason.RAGGED_ROW : SkipReason.TRUNCATED_ROW;
    }

    private boolean isMarkedBad(ChannelSource source, TableRow row, String cell) {
        // A flag in the value's own cell can be of nothing else, so it must be known to mean good.
        int brace = cell.indexOf('{');
        int end = cell.indexOf('}');
        if (brace >= 0 && end > brace && QualityFlag.ofCell(cell.substring(brace + 1, end), true) != QualityFlag.GOOD) {
            return true;
        }
        List<TableColumn> own = statusesOf.getOrDefault(source.channel, List.of());
        for (TableColumn status : own) {
            if (statuses.flag(status, row) == QualityFlag.BAD) {
                return true;
            }
        }
        for (TableColumn status : own) {
            if (!notedUnknown && statuses.flag(status, row) == QualityFlag.UNKNOWN) {
                notedUnknown = true;
                log.assume("Column " + status.label() + " says "
                        + MessageText.quote(ParsedNumber.shown(row.cell(status.index()))) + " on line " + row.line()
                        + ", which is not known to mean good or bad. Such readings were kept.");
            }
        }
        for (TableColumn status : generalStatuses) {
            if (statuses.flag(status, row) == QualityFlag.BAD) {
                log.assume(
                        "status",
                        "Column " + status.label() + " says " + MessageText.quote(row.cell(status.index()))
                                + " on line " + row.line()
                                + ", but not of which column. The readings of such rows were kept.");
            }
        }
        return false;
    }

    /** Buffers a cell's reading and returns null, or returns the reason to skip it. */
    private @Nullable SkipReason decodeCell(ChannelSource source, TableRow row, String cell, UtcTime utc)
            throws IOException {
        SkipReason exclusion = switch (utc.kind()) {
            case PLAIN -> clock.exclusion(utc.millis() - source.lead(), utc.ownOffset());
            case NONEXISTENT -> SkipReason.NONEXISTENT_TIME;
            case REPEATED -> null;
        };
        if (exclusion != null) {
            return exclusion;
        }
        if (isMarkedBad(source, row, cell)) {
            return SkipReason.BAD_STATUS;
        }
        ParsedNumber number = ParsedNumber.parse(cell);
        if (number == null) {
            return ParsedNumber.isMissing(cell) ? SkipReason.MISSING_VALUE : SkipReason.UNREADABLE_VALUE;
        }
        double written = mark.value(number);
        if (ParsedNumber.isSentinel(written)) {
            return SkipReason.MISSING_VALUE;
        }
        Unit unit = number.unit();
        String unitCell = trend == null ? "" : trend.unitOf(row);
        if (unit == null && !unitCell.isEmpty() && !unitCell.equals(source.column.unit())) {
            unit = Unit.of(unitCell);
            if (unit == null) {
                return SkipReason.UNREADABLE_VALUE;
            }
        }
        double value = source.conversion.apply(written, unit);
        if (Double.isNaN(value)) {
            return SkipReason.UNREADABLE_VALUE;
        }
        source.countValue(utc.millis(), value);
        if (!source.channel.isPossible(value)) {
            return SkipReason.IMPOSSIBLE_VALUE;
        }
        source.buffer.add(utc.millis(), value, row.line(), utc.kind() == FileClock.Transition.REPEATED);
        return null;
    }
}
