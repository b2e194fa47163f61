package io.wallflux.formats.file.columns;

import java.util.List;
import java.util.regex.Pattern;

/** The columns in which a table of one column for each sensor marks readings as bad. */
public final class StatusColumns {
    private static final Pattern BAD = Pattern.compile(
            "(?i)(?<!no[ _-]?)(?<![a-z])(bad|fault|fail|down|offline|invalid|error|stale|uncertain|unreliable|disabled"
                    + "|null|out[ _-]?of[ _-]?service|no[ _-]?sensor|(over|under)[ _-]?range|(open|shorted)[ _-]?loop)");
    private static final Pattern STATUS_WORD = Pattern.compile("(status|quality)(flags?)?|reliability|qualitat");
    private static final Pattern COUNTER = Pattern.compile("|no|nr|n|id|index|number|record|row|scan|seq(uence)?");

    private final List<TableColumn> statuses;
    private final List<TableColumn> values;

    public StatusColumns(List<TableColumn> columns) {
        statuses = columns.stream()
                .filter(column ->
                        STATUS_WORD.matcher(Heading.fold(column.name())).find())
                .toList();
        values = columns.stream()
                .filter(column -> column.holdsValues() && !column.samples().isEmpty() && !statuses.contains(column))
                .filter(column -> !COUNTER.matcher(Heading.fold(column.name())).matches())
                .toList();
    }

    public static boolean isBad(String status) {
        return BAD.matcher(status).find();
    }

    /** Those that speak of a column: by its name, by standing beside it as others do beside theirs, or as it is alone. */
    public List<TableColumn> of(TableColumn column) {
        String name = Heading.fold(Heading.of(column.name()).stem());
        boolean alone = values.size() == 1
                || (ColumnNames.isValue(column.name()) && general().size() == 1);
        List<TableColumn> general = general();
        int side = general.size() > 1
                        && !values.isEmpty()
                        && general.get(0).index() < values.get(0).index()
                ? -1
                : 1;
        return statuses.stream()
                .filter(status -> general.contains(status)
                        ? alone || (general.size() > 1 && status.index() == column.index() + side)
                        : STATUS_WORD
                                .matcher(Heading.fold(status.name()))
                                .replaceFirst("")
                                .equals(name))
                .toList();
    }

    /** Those that do not say of which column they speak. */
    public List<TableColumn> general() {
        return statuses.stream()
                .filter(column -> ColumnNames.isStatus(column.name().replaceFirst("\\W*\\d+$", "")))
                .toList();
    }
}
