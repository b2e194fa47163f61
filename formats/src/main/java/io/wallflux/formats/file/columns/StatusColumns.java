package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.file.table.TableSample;
import io.wallflux.formats.payload.QualityFlag;
import io.wallflux.formats.value.ParsedNumber;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The columns in which a table marks readings as bad. Their words and codes mean what they do in a device's message. */
public final class StatusColumns {
    /** BACnet's flags, as columns that say yes or no. */
    private static final String SWITCHES = "(is)?(outofservice|overridden|(?<!de)fault)(flag)?$";

    static final String WORDS = SWITCHES + "|(status|quality)(flags?|code)?|flags?$|reliability|qualitat";

    private static final Pattern STATUS_WORD = Pattern.compile(WORDS);
    private static final Pattern SWITCH = Pattern.compile(SWITCHES);
    private static final Pattern YES = Pattern.compile("(?i)true|t|yes|y|on|active|-?1([.,]0*)?(E0)?|wahr|vrai");
    private static final Pattern NO = Pattern.compile("(?i)false|f|no|n|off|inactive|0([.,]0*)?(E0)?|falsch|faux");
    private static final Pattern COUNTER = Pattern.compile("|no|nr|n|id|index|number|record|row|scan|seq(uence)?");
    private static final int OPC_GOOD = 192;
    private static final int REMEMBERED = 1000; // A column has few different flags, and the patterns are slow.

    private final List<TableColumn> columns;
    private final boolean trend;
    private final List<TableColumn> statuses;
    private final List<TableColumn> general;
    private final List<TableColumn> values;
    private final Map<Integer, Function<String, QualityFlag>> meanings = new HashMap<>();

    /** @param trend whether each row is of one point, so that a status speaks of the whole row */
    public StatusColumns(List<TableColumn> columns, TableSample sample, boolean trend) {
        this.columns = columns;
        this.trend = trend;
        statuses = columns.stream()
                .filter(column -> STATUS_WORD.matcher(bareName(column)).find())
                .toList();
        general = statuses.stream()
                .filter(column -> ColumnNames.isStatus(bareName(column)))
                .toList();
        values = columns.stream()
                .filter(column -> column.holdsValues() && !column.samples().isEmpty() && !statuses.contains(column))
                .filter(column -> !COUNTER.matcher(Heading.fold(column.name())).matches())
                .toList();
        statuses.forEach(status -> meanings.put(status.index(), meaning(status, sample)));
    }

    private static String bareName(TableColumn column) {
        return Heading.fold(column.name()).replaceFirst("\\d+$", "");
    }

    private static Function<String, QualityFlag> meaning(TableColumn status, TableSample sample) {
        boolean isSwitch = SWITCH.matcher(bareName(status)).find();
        boolean isQuality = bareName(status).endsWith("quality");
        // In a weather station's file, quality 0 is good. OPC's code for good shows that it is bad here.
        // Its usual codes are multiples of 4, unlike a radio link's quality.
        List<Integer> codes = sample.cells(status.index()).stream()
                .map(ParsedNumber::shown)
                .filter(cell -> cell.matches("\\d{1,3}"))
                .map(Integer::valueOf)
                .toList();
        boolean opc = codes.contains(OPC_GOOD) && codes.stream().allMatch(code -> code % 4 == 0);
        Map<String, QualityFlag> known = new HashMap<>();
        return text -> {
            if (known.size() > REMEMBERED) {
                known.clear();
            }
            return known.computeIfAbsent(text, cell -> {
                if (isSwitch && (YES.matcher(cell).matches() || NO.matcher(cell).matches())) {
                    return YES.matcher(cell).matches() ? QualityFlag.BAD : QualityFlag.GOOD;
                }
                return isQuality && cell.equalsIgnoreCase("false")
                        ? QualityFlag.BAD
                        : QualityFlag.ofCell(ParsedNumber.shown(cell), !opc);
            });
        };
    }

    /** What one of the status columns says in a row. */
    public QualityFlag flag(TableColumn status, TableRow row) {
        return meanings.getOrDefault(status.index(), cell -> QualityFlag.GOOD).apply(row.cell(status.index()));
    }

    /** Those that speak of a column: by its name, by standing beside it as others do beside theirs, or as it is alone. */
    public List<TableColumn> of(int index) {
        TableColumn column = columns.get(index);
        String name = Heading.fold(Heading.of(column.name()).stem());
        boolean several = general.stream().map(this::neighbour).distinct().count() > 1;
        boolean alone = trend
                || values.size() == 1
                || (ColumnNames.isValue(column.name())
                        && values.stream()
                                        .filter(value -> ColumnNames.isValue(value.name()))
                                        .count()
                                <= 1);
        return statuses.stream()
                .filter(status -> general.contains(status)
                        ? alone || (several && neighbour(status) == index)
                        : STATUS_WORD
                                .matcher(Heading.fold(status.name()))
                                .replaceFirst("")
                                .equals(name))
                .toList();
    }

    /** The nearest column that is no status, on the side where the values stand. */
    private int neighbour(TableColumn status) {
        int step = !values.isEmpty() && general.get(0).index() < values.get(0).index() ? 1 : -1;
        int index = status.index();
        while (index >= 0 && index < columns.size() && meanings.containsKey(index)) {
            index += step;
        }
        return index;
    }

    /** Those that do not say of which column they speak. */
    public List<TableColumn> general() {
        return general;
    }
}
