package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.columns.ColumnNames;
import io.wallflux.formats.file.columns.Heading;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.Sheets;
import io.wallflux.formats.file.table.Table;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the table in a file's content: its delimiter or its sheet, and how it holds its times. */
public final class LayoutDetector {
    private final ReadOptions options;

    public LayoutDetector(ReadOptions options) {
        this.options = options;
    }

    /** Reads text with the delimiter that makes the most rows into a time and numbers. */
    public TableLayout ofText(Path file) throws IOException {
        if (options.delimiter() != null) {
            return of(Table.ofText(file, options.encoding(), options.delimiter()));
        }
        List<TableLayout> trials = new ArrayList<>();
        for (char delimiter : new char[] {'\t', ';', '|', ','}) {
            trials.add(of(Table.ofText(file, options.encoding(), delimiter)));
        }
        Comparator<TableSample> fit = Comparator.comparingInt(TableSample::rows)
                .thenComparingInt(sample -> sample.rows() > 0 ? 0 : sample.width());
        TableLayout best = Collections.max(
                trials, Comparator.comparing(trial -> trial.table().sample(), fit));
        TableSample sample = best.table().sample();
        if (sample.rows() == 0 && sample.width() < 2) {
            TableLayout spaced = of(Table.ofText(file, options.encoding(), ' '));
            return spaced.table().sample().rows() > 0 ? spaced : best;
        }
        return best;
    }

    /** Reads the sheet that the options name, by name or number, or else the only visible one that holds readings. */
    public TableLayout ofSheets(Sheets book) throws IOException {
        List<String> names = book.names();
        if (names.isEmpty()) {
            throw new UnreadableFileException("This workbook is damaged, or has no sheet");
        }
        String wanted = options.sheet();
        if (wanted != null) {
            int sheet = IntStream.concat(
                            IntStream.range(0, names.size())
                                    .filter(i -> names.get(i).strip().equalsIgnoreCase(wanted)),
                            IntStream.range(0, names.size()).filter(i -> wanted.equals(String.valueOf(i + 1))))
                    .findFirst()
                    .orElseThrow(() -> choose("There is no sheet " + MessageText.quote(wanted) + ". There are", names));
            return of(book.table(sheet, Sheets.LAST_ROW));
        }
        List<Integer> usable = new ArrayList<>();
        for (int i = 0; i < names.size() && names.size() > 1; i++) {
            if (book.isVisible(i)
                    && !of(book.table(i, Table.HEAD_ROWS)).table().sample().isWithoutData()) {
                usable.add(i);
            }
        }
        if (usable.size() > 1) {
            throw choose(
                    "Several sheets hold readings",
                    usable.stream().map(names::get).toList());
        }
        if (usable.isEmpty() && names.size() > 1) {
            throw choose("No sheet seems to hold times and values. There are", names);
        }
        return of(book.table(usable.isEmpty() ? 0 : usable.get(0), Sheets.LAST_ROW));
    }

    private static UnreadableFileException choose(String cause, List<String> names) {
        return new UnreadableFileException(
                cause + ": "
                        + MessageText.list(
                                names.stream().map(MessageText::quote).toList()) + ". Choose one, as in "
                        + ReadOption.SHEET.flag(names.get(0)),
                ReadOption.SHEET);
    }

    public TableLayout of(Table table) throws IOException {
        TableLayout layout = EpwLayout.find(table, options.start());
        layout = layout != null ? layout : StationLayout.find(table);
        layout = layout != null ? layout : OpenMeteoLayout.find(table);
        layout = layout != null ? layout : PvgisLayout.find(table);
        layout = layout != null ? layout : SurfradLayout.find(table);
        layout = layout != null ? layout : PeriodLayout.find(table);
        TableBody body = layout != null ? null : TableBody.of(table);
        layout = body == null ? layout : ofLogger(body);
        return layout != null ? layout : TableLayout.plain(table);
    }

    /** The layout of a table in which no one column holds whole times; null if one does, or if none is found. */
    private @Nullable TableLayout ofLogger(TableBody body) throws IOException {
        // More rows with dates than in the body show that the body is only a list in the header.
        if (body.table().sample().rows() > body.rows().size() + body.above().size()
                || body.first(i -> holds(body, i, LayoutDetector::isWholeTime)) >= 0) {
            return null;
        }
        TableLayout layout = CompactHours.find(body);
        if (layout != null) {
            return layout;
        }
        ElapsedTimes elapsed = ElapsedTimes.find(body, options);
        int mapped = body.mapped(options, "time");
        IntPredicate counted = i -> holds(body, i, ParsedTime::isCount)
                && (elapsed == null || !elapsed.isIn(i))
                && (i == mapped || isTimeColumn(body, i));
        if (body.first(i -> counted.test(i) && holds(body, i, ParsedTime::hasTimeOfDay)) >= 0) {
            return null;
        }
        layout = YearlessDates.find(body, options);
        if (layout != null) {
            return layout;
        }
        IntPredicate dated = counted.or(i -> holds(body, i, time -> !time.isCount()));
        int date = body.mapped(options, "date") >= 0 ? body.mapped(options, "date") : body.first(dated);
        if (date >= 0) {
            return body.first(i -> dated.test(i) && holds(body, i, ParsedTime::hasTimeOfDay)) >= 0
                    ? null
                    : SplitTimes.besideDates(body, date, options);
        }
        layout = SplitTimes.named(body, options);
        if (layout != null) {
            return layout;
        }
        if (elapsed != null) {
            return elapsed.layout(options);
        }
        layout = SplitTimes.unnamed(body, options);
        ElapsedTimes first = layout != null || options.start() == null ? null : ElapsedTimes.unnamed(body);
        return first == null ? layout : first.layout(options);
    }

    /** 13 Jan 21:00:00 is none for certain: it may have no year, or be a day in 2021. */
    private static boolean isWholeTime(ParsedTime time) {
        return !time.isCount() && time.hasTimeOfDay() && time.form() != ParsedTime.DateForm.MONTH_BETWEEN;
    }

    private static boolean isTimeColumn(TableBody body, int column) {
        List<String> headings = body.headings(column);
        return headings.isEmpty()
                ? column == 0
                : headings.stream()
                        .anyMatch(name ->
                                ColumnNames.isTime(name) || Heading.fold(name).matches("serial(day|date)?"));
    }

    /** Whether most of a column's cells are dates, of which some are of a kind. */
    private static boolean holds(TableBody body, int column, Predicate<ParsedTime> kind) {
        List<String> cells = body.cells(column);
        List<ParsedTime> times =
                cells.stream().map(TimeParser::parse).filter(Objects::nonNull).toList();
        return 2 * times.size() > cells.size() && times.stream().anyMatch(kind);
    }
}
