package io.wallflux.formats.file;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cells that make up a row's time.
 *
 * @param date the column of dates, which may hold the whole time
 * @param timeOfDay a separate column with the time of day
 * @param suffixes separate columns with AM or PM, and with the zone
 * @param counts whether the dates are counts of seconds or days
 */
record TimeColumns(Column date, @Nullable Column timeOfDay, List<Column> suffixes, boolean counts) {
    private static final Pattern ZONE_LINE =
            Pattern.compile("(?i)time ?zone|zeitzone|fuseau|utc offset|\\btz\\b|\\btimes? (are |is )?in\\b");

    /** One set of time columns, or one for each value where the file repeats its time column. */
    static List<TimeColumns> find(Header header, Shape shape, ReadOptions options, Account account) {
        Column date = header.mapped(options, "date");
        Column time = header.mapped(options, "time");
        if (time != null && !isTimeOfDay(time, shape, date != null)) {
            return List.of(of(time, null, header, shape));
        }
        if (date != null) {
            return List.of(of(date, time, header, shape));
        }
        List<Column> dated = new ArrayList<>(
                shape.dated().stream().map(header.columns()::get).toList());
        if (dated.stream().anyMatch(column -> Names.isDate(column.name()))) {
            dated.removeIf(
                    column -> isTimeOfDay(column, shape, !Names.isDate(column.name()) && Names.isTime(column.name())));
        }
        dated.removeIf(column -> isCounted(column, shape)
                && !(column.names().anyMatch(Names::isTime)
                        || (column.index() == 0 && column.name().isEmpty())));
        if (dated.isEmpty()) {
            throw ask(
                    "No column is certain to hold the times. Found: ",
                    header.columns(),
                    header.columns().get(shape.dated().get(0)),
                    header);
        }
        if (arePaired(dated, header)) {
            return dated.stream().map(column -> of(column, null, header, shape)).toList();
        }
        List<Column> best = prefer(dated, column -> hasTimesOfDay(column, shape));
        best = prefer(best, column -> column.names().anyMatch(Names::isTime));
        best = prefer(
                best,
                column -> Zones.mentionedIn(column.name()) != null
                        || stamps(column, shape).stream().allMatch(stamp -> stamp.zone() != null));
        Column first = best.get(0);
        if (best.stream().anyMatch(column -> !shape.cells(column.index()).equals(shape.cells(first.index())))) {
            throw ask("Several columns hold times: ", best, first, header);
        }
        if (dated.size() > 1) {
            account.assume("Of several columns with times, " + first.label()
                    + " was used. For another, give --map time=COLUMN.");
        }
        return List.of(of(first, time, header, shape));
    }

    private static UnreadableFileException ask(String cause, List<Column> found, Column example, Header header) {
        return new UnreadableFileException(
                cause + Column.labels(found) + ". Name one, as in "
                        + Wording.flag(ReadOption.MAP, "time=" + example.selector(header.columns())),
                ReadOption.MAP);
    }

    private static List<Column> prefer(List<Column> columns, Predicate<Column> test) {
        List<Column> passed = columns.stream().filter(test).toList();
        return passed.isEmpty() ? columns : passed;
    }

    /** Time, value, time, value: trend exports that set their points side by side. */
    private static boolean arePaired(List<Column> dated, Header header) {
        for (int i = 0; i < dated.size(); i++) {
            Column column = dated.get(i);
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

    private static String pairName(Column time, Header header) {
        String value = Heading.fold(
                        Heading.of(header.columns().get(time.index() + 1).name())
                                .stem())
                .replace("value", "");
        return Heading.fold(time.name()).replace(value, "").replaceAll("\\d", "");
    }

    private static TimeColumns of(Column date, @Nullable Column given, Header header, Shape shape) {
        if (stamps(date, shape).isEmpty()) {
            throw ask(
                    "Column " + date.label() + " holds no dates. Found: ",
                    header.columns(),
                    header.columns().get(shape.dated().get(0)),
                    header);
        }
        Column time = given;
        boolean counts = isCounted(date, shape);
        if (time == null && !hasTimesOfDay(date, shape)) {
            time = header.columns().stream()
                    .filter(column -> !column.equals(date) && isTimeOfDay(column, shape, Names.isTime(column.name())))
                    .min(Comparator.comparingInt(column ->
                            Math.abs(2 * (column.index() - date.index()) - 1) - (Names.isTime(column.name()) ? 4 : 0)))
                    .orElse(null);
            if (time == null && counts && shape.rows() > 1) {
                throw new UnreadableFileException("Column " + date.label() + " holds whole numbers such as "
                        + Wording.quote(date.samples().get(0))
                        + ", which tell no date and time. Add a column that does");
            }
        }
        List<Column> suffixes = new ArrayList<>();
        header.columns().stream()
                .filter(column -> shape.mostly(column.index(), cell -> cell.matches("(?i)[ap]\\.?m\\.?")))
                .limit(1)
                .forEach(suffixes::add);
        header.columns().stream()
                .filter(column -> Names.isZone(column.name())
                        && shape.mostly(column.index(), cell -> Zones.offset(cell.toUpperCase(Locale.ROOT)) != null))
                .limit(stamps(date, shape).get(0).zone() == null && !counts ? 1 : 0)
                .forEach(suffixes::add);
        return new TimeColumns(date, time, suffixes, counts);
    }

    private static List<Stamp> stamps(Column column, Shape shape) {
        return shape.cells(column.index()).stream()
                .map(Stamps::parse)
                .filter(Objects::nonNull)
                .toList();
    }

    private static boolean isCounted(Column column, Shape shape) {
        return stamps(column, shape).stream().allMatch(Stamp::isCount);
    }

    private static boolean hasTimesOfDay(Column column, Shape shape) {
        return stamps(column, shape).stream().anyMatch(Stamp::hasTimeOfDay);
    }

    /** 09.30 and 0930 could be values, so they count only where a time of day is expected. */
    private static boolean isTimeOfDay(Column column, Shape shape, boolean expected) {
        return shape.mostly(column.index(), cell -> Stamps.isTimeOfDay(cell) && (expected || cell.contains(":")));
    }

    /** The row's time as it is written. */
    String text(Row row) {
        String text = row.cell(date.index());
        if (timeOfDay != null) {
            text += " " + row.cell(timeOfDay.index());
        }
        for (Column suffix : suffixes) {
            text += " " + row.cell(suffix.index());
        }
        return text;
    }

    /** The row's time; null if it has none. */
    @Nullable
    Stamp read(Row row) {
        Stamp stamp = Stamps.parse(timeOfDay == null ? text(row).strip() : row.cell(date.index()));
        if (stamp == null || stamp.isCount() != counts) {
            return null;
        }
        if (timeOfDay == null) {
            return stamp;
        }
        Stamp time = Stamps.parse("1970-01-01"
                + text(row).substring(row.cell(date.index()).length()).stripTrailing());
        if (time == null || time.millis() < 0) {
            return null;
        }
        return new Stamp(
                stamp.form(),
                stamp.first(),
                stamp.second(),
                stamp.third(),
                time.millis() + (counts ? stamp.millis() : 0),
                time.zone());
    }

    boolean includes(int index) {
        return index == date.index() || (timeOfDay != null && index == timeOfDay.index());
    }

    /** The zone that the header states: in the time's own column, or in a line about the zone. */
    @Nullable
    ZoneId zoneIn(Header header, Shape shape) {
        List<String> places = new ArrayList<>(date.names().toList());
        if (timeOfDay != null) {
            places.addAll(timeOfDay.names().toList());
        }
        for (Row row : header.rows()) {
            String line = String.join(" ", row.cells());
            var about = ZONE_LINE.matcher(line);
            if (about.find() && !row.cell(date.index()).equals(date.name())) {
                places.add(line.substring(about.end()));
            }
        }
        header.columns().stream()
                .filter(column -> Names.isZone(column.name()) && !suffixes.contains(column))
                .forEach(column -> shape.cells(column.index()).stream().limit(1).forEach(places::add));
        return places.stream()
                .map(Zones::mentionedIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
