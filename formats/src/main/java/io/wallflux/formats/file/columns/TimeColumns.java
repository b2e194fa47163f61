package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.time.Zones;
import io.wallflux.formats.value.ParsedNumber;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cells that make up a row's time.
 *
 * @param date the column of dates, which may hold the whole time
 * @param timeOfDay a separate column with the time of day
 * @param suffixes separate columns with AM or PM, and with the zone
 * @param parts the indexes of the columns from which the file's layout has made the date's cell
 * @param counts whether the dates are counts of seconds or days
 */
public record TimeColumns(
        TableColumn date,
        @Nullable TableColumn timeOfDay,
        List<TableColumn> suffixes,
        List<Integer> parts,
        boolean counts) {
    private static final Pattern ZONE_LINE =
            Pattern.compile("(?i)time ?zone|zeitzone|fuseau|utc offset|\\btz\\b|\\btimes? (are |is )?in\\b");

    /** A zone's name or offset after its label, or an abbreviation in a heading of times. */
    private static final Pattern STATED_ZONE = Pattern.compile(
            "(?i:time ?zone|zeitzone|fuseau(?: horaire)?|utc offset)\\s*[:=]?\\s*(?!(?i:local|none|unknown|n/a)\\b)(?<zone>[\\p{Lu}\\d+-].*)|(?i:utc_offset_seconds)");

    private static final Pattern ABBREVIATION = Pattern.compile(
            "[(\\[, ](?!SET\\b|OUT\\b|LT\\b|START\\b)(?<zone>[A-Z]{2,4}T|(UTC|GMT) ?[+-][^)\\]]*)(?![A-Za-z])");

    /** "Eastern Standard Time" is left out, since Windows gives that name to the zone with its daylight saving. */
    private static final Pattern STANDARD_TIME = Pattern.compile(
            "(?<![A-Z])LST(?![A-Za-z])|(?i:(?<![a-z])lst(?![a-z])|local[ _]?(standard|std)|(^|[(\\[])standard[ _]time|normalzeit)");

    private static final Pattern ABOUT_TIME = Pattern.compile("(?i)time|date|hour|zeit");

    /** The columns from which a layout has made the times. The first holds the whole time. */
    public static TimeColumns madeFrom(List<Integer> parts, TableHeader header, TableSample sample) {
        if (parts.stream().anyMatch(part -> part >= header.columns().size())) {
            throw new UnreadableFileException("The rows that hold the dates have more columns than the header");
        }
        TableColumn date = header.columns().get(parts.get(0));
        if (stamps(date, sample).isEmpty()) {
            throw new UnreadableFileException("Column " + date.label() + " holds no dates");
        }
        return new TimeColumns(date, null, suffixes(date, header, sample), parts, isCounted(date, sample));
    }

    /** One set of time columns, or one for each value where the file repeats its time column. */
    public static List<TimeColumns> find(TableHeader header, TableSample sample, ReadOptions options, ReadLog log) {
        TableColumn date = header.mapped(options, "date");
        TableColumn time = header.mapped(options, "time");
        if (time != null && !isTimeOfDay(time, sample, date != null)) {
            return List.of(of(time, null, header, sample));
        }
        if (date != null) {
            return List.of(of(date, time, header, sample));
        }
        List<TableColumn> dated = new ArrayList<>(
                sample.dated().stream().map(header.columns()::get).toList());
        if (dated.stream().anyMatch(column -> ColumnNames.isDate(column.name()))) {
            dated.removeIf(column -> isTimeOfDay(
                    column, sample, !ColumnNames.isDate(column.name()) && ColumnNames.isTime(column.name())));
        }
        dated.removeIf(column -> isCounted(column, sample)
                && !(column.names().anyMatch(ColumnNames::isTime)
                        || (column.index() == 0 && column.name().isEmpty())));
        if (dated.isEmpty()) {
            throw ask(
                    "No column is certain to hold the times. Found: ",
                    header.columns(),
                    header.columns().get(sample.dated().get(0)),
                    header);
        }
        if (arePaired(dated, header)) {
            return dated.stream()
                    .map(column -> of(column, null, header, sample))
                    .toList();
        }
        List<TableColumn> best = prefer(dated, column -> hasTimesOfDay(column, sample));
        best = prefer(best, column -> column.names().anyMatch(ColumnNames::isTime));
        best = prefer(
                best,
                column -> Zones.mentionedIn(column.name()) != null
                        || stamps(column, sample).stream().allMatch(parsed -> parsed.zone() != null));
        TableColumn first = best.get(0);
        if (best.stream().anyMatch(column -> !sample.cells(column.index()).equals(sample.cells(first.index())))) {
            throw ask("Several columns hold times: ", best, first, header);
        }
        if (dated.size() > 1) {
            log.assume("Of several columns with times, " + first.label()
                    + " was used. For another, give --map time=COLUMN.");
        }
        return List.of(of(first, time, header, sample));
    }

    private static UnreadableFileException ask(
            String cause, List<TableColumn> found, TableColumn example, TableHeader header) {
        return new UnreadableFileException(
                cause + TableColumn.labels(found) + ". Name one, as in "
                        + ReadOption.MAP.flag("time=" + example.selector(header.columns())),
                ReadOption.MAP);
    }

    private static List<TableColumn> prefer(List<TableColumn> columns, Predicate<TableColumn> test) {
        List<TableColumn> passed = columns.stream().filter(test).toList();
        return passed.isEmpty() ? columns : passed;
    }

    /** Time, value, time, value: trend exports that set their points side by side. */
    private static boolean arePaired(List<TableColumn> dated, TableHeader header) {
        for (int i = 0; i < dated.size(); i++) {
            TableColumn column = dated.get(i);
            boolean followed = column.index() + 1
                    < (i + 1 < dated.size()
                            ? dated.get(i + 1).index()
                            : header.columns().size());
            if (!followed || !pairName(column, header).equals(pairName(dated.get(0), header))) {
                return false;
            }
        }
        return dated.size() > 1;
    }

    private static String pairName(TableColumn time, TableHeader header) {
        String value = Heading.fold(
                        Heading.of(header.columns().get(time.index() + 1).name())
                                .stem())
                .replace("value", "");
        return Heading.fold(time.name()).replace(value, "").replaceAll("\\d", "");
    }

    private static TimeColumns of(
            TableColumn date, @Nullable TableColumn given, TableHeader header, TableSample sample) {
        if (stamps(date, sample).isEmpty()) {
            throw ask(
                    "Column " + date.label() + " holds no dates. Found: ",
                    header.columns(),
                    header.columns().get(sample.dated().get(0)),
                    header);
        }
        TableColumn time = given;
        boolean counts = isCounted(date, sample);
        if (time == null && !hasTimesOfDay(date, sample)) {
            time = header.columns().stream()
                    .filter(column ->
                            !column.equals(date) && isTimeOfDay(column, sample, ColumnNames.isTime(column.name())))
                    .min(Comparator.comparingInt(column -> Math.abs(2 * (column.index() - date.index()) - 1)
                            - (ColumnNames.isTime(column.name()) ? 4 : 0)))
                    .orElse(null);
            if (time == null && counts && sample.rows() > 1) {
                throw new UnreadableFileException("Column " + date.label() + " holds whole numbers such as "
                        + MessageText.quote(date.samples().get(0))
                        + ", which tell no date and time. Add a column that does");
            }
            if (time == null) {
                refuseUnreadTimeOfDay(header, sample);
            }
        }
        return new TimeColumns(date, time, suffixes(date, header, sample), List.of(), counts);
    }

    /** Without a time of day that the file does state, every row would land on midnight. */
    private static void refuseUnreadTimeOfDay(TableHeader header, TableSample sample) {
        for (TableColumn column : header.columns()) {
            if (!sample.dated().contains(column.index())
                    && !column.samples().isEmpty()
                    && (ColumnNames.isTimeOfDay(column.name())
                            || sample.mostly(column.index(), cell -> cell.matches("(?s)\\D{0,12}\\d\\d?:\\d.*")))) {
                throw new UnreadableFileException("Column " + column.label() + " seems to hold the time of day, but "
                        + MessageText.quote(ParsedNumber.shown(column.samples().get(0)))
                        + " is not understood as one. Write it as in 21:30:00");
            }
        }
    }

    private static List<TableColumn> suffixes(TableColumn date, TableHeader header, TableSample sample) {
        List<TableColumn> suffixes = new ArrayList<>();
        header.columns().stream()
                .filter(column ->
                        sample.mostly(column.index(), TimeParser::isHalfOfDay) && alternatesOrIsEnglish(column, sample))
                .limit(1)
                .forEach(suffixes::add);
        header.columns().stream()
                .filter(column -> ColumnNames.isZone(column.name())
                        && sample.mostly(column.index(), cell -> Zones.offset(cell.toUpperCase(Locale.ROOT)) != null))
                .limit(stamps(date, sample).get(0).zone() == null && !isCounted(date, sample) ? 1 : 0)
                .forEach(suffixes::add);
        return suffixes;
    }

    /** DE or CH in every row is more likely a country than a half of the day. */
    private static boolean alternatesOrIsEnglish(TableColumn column, TableSample sample) {
        return sample.mostly(column.index(), cell -> cell.matches("(?i)[ap]\\.? ?m\\.?|.*\\."))
                || sample.cells(column.index()).stream().distinct().count() == 2;
    }

    private static List<ParsedTime> stamps(TableColumn column, TableSample sample) {
        return sample.cells(column.index()).stream()
                .map(TimeParser::parse)
                .filter(Objects::nonNull)
                .toList();
    }

    private static boolean isCounted(TableColumn column, TableSample sample) {
        return stamps(column, sample).stream().allMatch(ParsedTime::isCount);
    }

    private static boolean hasTimesOfDay(TableColumn column, TableSample sample) {
        return stamps(column, sample).stream().anyMatch(ParsedTime::hasTimeOfDay);
    }

    /** 09.30 and 0930 could be values, so they count only where a time of day is expected. */
    private static boolean isTimeOfDay(TableColumn column, TableSample sample, boolean expected) {
        return sample.mostly(column.index(), cell -> TimeParser.isTimeOfDay(cell) && (expected || cell.contains(":")));
    }

    /** The row's time as it is written. */
    public String text(TableRow row) {
        String text = row.cell(date.index());
        if (timeOfDay != null) {
            text += " " + row.cell(timeOfDay.index());
        }
        for (TableColumn suffix : suffixes) {
            text += " " + row.cell(suffix.index());
        }
        return text;
    }

    /** The row's time; null if it has none. */
    @Nullable
    public ParsedTime read(TableRow row) {
        ParsedTime parsed = TimeParser.parse(timeOfDay == null ? text(row).strip() : row.cell(date.index()));
        if (parsed == null || parsed.isCount() != counts) {
            return null;
        }
        if (timeOfDay == null) {
            return parsed;
        }
        ParsedTime time = TimeParser.parse("1970-01-01"
                + text(row).substring(row.cell(date.index()).length()).stripTrailing());
        if (time == null || time.millis() < 0) {
            return null;
        }
        return parsed.at(time.millis() + (counts ? parsed.millis() : 0), time.zone());
    }

    public boolean includes(int index) {
        return index == date.index() || (timeOfDay != null && index == timeOfDay.index()) || parts.contains(index);
    }

    /** Whether the first rows have only dates. */
    public boolean lacksTimeOfDay(TableSample sample) {
        return timeOfDay == null && !hasTimesOfDay(date, sample);
    }

    private List<String> headings(TableHeader header) {
        return header.columns().stream()
                .filter(column -> includes(column.index()))
                .flatMap(TableColumn::names)
                .toList();
    }

    /** What the header gives as the zone, for when {@link #zoneIn} understands none; null if it gives nothing. */
    public @Nullable String zoneAsWritten(TableHeader header, TableSample sample) {
        Stream<Matcher> inLines =
                header.details().stream().map(MessageText::clip).map(STATED_ZONE::matcher);
        Stream<String> inHeader = Stream.concat(headings(header).stream().map(ABBREVIATION::matcher), inLines)
                .filter(Matcher::find)
                .map(found -> Objects.requireNonNullElse(found.group("zone"), found.group())
                        .strip());
        // DataTaker's column holds one letter, and a column named Zone is as often a room's.
        Stream<String> inColumn = header.columns().stream()
                .filter(column -> ColumnNames.isZone(column.name())
                        && !Heading.fold(column.name()).equals("zone")
                        && !suffixes.contains(column))
                .flatMap(column -> sample.cells(column.index()).stream().limit(1))
                .filter(cell -> !cell.matches("\\p{L}"));
        return Stream.concat(inHeader, inColumn)
                .filter(text -> !text.matches("[+-]?0*([.:]0+)?"))
                .findFirst()
                .orElse(null);
    }

    /** Whether the file says that its times are in local standard time, which has no daylight saving. */
    public boolean inStandardTime(TableHeader header, TableSample sample) {
        Stream<String> inCells = header.columns().stream()
                .filter(column -> includes(column.index()) || ColumnNames.isZone(column.name()))
                .flatMap(column -> sample.cells(column.index()).stream().limit(1));
        return Stream.of(headings(header).stream(), header.details().stream().filter(ABOUT_TIME.asPredicate()), inCells)
                .flatMap(texts -> texts)
                .anyMatch(STANDARD_TIME.asPredicate());
    }

    /** The zone that the header states: in the time's own column, or in a line about the zone. */
    @Nullable
    public ZoneId zoneIn(TableHeader header, TableSample sample) {
        List<String> places = new ArrayList<>(headings(header));
        for (String line : header.details()) {
            var about = ZONE_LINE.matcher(line);
            if (about.find()) {
                places.add(line.substring(about.end()));
            }
        }
        header.columns().stream()
                .filter(column -> ColumnNames.isZone(column.name()) && !suffixes.contains(column))
                .forEach(
                        column -> sample.cells(column.index()).stream().limit(1).forEach(places::add));
        return places.stream()
                .map(Zones::mentionedIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
