package io.wallflux.formats.file;

import static io.wallflux.formats.file.DateOrder.DMY;
import static io.wallflux.formats.file.DateOrder.MDY;
import static io.wallflux.formats.file.DateOrder.YMD;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Finds the order of day, month and year from all of a file's dates. An order is shown by dates that exist in no other
 * (13/04), or by rows that run on through midnight in it and leap by a month or a year in the others.
 */
final class DateSurvey {
    private static final long LONGEST_NIGHT_STEP = 6 * 3_600_000;
    private static final List<DateOrder> ORDERS = List.of(DateOrder.values());

    private final long[] valid = new long[3];
    private final long[] midnights = new long[3];
    private final long[] previous = {Stamp.INVALID, Stamp.INVALID, Stamp.INVALID};
    private long dayFirstOnly;
    private long monthFirstOnly;
    private String dayFirstExample = "";
    private String monthFirstExample = "";
    private String example = "";
    private boolean dayAndMonthDiffer;
    private boolean shortYears;
    private boolean wasCertain;
    private int leapBetweenForms;

    void observe(Stamp stamp, String text, int line) {
        boolean certain = stamp.form() == Stamp.Form.CERTAIN || stamp.isCount();
        long nearest = Long.MAX_VALUE;
        for (DateOrder order : ORDERS) {
            int i = order.ordinal();
            long time = stamp.local(order);
            if (time != Stamp.INVALID) {
                if (previous[i] != Stamp.INVALID) {
                    long step = Math.abs(time - previous[i]);
                    nearest = Math.min(nearest, step);
                    midnights[i] += time / Stamp.DAY != previous[i] / Stamp.DAY && step <= LONGEST_NIGHT_STEP ? 1 : 0;
                }
                valid[i]++;
                previous[i] = time;
            }
        }
        if (certain != wasCertain && nearest != Long.MAX_VALUE && nearest > 20 * Stamp.DAY) {
            leapBetweenForms = line;
        }
        wasCertain = certain;
        if (!certain) {
            observeOpen(stamp, text, line);
        }
    }

    private void observeOpen(Stamp stamp, String text, int line) {
        long dayFirst = stamp.local(DMY);
        long monthFirst = stamp.local(MDY);
        shortYears |= stamp.form() != Stamp.Form.YEAR_LAST;
        if (example.isEmpty() || (!dayAndMonthDiffer && dayFirst != monthFirst)) {
            example = Wording.quote(text) + " on line " + line;
            dayAndMonthDiffer = dayFirst != monthFirst;
        }
        if (monthFirst == Stamp.INVALID && dayFirst != Stamp.INVALID && dayFirstOnly++ == 0) {
            dayFirstExample = Wording.quote(text) + " on line " + line;
        }
        if (dayFirst == Stamp.INVALID && monthFirst != Stamp.INVALID && monthFirstOnly++ == 0) {
            monthFirstExample = Wording.quote(text) + " on line " + line;
        }
    }

    /** Decides, once every date has been observed. */
    DateOrder settle(Account account) {
        if (example.isEmpty()) {
            return YMD;
        }
        if (leapBetweenForms > 0) {
            throw ask(
                    "The dates change their form at line " + leapBetweenForms + " and leap by weeks there, as when a"
                            + " spreadsheet has swapped day and month in some rows. Export the file again, or if the dates are right",
                    List.of(DMY, MDY));
        }
        long most = Arrays.stream(valid).max().orElseThrow();
        boolean yearFirst = shortYears && valid[YMD.ordinal()] == most;
        if (!yearFirst && Math.min(dayFirstOnly, monthFirstOnly) * 100 > most) {
            throw ask(
                    "The dates mix two orders: " + dayFirstExample + " has the day first, " + monthFirstExample
                            + " the month. Split the file, or to read one kind",
                    List.of(DMY, MDY));
        }
        // A damaged date or two must not decide.
        List<DateOrder> left = Stream.of(DMY, MDY, YMD)
                .filter(order ->
                        valid[order.ordinal()] >= most - Math.min(2, most / 50) && (order != MDY || dayAndMonthDiffer))
                .toList();
        if (left.size() == 1) {
            return left.get(0);
        }
        long mostMidnights = left.stream()
                .mapToLong(order -> midnights[order.ordinal()])
                .max()
                .orElseThrow();
        left = left.stream()
                .filter(order -> midnights[order.ordinal()] == mostMidnights)
                .toList();
        String reason = "the rows then run on through midnight";
        if (left.size() > 1 && left.stream().filter(order -> order != YMD).count() == 1) {
            left = left.subList(0, 1);
            reason = "a short year usually stands last";
        }
        if (left.size() > 1) {
            throw ask(
                    "The date " + example
                            + " may have the day or the month first, and no other date tells. To settle it",
                    left);
        }
        DateOrder order = left.get(0);
        String words = switch (order) {
            case DMY -> "day, month, year";
            case MDY -> "month, day, year";
            case YMD -> "year, month, day";
        };
        account.assume("Dates were read as " + words + ", because " + reason + ". If not, give --date-order.");
        return order;
    }

    private static UnreadableFileException ask(String cause, List<DateOrder> orders) {
        List<String> flags = orders.stream()
                .map(order -> "--date-order " + order.name().toLowerCase(Locale.ROOT))
                .toList();
        return new UnreadableFileException(cause + " give " + String.join(" or ", flags), ReadOption.DATE_ORDER);
    }
}
