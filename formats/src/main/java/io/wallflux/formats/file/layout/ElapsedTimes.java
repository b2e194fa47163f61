package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.columns.Heading;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.SpanEnd;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.time.TimeUnits;
import io.wallflux.formats.value.ParsedNumber;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column of times that count from a start: numbers of some unit, or hours, minutes and seconds. */
final class ElapsedTimes {
    private static final Pattern ELAPSED = Pattern.compile(
            "(time)?(elapsed|relative|rel|run|running|test|up|since(the)?start)(time)?|xvalue|duration|laufzeit|messzeit|dauer");
    private static final Pattern TIME = Pattern.compile("time|t|zeit|temps|tiempo|tempo|tijd|tid|timestamp");
    private static final Pattern NAME_AND_UNIT =
            Pattern.compile("(?s)(.*?) ?[(\\[]([^)\\]]*)[)\\]].*|(.*?)(?: in |[ _,/]+)(\\p{L}+)");
    private static final Pattern CLOCK = Pattern.compile(
            "\\+?(?:(\\d{1,4})(?: ?d(?:ays?)?,? ?|[ .:]))??(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?");
    private static final double MAX_MILLIS =
            100 * 365.0 * ParsedTime.DAY; // Beyond any campaign, and within a date's range.
    private static final SpanEnd PLACEHOLDER = new SpanEnd(LocalDateTime.of(YearCounter.PLACEHOLDER, 1, 1, 0, 0), null);

    private final TableBody body;
    private final int column;
    private final boolean clock;
    private final boolean comma;

    private ElapsedTimes(TableBody body, int column) {
        this.body = body;
        this.column = column;
        clock = body.nearlyAll(column, cell -> CLOCK.matcher(cell).matches());
        comma = rises(true) > rises(false)
                || (rises(true) == rises(false)
                        && body.cells(column).stream().anyMatch(cell -> cell.matches("0,.*|[^.]*,\\d\\d?")));
    }

    /** The column that a map or its name shows to hold such times, or with a start the first; null if there is none. */
    static @Nullable ElapsedTimes find(TableBody body, ReadOptions options) {
        int mapped = body.mapped(options, "time");
        return IntStream.range(0, body.width())
                .filter(i -> mapped >= 0
                        ? i == mapped
                        : body.headings(i).stream()
                                .anyMatch(name -> isElapsedName(name)
                                        || TIME.matcher(stem(name)).matches()))
                .mapToObj(i -> new ElapsedTimes(body, i))
                .filter(ElapsedTimes::isElapsed)
                .findFirst()
                .orElse(null);
    }

    /** The first column, if it has no name and rises; else null. */
    static @Nullable ElapsedTimes unnamed(TableBody body) {
        ElapsedTimes times = new ElapsedTimes(body, 0);
        return body.headings(0).isEmpty() && times.isElapsed() ? times : null;
    }

    /** Whether a heading says that its times are elapsed, in a word or by a unit. */
    static boolean isElapsedName(String heading) {
        return ELAPSED.matcher(stem(heading)).matches()
                || TimeUnits.millis(heading) != null
                || (TIME.matcher(stem(heading)).matches() && TimeUnits.millis(unit(heading)) != null);
    }

    private static String stem(String heading) {
        Matcher parts = NAME_AND_UNIT.matcher(MessageText.clip(heading));
        boolean split = parts.matches() && (parts.group(1) != null || TimeUnits.millis(parts.group(4)) != null);
        return Heading.fold(split ? Objects.requireNonNullElse(parts.group(1), parts.group(3)) : heading);
    }

    /** What a heading has in brackets, or the unit of time with which it ends; empty if neither. */
    private static String unit(String heading) {
        Matcher parts = NAME_AND_UNIT.matcher(MessageText.clip(heading));
        if (TimeUnits.millis(heading) != null || !parts.matches()) {
            return TimeUnits.millis(heading) != null ? heading : "";
        }
        return parts.group(2) != null ? parts.group(2) : TimeUnits.millis(parts.group(4)) != null ? parts.group(4) : "";
    }

    boolean isIn(int index) {
        return index == column;
    }

    private boolean isElapsed() {
        // Seconds since 1970 and serial days rise too, but are dates from the first row on.
        List<ParsedTime> dates = body.cells(column).stream()
                .map(TimeParser::parse)
                .filter(Objects::nonNull)
                .toList();
        boolean epoch = 2
                        * dates.stream()
                                .filter(date -> date.form() == ParsedTime.DateForm.EPOCH)
                                .count()
                > body.rows().size();
        boolean dated = body.cells(column).stream().limit(2).anyMatch(cell -> TimeParser.parse(cell) != null);
        boolean stated = body.headings(column).stream()
                .anyMatch(name -> isElapsedName(name) && !unit(name).matches("(?i)d|days?"));
        boolean lonelyT = body.headings(column).stream()
                        .anyMatch(name -> Heading.fold(name).equals("t"))
                && column > 0;
        return !lonelyT
                && (epoch ? stated && !dated : stated || !dated)
                && TableBody.isNearlyAll(rises(comma), body.rows().size() - 1);
    }

    private long rises(boolean withComma) {
        double[] values = body.cells(column).stream()
                .mapToDouble(cell -> value(cell, withComma))
                .toArray();
        return IntStream.range(1, values.length)
                .filter(i -> values[i] > values[i - 1] || (clock && values[i] < values[i - 1] - ParsedTime.DAY / 2.0))
                .count();
    }

    /** A cell's number, or the milliseconds of its hours, minutes and seconds; NaN if it has neither. */
    private double value(String cell, boolean withComma) {
        if (!clock) {
            ParsedNumber number = ParsedNumber.parse(cell);
            return number == null || number.unit() != null
                    ? Double.NaN
                    : withComma ? number.withComma() : number.withPoint();
        }
        Matcher parts = CLOCK.matcher(cell);
        if (!parts.matches()) {
            return Double.NaN;
        }
        double[] fields = IntStream.rangeClosed(1, 4)
                .mapToDouble(i -> parts.group(i) == null ? 0 : TableBody.number(parts.group(i)))
                .toArray();
        return (((fields[0] * 24 + fields[1]) * 60 + fields[2]) * 60 + fields[3]) * 1000;
    }

    TableLayout layout(ReadOptions options) throws IOException {
        try {
            return settled(options);
        } catch (UnreadableFileException e) {
            if (e.option() == null) {
                throw e;
            }
            return new TableLayout(
                    table(PLACEHOLDER.time(), clock ? 1 : 1000), List.of(column), null, null, null, 0, "", e);
        }
    }

    private TableLayout settled(ReadOptions options) throws IOException {
        HeaderStart stated = HeaderStart.find(body.above());
        SpanEnd start = options.start();
        String source = ", as --start says";
        if (start == null) {
            if (stated == null || !(stated.hasTimeOfDay() || (clock && !isNamedElapsed()))) {
                throw new UnreadableFileException(
                        "Column " + body.label(column) + " holds times without a date, such as "
                                + MessageText.quote(
                                        ParsedNumber.shown(body.cells(column).get(1)))
                                + ", and the header states no start that is understood. Give the time of its zero, as in --start 2026-01-12T09:30",
                        ReadOption.START);
            }
            start = stated.resolve(options);
            source = ", as line " + stated.line() + " says";
        }
        String subject = "Column " + body.label(column) + " was read as ";
        if (isTimeOfDay(start.time())) {
            LocalDate day = start.time().toLocalDate();
            return new TableLayout(
                    table(day.atStartOfDay(), 1),
                    List.of(column),
                    start.offset(),
                    null,
                    null,
                    0,
                    subject + "times of day, beginning on " + day + source + ".",
                    null);
        }
        String unit = body.headings(column).stream()
                .map(ElapsedTimes::unit)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        boolean assumed = !clock && options.timeUnit() == null && unit.isEmpty();
        return new TableLayout(
                table(start.time(), millisPerUnit(unit, options)),
                List.of(column),
                start.offset(),
                start.time(),
                null,
                0,
                subject + (assumed ? "seconds" : "the time") + " since " + start.time() + source + "."
                        + (assumed ? " For another unit, give --unit time=min or the like." : ""),
                null);
    }

    private boolean isNamedElapsed() {
        return body.headings(column).stream().anyMatch(ElapsedTimes::isElapsedName);
    }

    /** Whether the first row is nearer to the start's time of day than to zero. */
    private boolean isTimeOfDay(LocalDateTime start) {
        double first = value(body.cells(column).get(0), comma);
        return clock
                && !isNamedElapsed()
                && first < ParsedTime.DAY
                && Math.abs(first - 1000.0 * start.toLocalTime().toSecondOfDay()) <= first;
    }

    private double millisPerUnit(String unit, ReadOptions options) {
        Double millis = options.timeUnit() != null ? options.timeUnit() : TimeUnits.millis(unit.isEmpty() ? "s" : unit);
        // Under such a heading, 05:30 is minutes and seconds.
        if (clock) {
            return unit.matches("(?i)m+(in)?:s.*") ? 1 / 60.0 : 1;
        }
        if (millis == null) {
            throw new UnreadableFileException(
                    "Column " + body.label(column) + " is in " + MessageText.quote(unit)
                            + ", which is no unit of time that is understood. Give --unit time=s, or ms, min, h or d",
                    ReadOption.UNIT);
        }
        return millis;
    }

    private Table table(LocalDateTime zero, double millisPerUnit) throws IOException {
        long origin = zero.toInstant(ZoneOffset.UTC).toEpochMilli();
        return body.rewritten(() -> new Table.RowRewriter() {
            private double latest = Double.NEGATIVE_INFINITY;
            private long days;
            private int firstBack;

            @Override
            public TableRow rewrite(TableRow row) {
                String cell = row.cell(column);
                double millis = value(cell, comma) * millisPerUnit + days * ParsedTime.DAY;
                if (!(Math.abs(millis) < MAX_MILLIS)) {
                    return TableBody.isNumeric(cell) ? row.with(column, cell + " ?") : row;
                }
                // Hours that start again at 24 go back by most of a day.
                if (clock && millis < latest - ParsedTime.DAY / 2.0 && latest < (days + 1) * ParsedTime.DAY) {
                    days++;
                    millis += ParsedTime.DAY;
                }
                if (millis < latest) {
                    return stepBack(row);
                }
                firstBack = 0;
                latest = millis;
                // Hours and days are written with too few digits to be good to less than a second.
                long grain = millisPerUnit > 1000 ? 1000 : 1;
                return row.with(column, TableLayout.timeCell(origin + grain * Math.round(millis / grain)));
            }

            /** One such row is a damaged one. A second shows a count that has begun again, from an unknown time. */
            private TableRow stepBack(TableRow row) {
                if (firstBack > 0) {
                    throw new UnreadableFileException(
                            "The times in " + body.label(column) + " go back at line " + firstBack
                                    + ", as when a logger starts again. Split the file there, and give each part its own --start");
                }
                firstBack = row.line();
                return row.with(column, row.cell(column) + " ?");
            }
        });
    }
}
