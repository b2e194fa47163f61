package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reading of one table. Its first rows show the columns; a pass over all rows settles the date order and the decimal
 * mark; a second spools the readings. Only when all is settled do they go to a sink.
 */
final class Interpretation {
    private final Table table;
    private final ReadOptions options;
    private final Scratch scratch;
    private final Account account = new Account();
    private final Header header;
    private final List<Feed> feeds = new ArrayList<>();
    private final List<UnreadableFileException> open = new ArrayList<>();
    private final DecimalMark mark;
    private List<TimeColumns> times = List.of();
    private @Nullable Trend trend;
    private List<Column> columns;
    private Map<Channel, Column> channels = Map.of();
    private DateOrder order = DateOrder.YMD;
    private String zone = "";
    private long rows;

    @FunctionalInterface
    private interface Step {
        void run() throws IOException;
    }

    /**
     * Interprets a table as far as it can, and keeps what is left open.
     *
     * @param partly whether this is one of several files, which together must hold the mapped columns
     */
    Interpretation(Table table, ReadOptions options, Instant latest, boolean partly, Scratch scratch)
            throws IOException {
        this.table = table;
        this.options = options;
        this.scratch = scratch;
        header = Header.of(table.shape());
        columns = header.columns();
        mark = new DecimalMark(options.decimal, table.delimiter());
        attempt(this::findLayout);
        if (open.isEmpty()) {
            attempt(() -> select(partly));
            survey();
        }
        if (open.isEmpty()) {
            attempt(() -> decode(latest));
        }
    }

    private void attempt(Step step) throws IOException {
        try {
            step.run();
        } catch (UnreadableFileException e) {
            if (e.option() == null) {
                throw e;
            }
            boolean garbled = e.option() == ReadOption.MAP && table.assumedCodePage();
            open.add(
                    garbled
                            ? new UnreadableFileException(
                                    e.getMessage() + ". If names look wrong, give --encoding", ReadOption.MAP)
                            : e);
        }
    }

    private void findLayout() throws IOException {
        times = TimeColumns.find(header, table.shape(), options, account);
        List<Column> untimed =
                columns.stream().filter(column -> !isTime(column)).toList();
        trend = times.size() > 1 ? null : Trend.find(header, untimed, table.shape(), options);
        if (trend != null) {
            columns = trend.points(table, header, times.get(0));
        } else {
            columns = columns.stream()
                    .map(column -> isTime(column) ? column.withoutValues() : column)
                    .toList();
        }
    }

    private boolean isTime(Column column) {
        return trend == null && times.stream().anyMatch(time -> time.includes(column.index()));
    }

    private void select(boolean partly) throws IOException {
        Selection selection = new Selection(columns);
        channels = selection.chosen();
        if (options.columns.isEmpty()) {
            selection.recognise(account);
        } else {
            selection.map(options.columns, partly);
        }
        for (Map.Entry<Channel, Column> chosen : channels.entrySet()) {
            attempt(() -> feeds.add(
                    new Feed(chosen.getKey(), chosen.getValue(), times, options, new Spool(scratch.newFile()))));
        }
        Stream.of(options.units, options.sensitivities, options.scales, options.offsets, options.signs)
                .flatMap(byChannel -> byChannel.keySet().stream())
                .filter(channel -> !partly && !channels.containsKey(channel))
                .forEach(channel -> account.assume(
                        "The options for " + channel.key() + " had no effect, as no column was read for it."));
    }

    private void survey() throws IOException {
        DateSurvey dates = new DateSurvey();
        TimeColumns time = times.get(0);
        table.scan(header.firstLine(), row -> {
            Stamp stamp = options.dateOrder == null ? time.read(row) : null;
            if (stamp != null) {
                dates.observe(stamp, row.cell(time.date().index()), row.line());
            }
            String point = trend == null ? null : trend.pointOf(row);
            for (Feed feed : feeds) {
                if (point == null || point.equals(feed.column.point())) {
                    mark.observe(
                            row.cell(feed.column.index()),
                            row.line(),
                            number -> feed.channel.isPossible(feed.conversion.apply(number, null)));
                }
            }
        });
        attempt(() -> order = options.dateOrder != null ? options.dateOrder : dates.settle(account));
        attempt(() -> mark.settle(account));
    }

    private void decode(Instant latest) throws IOException {
        Clock clock = new Clock(options, zoneInHeader(), order, table.serialShift(), latest, account);
        Decoder decoder =
                new Decoder(feeds, trend, new RowCheck(table, header, feeds, trend != null), clock, mark, account);
        table.scan(header.firstLine(), decoder);
        rows = decoder.rows();
        zone = clock.conclude();
        refuseIfMostlyUnreadable();
        for (Feed feed : feeds) {
            feed.checkUnit(feeds, header.mentioned(), account);
        }
        for (Feed feed : feeds) {
            feed.spool.replace(
                    new Timeline(feed.channel, feed.spool.load(), clock, account).arrange(options.lastRepeatStands));
            if (feed.spool.size() == 0) {
                account.assume("Column " + feed.column.label() + " gave no readings for " + feed.channel.key() + ".");
            }
        }
        if (table.assumedCodePage()) {
            account.assume(
                    "The text is not UTF-8, and was read as windows-1252. If names look wrong, give --encoding.");
        }
    }

    /** Where most rows fail, the few that pass have probably been misunderstood too. */
    private void refuseIfMostlyUnreadable() {
        long ragged = account.count(Skip.RAGGED_ROW);
        long failed = ragged + account.count(Skip.UNREADABLE_TIME);
        if (2 * failed > rows && (rows >= 10 || failed >= rows)) {
            throw new UnreadableFileException(
                    "Most rows cannot be read: " + account.describe(Skip.RAGGED_ROW, Skip.UNREADABLE_TIME)
                            + (2 * ragged > failed
                                    ? ". The header has " + header.width()
                                            + " cells. Decimal commas need quotes, or semicolons between the columns"
                                    : ""));
        }
    }

    private @Nullable ZoneId zoneInHeader() {
        return times.isEmpty() ? null : times.get(0).zoneIn(header, table.shape());
    }

    /** What the file leaves open; each names the option that settles it. */
    List<UnreadableFileException> open() {
        return open;
    }

    Map<Channel, Column> channels() {
        return channels;
    }

    List<Column> columns() {
        return columns;
    }

    boolean isEmpty() {
        return feeds.stream().allMatch(feed -> feed.spool.size() == 0);
    }

    /** Whether any readings lay outside the span asked for. */
    boolean hasReadingsOutsideSpan() {
        return account.count(Skip.OUTSIDE_SPAN) > 0;
    }

    UnreadableFileException whyEmpty() {
        String skipped = account.describe(Skip.values());
        String message = "No readings are left. "
                + (skipped.isEmpty()
                        ? "The columns " + Column.labels(List.copyOf(channels.values())) + " are empty"
                        : "Skipped were " + skipped);
        return hasReadingsOutsideSpan()
                ? new UnreadableFileException(message, ReadOption.FROM)
                : new UnreadableFileException(message);
    }

    /** Hands over the readings of all channels, oldest first. There must be some, and nothing open. */
    FileSummary deliver(String name, ReadingSink sink) throws IOException {
        long first = oldestWaiting();
        long last = first;
        for (long time = first; time != Long.MAX_VALUE; time = oldestWaiting()) {
            last = time;
            for (Feed feed : feeds) {
                if (feed.spool.time == time) {
                    sink.accept(feed.channel, time, feed.spool.value);
                    feed.spool.advance();
                }
            }
        }
        List<FileSummary.Source> sources = feeds.stream()
                .map(feed -> new FileSummary.Source(
                        feed.channel.key(),
                        shownName(feed.column),
                        feed.conversion.unit().symbol(),
                        feed.spool.size()))
                .toList();
        long readings = sources.stream().mapToLong(FileSummary.Source::readings).sum();
        return new FileSummary(
                name,
                format(),
                zone,
                rows,
                readings,
                Instant.ofEpochMilli(first),
                Instant.ofEpochMilli(last),
                sources,
                account.assumptions(),
                account.skipped());
    }

    private long oldestWaiting() {
        long time = Long.MAX_VALUE;
        for (Feed feed : feeds) {
            time = Math.min(time, feed.spool.time);
        }
        return time;
    }

    private String format() {
        return table.format()
                + (mark.isComma() ? ", decimal commas" : "")
                + (trend != null ? ", one row per point and time" : "");
    }

    private static String shownName(Column column) {
        return column.name().isEmpty() ? "#" + column.number() : Wording.clip(column.name());
    }

    Preview preview(List<String> sheets, @Nullable FileSummary summary) {
        List<Preview.Column> shown = columns.stream().map(this::preview).toList();
        ZoneId stated = options.zone != null ? options.zone : zoneInHeader();
        boolean ownOffsets = !times.isEmpty()
                && table.shape().data().stream()
                        .map(times.get(0)::read)
                        .allMatch(stamp -> stamp == null || stamp.zone() != null);
        String zoneName = stated != null ? Zones.name(stated) : ownOffsets ? Clock.OWN_OFFSETS : null;
        return new Preview(
                format(),
                sheets,
                shown,
                zoneName,
                open.stream().map(UnreadableFileException::question).toList(),
                summary);
    }

    private Preview.Column preview(Column column) {
        Channel channel = channels.keySet().stream()
                .filter(each -> column.equals(channels.get(each)))
                .findFirst()
                .orElse(null);
        boolean dateAlone = times.stream()
                .anyMatch(time -> time.timeOfDay() != null && time.date().index() == column.index());
        String role = channel != null ? channel.key() : !isTime(column) ? null : dateAlone ? "date" : "time";
        Unit unit =
                channel != null && options.units.containsKey(channel) ? options.units.get(channel) : column.knownUnit();
        return new Preview.Column(
                shownName(column),
                column.selector(columns),
                role,
                unit == null ? null : unit.symbol(),
                column.samples().stream().map(Numeral::shown).toList());
    }
}
