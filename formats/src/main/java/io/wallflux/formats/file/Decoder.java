package io.wallflux.formats.file;

import io.wallflux.formats.file.Clock.Moment;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns rows into readings once the file's conventions are settled, and accounts for each row and value left out. */
final class Decoder implements Table.Visitor {
    private final List<Feed> feeds;
    private final @Nullable Trend trend;
    private final RowCheck check;
    private final Clock clock;
    private final DecimalMark mark;
    private final Account account;
    private long rows;
    private long timeless;

    Decoder(List<Feed> feeds, @Nullable Trend trend, RowCheck check, Clock clock, DecimalMark mark, Account account) {
        this.feeds = feeds;
        this.trend = trend;
        this.check = check;
        this.clock = clock;
        this.mark = mark;
        this.account = account;
    }

    /** The rows of data so far, usable or not. */
    long rows() {
        return rows;
    }

    @Override
    public void visit(Row row) throws IOException {
        Moment[] moments = new Moment[feeds.size()];
        boolean timed = false;
        for (int i = 0; i < moments.length; i++) {
            TimeColumns time = feeds.get(i).time;
            moments[i] =
                    i > 0 && time.date().index() == feeds.get(i - 1).time.date().index()
                            ? moments[i - 1]
                            : place(time, row);
            timed |= moments[i] != null;
        }
        Skip flaw = timed ? check.flaw(row) : whyTimeless(row);
        rows += flaw == Skip.OTHER_ROW ? 0 : 1;
        if (flaw != null) {
            account.skip(flaw, row.line(), row::text);
            Limits.check(timed ? 0 : ++timeless, Limits.TIMELESS_ROWS, "More than the limit of %s rows have no time");
            return;
        }
        String point = trend == null ? null : trend.pointOf(row);
        for (int i = 0; i < moments.length; i++) {
            Feed feed = feeds.get(i);
            String cell = row.cell(feed.column.index());
            if (cell.isEmpty() || (point != null && !point.equals(feed.column.point()))) {
                continue;
            }
            Moment moment = moments[i];
            Skip reason = moment == null ? Skip.UNREADABLE_TIME : take(feed, row, cell, moment);
            if (reason != null) {
                account.skip(
                        reason,
                        row.line(),
                        () -> feed.channel.key() + " " + Wording.quote(Numeral.shown(cell)) + " at "
                                + (moment == null
                                        ? Wording.quote(feed.time.text(row))
                                        : Instant.ofEpochMilli(moment.millis())));
            }
        }
    }

    private @Nullable Moment place(TimeColumns time, Row row) {
        Stamp stamp = time.read(row);
        return stamp == null ? null : clock.place(stamp, row.line());
    }

    private Skip whyTimeless(Row row) {
        if (check.repeatsHeader(row)) {
            return Skip.OTHER_ROW;
        }
        if (feeds.stream().anyMatch(feed -> Numeral.parse(row.cell(feed.column.index())) != null)) {
            return Skip.UNREADABLE_TIME;
        }
        boolean startsLikeData = row.cell(0).matches("(?s)\\d.*");
        return !startsLikeData ? Skip.OTHER_ROW : row.ended() ? Skip.RAGGED_ROW : Skip.TRUNCATED_ROW;
    }

    /** Spools a cell's reading, or tells why not. */
    private @Nullable Skip take(Feed feed, Row row, String cell, Moment moment) throws IOException {
        Skip objection = switch (moment.kind()) {
            case PLAIN -> clock.objection(moment.millis(), moment.ownOffset());
            case NONEXISTENT -> Skip.NONEXISTENT_TIME;
            case REPEATED -> null;
        };
        if (objection != null) {
            return objection;
        }
        if (trend != null && trend.isMarkedBad(row)) {
            return Skip.BAD_STATUS;
        }
        Numeral number = Numeral.parse(cell);
        if (number == null) {
            return Numeral.isMissing(cell) ? Skip.MISSING_VALUE : Skip.UNREADABLE_VALUE;
        }
        double written = mark.value(number);
        if (Numeral.isSentinel(written)) {
            return Skip.MISSING_VALUE;
        }
        Unit unit = number.unit();
        String unitCell = trend == null ? "" : trend.unitOf(row);
        if (unit == null && !unitCell.isEmpty() && !unitCell.equals(feed.column.unit())) {
            unit = Unit.of(unitCell);
            if (unit == null) {
                return Skip.UNREADABLE_VALUE;
            }
        }
        double value = feed.conversion.apply(written, unit);
        if (Double.isNaN(value)) {
            return Skip.UNREADABLE_VALUE;
        }
        feed.tally(moment.millis(), value);
        if (!feed.channel.isPossible(value)) {
            return Skip.IMPOSSIBLE_VALUE;
        }
        feed.spool.add(moment.millis(), value, row.line(), moment.kind() == Clock.Kind.REPEATED);
        return null;
    }
}
