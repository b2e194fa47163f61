package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.columns.Heading;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one column holds of a time that is spread over several. */
enum TimePart {
    YEAR("year", "year|yyyy|yy|yr|jahr|jaar|annee|anno|ano|ar|rok"),
    MONTH("month", "month|mm|mo|mon|monat|maand|mois|mese|mes|manad"),
    DAY("day", "day|dd|dy|dayofmonth|tag|dag|jour|giorno|dia"),
    DAY_OF_YEAR("day of the year", "doy|dayofyear|yday|jday|julianday|julian|jd"),
    /** A whole date, as text or as a serial day. */
    DATE("date", null),
    HOUR("hour", "hours?|hh|hr|h|hourofday|hourending|he|decimal(hour|time)|stunde|std|uur|timme"),
    MINUTE("minute", "minutes?|min|mi|mn|mm|minuten?|minuut|minuto"),
    SECOND("second", "seconds?|secs?|ss|sek|sekunden?|seconde"),
    HOUR_AND_MINUTE("hour and minute", "hhmm|hourmin(ute)?|hrmin|hrmn"),
    HOUR_MINUTE_AND_SECOND("hour, minute and second", "hhmmss"),
    DAY_FRACTION("fraction of the day", "(day)?frac(tion)?(ofday)?"),
    /** A time of day as text, such as 9:30 PM. */
    CLOCK("time of day", null);

    /** Campbell's Edlog adds RTM to the names of its time columns. */
    private static final String SUFFIX = "(rtm|utc|gmt|local|lst)?";

    final String words;
    private final @Nullable Pattern names;

    TimePart(String words, @Nullable String names) {
        this.words = words;
        this.names = names == null ? null : Pattern.compile("(" + names + ")" + SUFFIX);
    }

    boolean isNamedBy(String heading) {
        return names != null
                && names.matcher(Heading.fold(heading.replaceFirst("(?s)(?<=.)[(\\[,].*", "")))
                        .matches();
    }

    /** What a cell adds to the time of day, in milliseconds; NaN if it cannot be this part. */
    double millis(String cell) {
        double value = TableBody.number(cell);
        double valid = value >= 0 ? value : Double.NaN;
        return switch (this) {
            case HOUR -> valid * 3_600_000;
            case MINUTE -> valid < 60 ? valid * 60_000 : Double.NaN;
            case SECOND -> valid <= 60 ? valid * 1000 : Double.NaN;
            case HOUR_AND_MINUTE ->
                sexagesimal(cell.matches("\\d\\d?[.,]\\d\\d") ? Math.rint(valid * 100) * 100 : valid * 100);
            case HOUR_MINUTE_AND_SECOND -> sexagesimal(valid);
            case DAY_FRACTION -> wholeSeconds(cell, valid);
            case YEAR, MONTH, DAY, DAY_OF_YEAR, DATE, CLOCK -> 0;
        };
    }

    private static double sexagesimal(double hhmmss) {
        double minute = Math.floor(hhmmss / 100) % 100;
        double second = hhmmss % 100;
        return minute < 60 && second < 60
                ? ((Math.floor(hhmmss / 10_000) * 60 + minute) * 60 + second) * 1000
                : Double.NaN;
    }

    /** A fraction is rounded as a serial date is: to the minute or second that lies within its last digit. */
    private static double wholeSeconds(String cell, double fraction) {
        int decimals =
                cell.replaceFirst("^[^.,]*[.,]?", "").replaceFirst("[eE].*", "").length();
        return fraction <= 1
                ? TimeParser.serialMillis(fraction, 0.5 * Math.pow(10, -decimals)) - TimeParser.serialMillis(0, 0)
                : Double.NaN;
    }

    /** A time of day up to 24:00 as text, which is no time if the milliseconds are none. */
    static String clock(double millis) {
        if (!(millis >= 0 && millis <= ParsedTime.DAY)) {
            return "?";
        }
        long whole = Math.round(millis);
        return whole == ParsedTime.DAY
                ? "24:00:00"
                : ParsedTime.toLocal(whole).format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
}
