package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.value.ParsedNumber;
import io.wallflux.formats.value.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows above a table's names. Some are headings, whose cells speak of the columns below them. The others are
 * details, whose cells have no tie to those columns: titles, a legend, or a row of keys above a row of their values.
 */
final class Preamble {
    private static final Pattern KEY = Pattern.compile("(?i)latitude|longitude|time ?zone|utc offset|.+ units");

    /** As in "Point_1: B1.OAT", "Temperature Units: c" and "# 2. GHI. Global irradiation (Wh/m2)". */
    private static final Pattern LEGEND =
            Pattern.compile("(?is)[# ]*+(?:\\d+\\. )?(?<name>.{1,80}?)(?<units> units?)?(?: ?[:=]|\\. ) *+(?<text>.+)");

    private static final Pattern LAST_BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]{2,40})[)\\]]\\W{0,9}$");
    private static final Pattern HOURS = Pattern.compile("[+-]?\\d\\d?([.,]\\d+)?");

    private final List<TableRow> headings = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final Map<String, String> units = new HashMap<>();
    private final Map<String, String> aliases = new HashMap<>();

    Preamble(List<TableRow> rows, TableRow names) {
        Set<String> columns = names.cells().stream().map(Heading::fold).collect(Collectors.toSet());
        for (int i = 0; i < rows.size(); i++) {
            TableRow row = rows.get(i);
            String label = Heading.fold(row.cell(0));
            if (i + 1 < rows.size() && areKeys(row, rows.get(i + 1), names)) {
                TableRow values = rows.get(++i);
                for (int key = 0; key < row.filled(); key++) {
                    add(row.cell(key) + ": " + value(row.cell(key), values.cell(key)));
                }
                continue;
            }
            add(String.join(" ", row.cells()).strip());
            if (row.cell(0).endsWith(":")
                    && !label.isEmpty()
                    && !ColumnNames.isTime(label)
                    && columns.contains(label)) {
                aliases.put(label, row.cell(1));
            } else {
                headings.add(row);
            }
        }
    }

    /** Headings may have numbers below them too, such as serial numbers, but they end where the names end. */
    private static boolean areKeys(TableRow row, TableRow next, TableRow names) {
        boolean named = row.cells().stream().anyMatch(KEY.asMatchPredicate());
        boolean wider = row.filled() > names.filled();
        // Open-Meteo's named zone is not that of its times, and so must not be paired with its key.
        return row.filled() > 2
                && row.cells().stream().noneMatch("utc_offset_seconds"::equalsIgnoreCase)
                && 2 * next.filled() > row.filled()
                && next.filled() <= row.filled()
                && !hasNumber(row)
                && (hasNumber(next) ? named || wider : named && wider);
    }

    static boolean hasNumber(TableRow row) {
        return row.cells().stream().anyMatch(cell -> ParsedNumber.parse(cell) != null);
    }

    /** Among such keys, a zone is a number of hours ahead of UTC. */
    private static String value(String key, String value) {
        if (!ColumnNames.isZone(key)
                || Heading.fold(key).equals("zone")
                || !HOURS.matcher(value).matches()) {
            return value;
        }
        long minutes = Math.round(60 * Math.abs(Double.parseDouble(value.replace(',', '.'))));
        return String.format(
                Locale.ROOT, "UTC%s%02d:%02d", value.startsWith("-") ? "-" : "+", minutes / 60, minutes % 60);
    }

    private void add(String line) {
        lines.add(line);
        Matcher legend = LEGEND.matcher(line);
        if (legend.matches()) {
            String text = legend.group("text");
            Matcher brackets = LAST_BRACKETS.matcher(text);
            String unit = brackets.find() ? brackets.group(1) : text;
            // A lone letter is more likely a label, or a thermocouple's type.
            if (legend.group("units") != null ? Unit.isUnit(unit) : unit.length() > 1 && Unit.of(unit) != null) {
                units.put(Heading.fold(legend.group("name")), unit);
            }
        }
    }

    /** The rows whose cells may speak of the columns below them. */
    List<TableRow> headings() {
        return headings;
    }

    /** All of it as lines of text, with each key beside its value. */
    List<String> lines() {
        return lines;
    }

    /** The unit that a legend gives for the column with this name; null if none. */
    @Nullable
    String unitOf(String name) {
        return name.isEmpty() ? null : units.get(Heading.fold(name));
    }

    /** What a legend calls the column with this name; empty if nothing. */
    String aliasOf(String name) {
        return aliases.getOrDefault(Heading.fold(name), "");
    }
}
