package io.wallflux.formats.value;

import io.wallflux.formats.text.MessageText;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as written, before the file's decimal mark is known. {@code 1,234} has two values, {@code 12,5} only one.
 *
 * @param withPoint the value if the decimal mark is a point; NaN if it cannot be
 * @param withComma the value if it is a comma
 * @param unit the unit written after the number
 */
public record ParsedNumber(
        double withPoint, double withComma, @Nullable Unit unit) {
    /** Ends a number that a workbook stored as one: an exponent shows that its point is decimal, whatever the locale. */
    public static final String EXACT = "E0";

    private static final int MAX_LENGTH = 64; // Bounds the patterns' work; a double needs 24.
    private static final Pattern FORMATTED = Pattern.compile(
            "(?:'|=\"?)?([(+-]?) *+([\\d.,](?:[\\d.,']| (?=\\d))*+)([eE][+-]?\\d{1,3})?([)-]?)\"? ?([^\\d{][^{]*?)? ?(?:\\{[^{}]*}(?: ?@ ?\\w+)?)?");
    private static final Pattern MISSING = Pattern.compile(
            "[+-]?(nan|inf|infinity|∞|over|overrange|underrange|overload|ovld|burnout)|-?1\\.#\\w+|n/?a|n\\.a\\.|null|none|nil"
                    + "|notyetset|referror|error|err|m|missing|unknown|unavailable|undefined|no ?data|bad|open|#[\\w/.]+[!?]?|[-*#+?_–—]+|\\.");
    private static final Set<Double> SENTINELS =
            Set.of(6999.0, 7999.0, 9999.0, 9999.9, 9999.99, 99_999.0, 99_999.9, 999_999.0, 999.9, 999.99, 888.88);

    /** The number in a cell; null if there is none. Niagara's status may follow it, as in <code>5 {ok} @ 8</code>. */
    public static @Nullable ParsedNumber parse(String cell) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
            return null;
        }
        boolean negative = cell.charAt(0) == '-';
        ParsedNumber plain = of(negative ? cell.substring(1) : cell, "", negative, null);
        return plain != null ? plain : parseFormatted(cell);
    }

    /** Whether a logger or a spreadsheet writes this word in place of a value. */
    public static boolean isMissing(String cell) {
        return cell.length() <= MAX_LENGTH
                && MISSING.matcher(cell.toLowerCase(Locale.ROOT)).matches();
    }

    /** Whether this is a logger's code for no value, such as Campbell's ±7999 or SCPI's 9.9e37. */
    public static boolean isSentinel(double value) {
        double size = Math.abs(value);
        return size > 888 && (SENTINELS.contains(size) || value == -999 || size == 9e9 || size > 9e36);
    }

    /** A cell as the user sees it in the file or the workbook. */
    public static String shown(String cell) {
        return MessageText.clip(cell).replaceFirst("(?<=\\d)" + EXACT + "$", "");
    }

    /** Whether the decimal mark decides between two values. */
    public boolean isAmbiguous() {
        return withPoint < withComma || withPoint > withComma;
    }

    private static @Nullable ParsedNumber parseFormatted(String cell) {
        String text = MessageText.isAscii(cell)
                ? cell
                : Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .replace('–', '-')
                        .replace('’', '\'');
        Matcher parts = FORMATTED.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String signs = parts.group(1) + parts.group(4);
        boolean negative = signs.equals("-") || signs.equals("()");
        String suffix = parts.group(5);
        Unit unit = suffix == null ? null : Unit.of(suffix);
        if ((suffix != null && unit == null) || !(negative || signs.isEmpty() || signs.equals("+"))) {
            return null;
        }
        return of(parts.group(2), parts.group(3) == null ? "" : parts.group(3), negative, unit);
    }

    private static @Nullable ParsedNumber of(String digits, String exponent, boolean negative, @Nullable Unit unit) {
        double point = value(digits, exponent, '.', ',');
        double comma = value(digits, exponent, ',', '.');
        if (Double.isNaN(point) && Double.isNaN(comma)) {
            return null;
        }
        if (!exponent.isEmpty()) {
            point = Double.isNaN(point) ? comma : point;
            comma = point;
        }
        return negative ? new ParsedNumber(-point, -comma, unit) : new ParsedNumber(point, comma, unit);
    }

    /** The value under one convention; NaN unless the groups have three digits and one decimal mark follows them. */
    private static double value(String text, String exponent, char decimal, char grouping) {
        long mantissa = 0;
        int digits = 0;
        double divisor = 1;
        int run = 0;
        boolean grouped = false;
        boolean fraction = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                mantissa = 10 * mantissa + c - '0';
                digits++;
                divisor *= fraction ? 10 : 1;
                run++;
            } else if (fraction || (grouped && run != 3)) {
                return Double.NaN;
            } else if (c == decimal) {

                fraction = true;
            } else if ((c == grouping || c == ' ' || c == '\'')
                    && run >= 1
                    && run <= 3
                    && text.charAt(0) != '0'
                    && exponent.isEmpty()) {
                grouped = true;
                run = 0;
            } else {
                return Double.NaN;
            }
        }
        if (run == 0 || (grouped && !fraction && run != 3)) {
            return Double.NaN;
        }
        // Both terms are exact up to 15 digits, so their quotient is correctly rounded.
        if (digits <= 15 && exponent.isEmpty()) {
            return mantissa / divisor;
        }
        String bare =
                text.replace(String.valueOf(grouping), "").replace(" ", "").replace("'", "");
        return Double.parseDouble(bare.replace(decimal, '.') + exponent);
    }
}
