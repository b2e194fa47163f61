package io.wallflux.report;

import io.wallflux.thermal.series.Channel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers, times and names as people read them, the same in every locale. */
final class Format {
    static final String UNKNOWN = "unknown";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM uuuu HH:mm", Locale.US).withZone(ZoneOffset.UTC);

    private Format() {}

    /** The decimal places that show this many significant digits of a value; negative for tens, hundreds and so on. */
    static int decimalsFor(double value, int digits) {
        return value == 0 || !Double.isFinite(value) ? 0 : digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    }

    static String fixed(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? UNKNOWN
                : BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString();
    }

    static String digits(double value, int digits) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        double rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
        return fixed(rounded, decimalsFor(rounded, digits));
    }

    /** At most four digits, and no zeros at the end of a fraction. */
    static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String percent(@Nullable Double fraction) {
        if (fraction == null || !Double.isFinite(fraction)) {
            return UNKNOWN;
        }
        double size = Math.abs(100 * fraction);
        if (size > 0 && size < 0.005) {
            return "under 0.01 %";
        }
        return fixed(100 * fraction, size >= 9.95 || size == 0 ? 0 : size >= 0.095 ? 1 : 2) + " %";
    }

    static String plusMinusPercent(@Nullable Double fraction) {
        String size = percent(fraction);
        return Character.isDigit(size.charAt(0)) ? "±" + size : size;
    }

    static String pValue(double p) {
        return p < 0.001 ? "< 0.001" : fixed(p, 3);
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String time(Instant time) {
        return TIME.format(time);
    }

    static String period(Instant start, Instant end) {
        return time(start) + " to " + time(end) + " UTC";
    }

    static String hours(double hours) {
        if (hours < 1.5) {
            return count(Math.round(60 * hours), "minute");
        }
        return hours < 47.5 ? count(Math.round(hours), "hour") : plain(Math.round(hours / 2.4) / 10.0) + " days";
    }

    static String step(double seconds) {
        return seconds >= 60 && seconds % 60 == 0 ? plain(seconds / 60) + " min" : plain(seconds) + " s";
    }

    /** A constant such as {@code PIECEWISE_LINEAR}, or a code such as {@code model-error}, as the start of a sentence. */
    static String name(Object code) {
        String words =
                code.toString().toLowerCase(Locale.ROOT).replace('_', ' ').replace('-', ' ');
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    static String sensor(Channel channel) {
        return switch (channel) {
            case T_INT -> "Inside surface";
            case T_EXT -> "Outside surface";
            case AIR_INT -> "Inside air";
            case AIR_EXT -> "Outside air";
            case Q_INT -> "Inside flux";
            case Q_EXT -> "Outside flux";
            case SUN -> "Sun on the horizontal";
            case SUN_ON_WALL -> "Sun on the wall";
            case SKY -> "Sky radiation";
            case WIND -> "Wind";
        };
    }

    /** Text without control characters, or those that change the direction of writing. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", " ");
    }
}
