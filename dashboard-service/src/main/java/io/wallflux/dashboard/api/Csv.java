package io.wallflux.dashboard.api;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** CSV in which text stays text in a spreadsheet, and numbers, negative ones too, stay numbers. */
final class Csv {
    static final String MEDIA_TYPE = "text/csv; charset=utf-8";

    /** The signs that start a formula, also in their full-width forms, and after blanks that a spreadsheet trims. */
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}\\p{C}]*[=+@＝＋＠－-]|[\\t\\r\\n]");

    private Csv() {}

    /** A download, written as it is sent. */
    static Response file(String name, List<String> header, Stream<List<@Nullable Object>> rows) {
        StreamingOutput body = bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            out.write(String.join(",", header) + "\r\n");
            for (Iterator<List<@Nullable Object>> each = rows.iterator(); each.hasNext(); ) {
                StringJoiner line = new StringJoiner(",", "", "\r\n");
                each.next().forEach(value -> line.add(cell(value)));
                out.write(line.toString());
            }
            out.flush();
        };
        return Response.ok(body, MEDIA_TYPE)
                .header("Content-Disposition", "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"")
                .build();
    }

    /** Text is always quoted, since some spreadsheets also split at semicolons. Null and NaN are empty. */
    static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return (FORMULA.matcher(text).lookingAt() ? "\"'" : "\"") + text.replace("\"", "\"\"") + "\"";
        }
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : "";
        }
        return value == null ? "" : value.toString();
    }
}
