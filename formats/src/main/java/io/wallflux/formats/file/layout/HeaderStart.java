package io.wallflux.formats.file.layout;

import io.wallflux.formats.file.columns.Heading;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.SpanEnd;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.TimeParser;
import io.wallflux.formats.time.Zones;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The start of the recording, as the details above a table state it.
 *
 * @param text as it is written
 * @param yearFirst whether a short year is known to stand first, as it does in Hioki's trigger time
 */
record HeaderStart(ParsedTime time, String text, int line, boolean yearFirst) {
    private static final Pattern DETAIL =
            Pattern.compile("(?s)[#\\s]*(\\p{L}[\\p{L} _/&()-]{0,40}?0?) ?(?:[:=\\t][\\s:=]*|(?= \\d) )(.+)");
    /** The labels that mean the zero of the times, the surest first. The time of an export or a calibration is none. */
    private static final List<Pattern> LABELS = List.of(
            Pattern.compile("trigger(date)?(time)?"),
            Pattern.compile(
                    "(log(ging)?|test|record(ing)?|measurement|acquisition|mess)?(start(ed)?|beginn?|debut)(at|on|of\\w+)?(date|datum)?(and)?(time|zeit)?|t0"),
            Pattern.compile("(date|datum)?(and)?(time|zeit|uhrzeit)?"));

    /** The start that the rows state; null if they state none. Of two alike the later counts, as it is nearer the data. */
    static @Nullable HeaderStart find(List<TableRow> rows) {
        for (Pattern label : LABELS) {
            HeaderStart found = null;
            String clock = "";
            for (TableRow row : rows) {
                Matcher detail = DETAIL.matcher(String.join("\t", row.cells()));
                if (detail.matches()
                        && label.matcher(Heading.fold(detail.group(1))).matches()) {
                    // LabVIEW writes up to 19 decimals of a second.
                    String[] values = detail.group(2)
                            .replaceAll("(:\\d\\d[.,]\\d{3})\\d+", "$1")
                            .split("\t", -1);
                    clock = values[0].contains(":") && TimeParser.isTimeOfDay(values[0]) ? values[0] : clock;
                    HeaderStart start = of(values, row.line(), label.equals(LABELS.get(0)));
                    found = start == null ? found : start;
                }
            }
            if (found != null) {
                HeaderStart joined = of(new String[] {found.text, clock}, found.line, found.yearFirst);
                return joined == null ? found : joined;
            }
        }
        return null;
    }

    private static @Nullable HeaderStart of(String[] values, int line, boolean trigger) {
        for (int count = Math.min(2, values.length); count > 0; count--) {
            String text = String.join(" ", List.of(values).subList(0, count)).strip();
            ParsedTime time = TimeParser.parse(text);
            if (time != null && !time.isCount()) {
                return new HeaderStart(
                        time, text, line, text.matches("'?\\d\\d-\\d\\d-.*") && (trigger || text.startsWith("'")));
            }
        }
        return null;
    }

    boolean hasTimeOfDay() {
        return time.millis() >= 0;
    }

    /** The start as a time. One date cannot show its order as a column of them does, so a doubt is refused. */
    SpanEnd resolve(ReadOptions options) {
        List<DateOrder> orders = yearFirst
                ? List.of(DateOrder.YMD)
                : options.dateOrder() != null
                        ? List.of(options.dateOrder())
                        : text.contains("-") ? List.of(DateOrder.values()) : List.of(DateOrder.DMY, DateOrder.MDY);
        List<Long> readings = orders.stream()
                .map(time::local)
                .filter(local -> local != ParsedTime.INVALID)
                .distinct()
                .toList();
        String subject = "The start " + MessageText.quote(text) + " on line " + line;
        if (readings.size() != 1) {
            throw new UnreadableFileException(
                    subject
                            + " leaves the order of day, month and year open. Give --date-order, or the time with --start",
                    ReadOption.DATE_ORDER);
        }
        String zone = time.zone();
        boolean own = zone != null && !(options.zone() != null && Zones.isUncertain(zone));
        ZoneOffset offset = zone != null && own ? Zones.offset(zone) : null;
        if (own && offset == null) {
            throw new UnreadableFileException(
                    subject + " is in a zone that is not known for certain. Name it with --zone", ReadOption.ZONE);
        }
        return new SpanEnd(ParsedTime.toLocal(readings.get(0)), offset);
    }
}
