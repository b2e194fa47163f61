package io.wallflux.formats.time;

import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime.DateForm;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the times in files and payloads. A text is a time only if all of it is understood. */
public final class TimeParser {
    private static final int MAX_LENGTH = 100; // Bounds the patterns' work; JavaScript's form needs 70.
    private static final String PLAIN_ISO = "0000-00-00T00:00:00";
    private static final long SERIAL_OF_1970 = 25_569;
    /** Counts in files are accepted for 1980 to 2099. A wider range would take more values for times. */
    private static final double FIRST_SECOND = 315_532_800;

    private static final double LAST_SECOND = 4_102_444_800.0;

    private static final Pattern NUMERIC_DATE =
            Pattern.compile("(\\d{4}|\\d\\d?)([-/.] ?| )(\\d\\d?)\\2(\\d{4}|\\d\\d?)(?!\\d)\\.?");
    private static final Pattern COMPACT_DATE =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?=$|[t _-]|:\\d{4}|\\d{4}(\\d\\d)?(\\D|$))");
    private static final Pattern MONTH_BETWEEN = Pattern.compile(
            "(\\d{4}|\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(?:de )?(\\p{L}{3,})\\.?[-/, ]*(?:de )?(\\d{4}|\\d\\d?)(?!\\d)\\.?");
    private static final Pattern MONTH_FIRST =
            Pattern.compile("(\\p{L}{3,})\\.?[-/ ]?(\\d\\d?)(?:st|nd|rd|th)?[-/, ]+(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern YEAR_AFTER_TIME =
            Pattern.compile("(\\p{L}{3} +\\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?: \\S+)?) (\\d{4})");
    private static final Pattern WORD = Pattern.compile("(\\p{L}{2,})\\.?,? ");
    private static final Pattern TIME = Pattern.compile(
            "[-t_ ,:]*+(?:(?:at|um|à|kl\\.?|klo) )?(?<before>[ap]m )?(?<hour>\\d\\d?)"
                    + "(?:(?<mark>[-:.h]?)(?<minute>\\d\\d)(?:(?:\\k<mark>|m)(?<second>\\d\\d)(?:[.,:](?<fraction>\\d{1,9}))?s?)?)?"
                    + " *(?:(?<after>[ap])\\.? ?m\\b\\.?|uhr|h\\b)? *"
                    + "(?<zone>(?:utc|gmt)? ?[+-]\\d\\d?(?::?\\d\\d)?|z|ut|utc|mes?z|msk|wib|[a-z]{2,4}t|[a-z]+/[\\w/-]+)?(?<tail>(?<=\\d|z)(?: [a-z]{3,5}| ?\\[.*]| \\(.*\\)))?");
    private static final String CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d(?:[.,:]\\d{1,9})?)?(?: ?[ap]\\.?m\\b\\.?)?";
    private static final String ZONE = "(?:z|(?:utc|gmt)?[+-]\\d[\\d:]*|utc|[a-z]{2,4}t)";
    private static final String THEN_DATE = "(?:,? +(?:on |- )?|[,;_-])(?<date>.+?)(?<zone> " + ZONE + ")?";
    private static final Pattern TIME_FIRST = Pattern.compile("(?<time>" + CLOCK + ")" + THEN_DATE);
    private static final Pattern TIME_AND_ZONE_FIRST =
            Pattern.compile("(?<time>" + CLOCK + " ?" + ZONE + ")" + THEN_DATE);
    /** AM and PM in Czech, German, Swedish, Finnish, Hungarian, Turkish, Greek, Ukrainian, Vietnamese and Arabic. */
    private static final String MORNING = "dop|vorm|f\\.?m|ap|de|öö|π\\.?μ|дп|sa|ص";

    private static final String AFTERNOON = "odp|nachm|e\\.?m|ip|du|ös|μ\\.?μ|пп|ch|م";
    private static final Pattern HALF_OF_DAY =
            Pattern.compile("(?<!\\p{L})(?:(" + MORNING + ")|" + AFTERNOON + ")(?!\\p{L})\\.?");
    private static final Pattern ISO = Pattern.compile(
            "(?i)(\\d{4}-\\d\\d-\\d\\d[t ](?!24)\\d\\d:\\d\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?)(?:(?<=:\\d\\d:\\d\\d)\\.)?(z|[+-][\\d:]{2,8})?");
    private static final Pattern UNPADDED = Pattern.compile("[t ]*\\d\\d?:\\d\\d?:\\d\\d?");
    private static final Pattern COUNT = Pattern.compile("\\d{1,19}([.,]\\d{1,20})?(e\\+?\\d\\d?)?");

    private TimeParser() {}

    /** The date, with or without a time of day, in a cell; null if there is none. */
    public static @Nullable ParsedTime parse(String cell) {
        if (cell.length() < 5 || cell.length() > MAX_LENGTH) {
            return null;
        }
        ParsedTime iso = plainIso(cell);
        if (iso != null) {
            return iso.isValid() ? iso : null;
        }
        String text = normalise(cell);
        ParsedTime parsed = dateFirst(text);
        if (parsed == null) {
            parsed = text.indexOf(':') < 0 ? count(text) : timeFirst(text);
        }
        return parsed != null && parsed.isValid() ? parsed : null;
    }

    private static @Nullable ParsedTime dateFirst(String text) {
        ParsedTime parsed = date(text);
        if (parsed != null) {
            return parsed;
        }
        Matcher word = WORD.matcher(text);
        ParsedTime afterWord = word.lookingAt() ? date(text.substring(word.end())) : null;
        return afterWord != null && CalendarNames.isWeekday(word.group(1)) ? afterWord : null;
    }

    private static @Nullable ParsedTime timeFirst(String text) {
        // The zone after the time is tried last, since "sat" and "oct" look like zones.
        for (Pattern pattern : List.of(TIME_FIRST, TIME_AND_ZONE_FIRST)) {
            Matcher parts = pattern.matcher(text);
            ParsedTime parsed = parts.matches()
                    ? dateFirst(parts.group("date") + " " + parts.group("time")
                            + Objects.requireNonNullElse(parts.group("zone"), ""))
                    : null;
            if (parsed != null) {
                return parsed;
            }
        }
        return null;
    }

    /** Whether a cell holds only AM or PM, in any language that is known. */
    public static boolean isHalfOfDay(String cell) {
        return cell.length() <= MAX_LENGTH && inEnglish(normalise(cell)).matches("[ap]\\.? ?m\\.?");
    }

    private static String inEnglish(String time) {
        return HALF_OF_DAY.matcher(time).replaceFirst(word -> word.group(1) != null ? "am" : "pm");
    }

    /** As {@link #parse}, but only for an ISO 8601 date and time, which needs no other rows to settle its order. */
    public static @Nullable ParsedTime parseIso(String text) {
        ParsedTime time = plainIso(text);
        if (time != null) {
            return time.isValid() ? time : null;
        }
        Matcher iso = ISO.matcher(text);
        time = iso.matches() ? parse(iso.group(1)) : null;
        return time == null ? null : time.at(time.millis(), iso.group(2));
    }

    /** The unit of a count since 1970, as its digits below a second: 0, 3, 6 or 9. Size tells it from 1974 to 5138. */
    public static int subsecondDigits(double count) {
        return count < 1e11 ? 0 : count < 1e14 ? 3 : count < 1e17 ? 6 : 9;
    }

    /** Whether a cell could be a time of day alone. */
    public static boolean isTimeOfDay(String cell) {
        ParsedTime parsed = cell.length() > MAX_LENGTH ? null : timed(DateForm.CERTAIN, 1970, 1, 1, normalise(cell));
        return parsed != null && parsed.millis() >= 0;
    }

    /**
     * A spreadsheet's serial date as a clock's milliseconds since 1970. A time that lies within the serial's rounding
     * of a whole minute or second is that minute or second.
     */
    public static long serialMillis(double serial, double roundingDays) {
        double millis = (serial - SERIAL_OF_1970) * ParsedTime.DAY;
        for (long grain : new long[] {60_000, 1000}) {
            long whole = Math.round(millis / grain) * grain;
            // Excel keeps 15 digits, so 5 ms covers its own rounding with room to spare.
            if (Math.abs(millis - whole) <= Math.max(5, roundingDays * ParsedTime.DAY)) {
                return whole;
            }
        }
        return Math.round(millis);
    }

    /** The commonest form, read without the patterns, which are slow; null for any other. */
    private static @Nullable ParsedTime plainIso(String cell) {
        int length = PLAIN_ISO.length();
        boolean utc = cell.length() == length + 1 && cell.charAt(length) == 'Z';
        if (cell.length() != length && !utc) {
            return null;
        }
        int[] fields = new int[6];
        for (int i = 0, field = 0; i < length; i++) {
            char c = cell.charAt(i);
            char expected = PLAIN_ISO.charAt(i);
            if (expected == '0' && c >= '0' && c <= '9') {
                fields[field] = 10 * fields[field] + c - '0';
            } else if (c == expected || (expected == 'T' && c == ' ')) {
                field++;
            } else {
                return null;
            }
        }
        if (fields[0] < 1900 || fields[3] > 23 || fields[4] > 59 || fields[5] > 59) {
            return null;
        }
        return new ParsedTime(
                DateForm.CERTAIN,
                fields[0],
                fields[1],
                fields[2],
                ((fields[3] * 60L + fields[4]) * 60 + fields[5]) * 1000,
                utc ? "Z" : null);
    }

    private static String normalise(String cell) {
        String text = cell.toLowerCase(Locale.ROOT);
        if (!MessageText.isAscii(text)) {
            text = Normalizer.normalize(text, Normalizer.Form.NFKC)
                    .replaceAll("[年月년월] ?", "-")
                    .replaceAll("[日일]", " ")
                    .replaceAll("(?:午前|上午|오전) ?", "am ")
                    .replaceAll("(?:午後|下午|오후) ?", "pm ")
                    .replaceAll("[時时]|分(?=\\d)", ":")
                    .replaceAll("[分秒\\p{Cf}]", "")
                    .replace('−', '-')
                    .strip();
        }
        return text.startsWith("'") ? text.substring(1) : text;
    }

    private static @Nullable ParsedTime date(String text) {
        Matcher date = NUMERIC_DATE.matcher(text);
        if (date.lookingAt()) {
            int lead = date.group(1).length();
            int last = date.group(4).length();
            if ((lead < 4 && last < 2)
                    || (lead == 4 && number(date, 1) < 1900)
                    || (last == 4 && number(date, 4) < 1900)) {
                return null;
            }
            DateForm form = lead == 4 ? DateForm.CERTAIN : last == 4 ? DateForm.YEAR_LAST : DateForm.SHORT_YEAR;
            return timed(form, number(date, 1), number(date, 3), number(date, 4), text.substring(date.end()));
        }
        if (date.usePattern(COMPACT_DATE).lookingAt()) {
            return timed(
                    DateForm.CERTAIN, number(date, 1), number(date, 2), number(date, 3), text.substring(date.end()));
        }
        if (date.usePattern(MONTH_BETWEEN).lookingAt()) {
            int month = CalendarNames.month(date.group(2));
            String rest = text.substring(date.end());
            if (date.group(3).length() == 4) {
                return timed(DateForm.CERTAIN, number(date, 3), month, number(date, 1), rest);
            }
            DateForm form = date.group(1).length() == 4 ? DateForm.CERTAIN : DateForm.MONTH_BETWEEN;
            return timed(form, number(date, 1), month, number(date, 3), rest);
        }
        if (date.usePattern(YEAR_AFTER_TIME).matches()) {
            return date(date.group(1).replaceAll(" +", " ") + " " + date.group(3) + " " + date.group(2));
        }
        if (date.usePattern(MONTH_FIRST).lookingAt()) {
            int month = CalendarNames.month(date.group(1));
            return timed(DateForm.CERTAIN, number(date, 3), month, number(date, 2), text.substring(date.end()));
        }
        return null;
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }

    private static int number(Matcher matcher, String group) {
        String digits = matcher.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static @Nullable ParsedTime timed(DateForm form, int first, int second, int third, String text) {
        if (text.isEmpty()) {
            return new ParsedTime(form, first, second, third, -1, null);
        }
        Matcher time = TIME.matcher(text);
        if (!isWhole(time) && !isWhole(time.reset(padded(inEnglish(text))))) {
            return null;
        }
        String half = time.group("after") != null ? time.group("after") : time.group("before");
        int hour = number(time, "hour");
        int minute = number(time, "minute");
        int seconds = number(time, "second");
        if ((half == null && time.group("minute") == null) || minute > 59 || seconds > 60) {
            return null;
        }
        if (half != null) {
            boolean afternoon = half.charAt(0) == 'p';
            if (hour > 12 && !afternoon) {
                return null;
            }
            hour = hour > 12 ? hour : hour % 12 + (afternoon ? 12 : 0);
        }
        String fraction = time.group("fraction");
        long millis = ((hour * 60L + minute) * 60 + seconds) * 1000
                + (fraction == null ? 0 : Integer.parseInt((fraction + "00").substring(0, 3)));
        String zone = time.group("zone") != null ? time.group("zone") : zoneInTail(time);
        return millis > ParsedTime.DAY
                ? null
                : new ParsedTime(
                        form, first, second, third, millis, zone == null ? null : zone.toUpperCase(Locale.ROOT));
    }

    /** After an offset, any name for it may follow. Without one, a word that is not understood may mean PM. */
    private static boolean isWhole(Matcher time) {
        return time.matches()
                && (time.group("zone") != null
                        || time.group("tail") == null
                        || !time.group("tail").matches(" (?!local|hrs|hours)[a-z]+"));
    }

    /** The zone in 09:30 (CET); null if there is none such. */
    private static @Nullable String zoneInTail(Matcher time) {
        String inner = Objects.requireNonNullElse(time.group("tail"), "").replaceAll("^ ?[(\\[]|[)\\]]$", "");
        return inner.matches(ZONE + "|[a-z]+/[\\w/-]+") ? inner : null;
    }

    /** Small home-made loggers write 9:5:0. */
    private static String padded(String time) {
        return UNPADDED.matcher(time).matches() ? time.replaceAll(":(?=\\d(:|$))", ":0") : time;
    }

    private static @Nullable ParsedTime count(String text) {
        if (!COUNT.matcher(text).matches()) {
            return null;
        }
        BigDecimal count = new BigDecimal(text.replace(',', '.'));
        double value = count.doubleValue();
        if (isInRange((value - SERIAL_OF_1970) * 86_400)) {
            return new ParsedTime(
                    DateForm.SERIAL, 0, 0, 0, serialMillis(value, 0.5 * Math.pow(10, -count.scale())), null);
        }
        int digits = subsecondDigits(value);
        if (!isInRange(value / Math.pow(10, digits))) {
            return null;
        }
        long millis =
                count.movePointLeft(digits - 3).setScale(0, RoundingMode.DOWN).longValue();
        return new ParsedTime(DateForm.EPOCH, 0, 0, 0, millis, "Z");
    }

    private static boolean isInRange(double secondsSince1970) {
        return secondsSince1970 >= FIRST_SECOND && secondsSince1970 < LAST_SECOND;
    }
}
