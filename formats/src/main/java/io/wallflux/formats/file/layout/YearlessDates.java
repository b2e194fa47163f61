package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.columns.ColumnNames;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates such as {@code 01/13}, {@code 13.01.} or {@code Jan 13}, with a time of day in the same cell or the next. */
final class YearlessDates {
    private static final Pattern FORM = Pattern.compile(
            "(?:(?<first>\\d\\d?)(?<mark>[-/.])(?<second>\\d\\d?)\\.?|(?<day>\\d\\d?)\\.?[- ]?(?<month>\\p{L}{3,9})\\.?"
                    + "|(?<monthFirst>\\p{L}{3,9})\\.?[- ]+(?<dayLast>\\d\\d?)),? +(?<time>\\d\\d?:\\d\\d(?:(?!\\d{4}).){0,20})");

    private YearlessDates() {}

    static @Nullable TableLayout find(TableBody body, ReadOptions options) throws IOException {
        int together = body.first(i -> fits(body, List.of(i)));
        int apart = together >= 0
                ? -1
                : body.first(
                        i -> body.headings(i).stream().anyMatch(ColumnNames::isTime) && fits(body, List.of(i, i + 1)));
        if (together < 0 && apart < 0) {
            return null;
        }
        List<Integer> columns = together >= 0 ? List.of(together) : List.of(apart, apart + 1);
        Table table = body.rewritten(() -> {
            YearCounter years = new YearCounter(options.start());
            return row -> {
                String time = withYear(row, columns, years);
                return time == null ? row : row.with(columns.get(0), time);
            };
        });
        return YearCounter.layout(table, columns, "", options);
    }

    private static boolean fits(TableBody body, List<Integer> columns) {
        long count = body.rows().stream()
                .map(row -> withYear(row, columns, new YearCounter(null)))
                .filter(time -> time != null && TimeParser.parse(time) != null)
                .count();
        return TableBody.isNearlyAll(count, body.rows().size());
    }

    /** The order of day and month is left as it is, to be settled as for any dates. */
    private static @Nullable String withYear(TableRow row, List<Integer> columns, YearCounter years) {
        Matcher parts =
                FORM.matcher(row.cell(columns.get(0)) + (columns.size() > 1 ? " " + row.cell(columns.get(1)) : ""));
        if (!parts.matches()) {
            return null;
        }
        String mark = Objects.requireNonNullElse(parts.group("mark"), " ");
        String date = parts.group("first") != null
                ? parts.group("first") + mark + parts.group("second")
                : parts.group("day") != null
                        ? parts.group("day") + mark + parts.group("month")
                        : parts.group("dayLast") + mark + parts.group("monthFirst");
        return date + mark + years.next(certainMonth(date + mark + YearCounter.PLACEHOLDER), row.line()) + " "
                + parts.group("time");
    }

    /** The month, if it is the same in either order, as it is on 31/12 and 01/01; otherwise 0. */
    private static int certainMonth(String date) {
        ParsedTime parsed = TimeParser.parse(date);
        if (parsed == null) {
            return 0;
        }
        List<Integer> months = Stream.of(DateOrder.DMY, DateOrder.MDY)
                .map(parsed::local)
                .filter(local -> local != ParsedTime.INVALID)
                .map(local -> ParsedTime.toLocal(local).getMonthValue())
                .distinct()
                .toList();
        return months.size() == 1 ? months.get(0) : 0;
    }
}
