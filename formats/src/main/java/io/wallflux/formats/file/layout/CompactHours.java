package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.time.TimeParser;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times written as YYYYMMDDHH. One alone could be seconds since 1970, but not a whole column of them. */
final class CompactHours {
    private static final Pattern FORM = Pattern.compile("((?:19|20)\\d{6})[ T_-]?(\\d\\d)(:\\d\\d)?");

    private CompactHours() {}

    static @Nullable TableLayout find(TableBody body) throws IOException {
        int column = body.first(i ->
                body.nearlyAll(i, cell -> FORM.matcher(cell).matches() && TimeParser.parse(expanded(cell)) != null));
        return column < 0
                ? null
                : TableLayout.of(body.rewritten(() -> row -> rewrite(row, column)), List.of(column), "");
    }

    static TableRow rewrite(TableRow row, int column) {
        return row.with(column, expanded(row.cell(column)));
    }

    private static String expanded(String cell) {
        Matcher parts = FORM.matcher(cell);
        return parts.matches()
                ? parts.group(1) + " " + parts.group(2) + Objects.requireNonNullElse(parts.group(3), ":00")
                : cell;
    }
}
