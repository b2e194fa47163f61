package io.wallflux.formats.file.clock;

import static io.wallflux.formats.time.DateOrder.DMY;
import static io.wallflux.formats.time.DateOrder.MDY;
import static io.wallflux.formats.time.DateOrder.YMD;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Finds the order of day, month and year from all of a file's dates. The evidence is a date that is valid in one order
 * only (13/04), or rows that cross midnight in one order and jump by a month or a year in the others.
 */
public final class DateOrderDetector {
    /** A judgement: longer than a logger's interval, and far from the month that a wrong order adds. */
    private static final long MAX_NIGHT_STEP = 6 * 3_600_000;

    private static final List<DateOrder> ORDERS = List.of(DateOrder.values());

    private final long[] valid = new long[3];
    private final long[] midnights = new long[3];
    private final long[] previous = {ParsedTime.INVALID, ParsedTime.INVALID, ParsedTime.INVALID};
    private long dayFirstOnly;
    private long monthFirstOnly;
    private String dayFirstExample = "";
    private String monthFirstExample = "";
    private String example = "";
    private boolean dayAndMonthDiffer;
    private boolean shortYears;
    private boolean wasCertain;
    private int formChangeLine;

    public void observe(ParsedTime parsed, String text, int line) {
        boolean certain = parsed.form() == ParsedTime.DateForm.CERTAIN || parsed.isCount();
        long nearest = Long.MAX_VALUE;
        for (DateOrder order : ORDERS) {
            int i = order.ordinal();
            long time = parsed.local(order);
            if (time != ParsedTime.INVALID) {
                if (previous[i] != ParsedTime.INVALID) {
                    long step = Math.abs(time - previous[i]);
                    nearest = Math.min(nearest, step);
                    midnights[i] +=
                            time / ParsedTime.DAY != previous[i] / ParsedTime.DAY && step <= MAX_NIGHT_STEP ? 1 : 0;
                }
                valid[i]++;
                previous[i] = time;
            }
        }
        // Swapping day and month moves a date by 27 days or more; 20 leaves room for the step between rows.
        if (certain != wasCertain && nearest != Long.MAX_VALUE && nearest > 20 * ParsedTime.DAY) {
            formChangeLine = line;
        }
        wasCertain = certain;
        if (!certain) {
            observeAmbiguous(parsed, text, line);
        }
    }

    private void observeAmbiguous(ParsedTime parsed, String text, int line) {
        long dayFirst = parsed.local(DMY);
        long monthFirst = parsed.local(MDY);
        shortYears |= parsed.form() != ParsedTime.DateForm.YEAR_LAST;
        if (example.isEmpty() || (!dayAndMonthDiffer && dayFirst != monthFirst)) {
            example = MessageText.quote(text) + " on line " + line;
            dayAndMonthDiffer = dayFirst != monthFirst;
        }
        if (monthFirst == ParsedTime.INVALID && dayFirst != ParsedTime.INVALID && dayFirstOnly++ == 0) {
            dayFirstExample = MessageText.quote(text) + " on line " + line;
        }
        if (dayFirst == ParsedTime.INVALID && monthFirst != ParsedTime.INVALID && monthFirstOnly++ == 0) {
            monthFirstExample = MessageText.quote(text) + " on line " + line;
        }
    }

    /** Decides, once every date has been observed. */
    public DateOrder decide(ReadLog log) {
        if (example.isEmpty()) {
            return YMD;
        }
        if (formChangeLine > 0) {
            throw ask(
                    "The dates change their form at line " + formChangeLine + " and leap by weeks there, as when a"
                            + " spreadsheet has swapped day and month in some rows. Export the file again, or if the dates are right",
                    List.of(DMY, MDY));
        }
        long most = Arrays.stream(valid).max().orElseThrow();
        boolean yearFirst = shortYears && valid[YMD.ordinal()] == most;
        // More than 1 % of the dates on each side is too many for damaged rows.
        if (!yearFirst && Math.min(dayFirstOnly, monthFirstOnly) * 100 > most) {
            throw ask(
                    "The dates mix two orders: " + dayFirstExample + " has the day first, " + monthFirstExample
                            + " the month. Split the file, or to read one kind",
                    List.of(DMY, MDY));
        }
        // An order may fail on two dates (2 % at most), which are then taken to be damaged.
        List<DateOrder> candidates = Stream.of(DMY, MDY, YMD)
                .filter(order ->
                        valid[order.ordinal()] >= most - Math.min(2, most / 50) && (order != MDY || dayAndMonthDiffer))
                .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        long mostMidnights = candidates.stream()
                .mapToLong(order -> midnights[order.ordinal()])
                .max()
                .orElseThrow();
        candidates = candidates.stream()
                .filter(order -> midnights[order.ordinal()] == mostMidnights)
                .toList();
        String reason = "the rows then run on through midnight";
        if (candidates.size() > 1
                && candidates.stream().filter(order -> order != YMD).count() == 1) {
            candidates = candidates.subList(0, 1);
            reason = "a short year usually stands last";
        }
        if (candidates.size() > 1) {
            throw ask(
                    "The date " + example
                            + " may have the day or the month first, and no other date tells. To settle it",
                    candidates);
        }
        DateOrder order = candidates.get(0);
        String words = switch (order) {
            case DMY -> "day, month, year";
            case MDY -> "month, day, year";
            case YMD -> "year, month, day";
        };
        log.assume("Dates were read as " + words + ", because " + reason + ". If not, give --date-order.");
        return order;
    }

    private static UnreadableFileException ask(String cause, List<DateOrder> orders) {
        List<String> flags = orders.stream()
                .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                .toList();
        return new UnreadableFileException(cause + " give " + String.join(" or ", flags), ReadOption.DATE_ORDER);
    }
}
