package io.wallflux.formats.file.columns;

import io.wallflux.formats.value.Unit;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column's heading, split into a name and a unit.
 *
 * @param unit the unit as written, known or not; null if there is none
 */
public record Heading(String stem, @Nullable String unit) {
    private static final int MAX_LENGTH = 200; // Bounds the patterns' work; real headings are shorter.
    private static final Pattern SERIAL_NUMBERS = Pattern.compile("\\((?:LGR|SEN) S/N.*?(?:LBL: *([^)]*))?\\)");
    private static final Pattern AVERAGE = Pattern.compile("(?i)[ _](avg|mean|smp)$");
    private static final Pattern BRACKETS = Pattern.compile("\\[([^]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\)");

    /** A unit with nothing between it and the name: AirTC, TempF, and weather stations' tmpf, tempinf and windspeedmph. */
    private static final List<Pattern> GLUED = List.of(
            Pattern.compile("(.*[a-z]T)([CFK])"),
            Pattern.compile("(?i)(.*(?:te?mp(?:erature)?(?:in|out)?|dwp|dewp(?:oin)?t))([cfk])"),
            Pattern.compile("(.*temp\\d+)([cf])"),
            Pattern.compile("(?i)(.*(?:wind|speed|spd|gust))(mph|kph|kmh|kts|knots)"));

    /** Names in airports' reports whose unit is part of their definition. */
    private static final Map<String, String> IMPLIED = Map.of("sknt", "knots", "sped", "mph");

    private static final Pattern TENTHS = Pattern.compile("[ (\\[]((?:0[.,]0*1|1/10+) ?([^\\d)\\]][^)\\]]*))[)\\]]?$");
    private static final Pattern DEGREES = Pattern.compile("[°º] ?\\p{L}+|[℃℉]");
    private static final Pattern LAST_BRACKETS = Pattern.compile("(?s).*[(\\[](\\p{L}{1,5})[)\\]]");
    private static final Pattern LABEL = Pattern.compile(
            "(?i)[a-z]|in|out|int|ext|si|se|so|air|wall|room|north|south|east|west|[ns][ew]|top|mid|low|high|up|down|left|right"
                    + "|avg|mean|min|max|ref|cal|corr|old|new|inner|outer|innen|wand|luft|surf|plate|tc|rtd|ntc");

    static Heading of(String text) {
        String name = SERIAL_NUMBERS
                .matcher(text.substring(0, Math.min(text.length(), MAX_LENGTH)))
                .replaceAll("")
                .strip();
        name = AVERAGE.matcher(name).replaceFirst("");
        for (Matcher brackets = BRACKETS.matcher(name); brackets.find(); ) {
            String inner = brackets.group(brackets.group(1) != null ? 1 : 2);
            if (Unit.isUnit(inner)) {
                return new Heading(
                        trim(name.substring(0, brackets.start()) + name.substring(brackets.end())), inner.strip());
            }
        }
        Matcher tenths = TENTHS.matcher(name);
        if (tenths.find() && Unit.isUnit(tenths.group(2))) {
            return new Heading(trim(name.substring(0, tenths.start())), tenths.group(1));
        }
        for (int i = 1; i < name.length(); i++) {
            boolean starts = " _,/-".indexOf(name.charAt(i - 1)) >= 0 || "°℃℉".indexOf(name.charAt(i)) >= 0;
            if (starts && Unit.isUnit(name.substring(i))) {
                return new Heading(trim(name.substring(0, i)), name.substring(i).strip());
            }
        }
        for (Pattern pattern : GLUED) {
            Matcher glued = pattern.matcher(name);
            if (glued.matches()) {
                return new Heading(glued.group(1), glued.group(2));
            }
        }
        return new Heading(name, IMPLIED.get(name.toLowerCase(Locale.ROOT)));
    }

    /**
     * What is written like a unit in a heading that {@link #of} finds none in: a known one among other words, or else
     * the text as it stands; null if there is nothing such.
     *
     * @param besideUnits whether other headings end with a unit in brackets, so that a short word there is one too
     */
    static @Nullable String strayUnit(String text, boolean besideUnits) {
        String name = SERIAL_NUMBERS
                .matcher(text.substring(0, Math.min(text.length(), MAX_LENGTH)))
                .replaceAll("")
                .strip();
        for (Matcher brackets = BRACKETS.matcher(name); brackets.find(); ) {
            String inner = brackets.group(brackets.group(1) != null ? 1 : 2).strip();
            String known = Stream.of(inner.split("[ ,;]+", -1))
                    .filter(word -> word.length() > 1 && Unit.of(word) != null && !word.matches("[a-z]+"))
                    .findFirst()
                    .orElse(null);
            if (known != null || Unit.looksLikeUnit(inner)) {
                return known != null && Unit.withoutFactor(inner).equals(inner) ? known : inner;
            }
        }
        Matcher degrees = DEGREES.matcher(name);
        if (degrees.find() && !name.matches("(?s).*\\b[Nn][°º].*")) {
            return Unit.withoutFactor(name).equals(name) ? degrees.group() : name;
        }
        Matcher last = LAST_BRACKETS.matcher(name);
        return besideUnits && last.matches() && !LABEL.matcher(last.group(1)).matches() ? last.group(1) : null;
    }

    /** The label that a user gave a HOBO logger's channel; empty if there is none. */
    static String label(String text) {
        Matcher serial = SERIAL_NUMBERS.matcher(text.substring(0, Math.min(text.length(), MAX_LENGTH)));
        return serial.find() && serial.group(1) != null ? serial.group(1).strip() : "";
    }

    /** The letters and digits of a name, in lower case and without accents. */
    public static String fold(String text) {
        String start = text.substring(0, Math.min(text.length(), MAX_LENGTH));
        String letters = Normalizer.normalize(start, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss");
        return letters.codePoints()
                .filter(Character::isLetterOrDigit)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    private static String trim(String stem) {
        return stem.replaceFirst("[ _,/-]+$", "").strip();
    }
}
