package io.wallflux.runtime.http;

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
public final class Csv {
    public static final String MEDIA_TYPE = "text/csv; charset=utf-8";

    /** The signs that start a formula, also in their full-width forms, and after blanks that a spreadsheet trims. */
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}\\p{C}]*[=+@＝＋＠－-]|[\\t\\r\\n]");

    private Csv() {}

    /** A download, written as it is sent. */
    public static Response file(String name, List<String> header, Stream<List<@Nullable Object>> rows) {
        StreamingOutput body = bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            out.write(String.join(",", header) + "\r\n");
            for (Iterator<List<@Nullable Object>> each = rows.iterator(); each.hasNext(); ) {
                out.write(line(each.next()));
            }
            out.flush();
        };
        return Response.ok(body, MEDIA_TYPE)
                .header("Content-Disposition", disposition(name))
                .build();
    }

    /** The Content-Disposition that has a reply saved under a name. */
    public static String disposition(String name) {
        return "attachment; filename=\"" + name.replaceAll("[^\\w.-]", "_") + "\"";
    }

    public static String line(List<@Nullable Object> cells) {
        StringJoiner line = new StringJoiner(",", "", "\r\n");
        cells.forEach(value -> line.add(cell(value)));
        return line.toString();
    }

    /** Text is always quoted, since some spreadsheets also split at semicolons. A number reads back to the bit. Null and NaN are empty. */
    public static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return (FORMULA.matcher(text).lookingAt() ? "\"'" : "\"") + text.replace("\"", "\"\"") + "\"";
        }
        if (value instanceof Double number) {
            if (number.equals(-0.0)) {
                return "-0";
            }
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : "";
        }
        return value == null ? "" : value.toString();
    }
}
