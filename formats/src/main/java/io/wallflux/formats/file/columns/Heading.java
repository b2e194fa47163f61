package io.wallflux.formats.file.columns;

import io.wallflux.formats.value.Unit;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's heading, split into a name and a unit.
 *
 * @param unit the unit as written, known or not; null if there is none
 */
record Heading(String stem, @Nullable String unit) {
    private static final int MAX_LENGTH = 200; // Bounds the patterns' work; real headings are shorter.
    private static final Pattern SERIAL_NUMBERS = Pattern.compile("\\((?:LGR|SEN) S/N.*?(?:LBL: *([^)]*))?\\)");
    private static final Pattern AVERAGE = Pattern.compile("(?i)[ _](avg|mean|smp)$");
    private static final Pattern BRACKETS = Pattern.compile("\\[([^]]*)]|\\(((?:[^()]|\\([^()]*\\))*)\\)");
    private static final Pattern GLUED = Pattern.compile("(.*(?:[a-z]T|[Tt]emp))([CFK])");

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
        for (int i = 1; i < name.length(); i++) {
            boolean starts = " _,/-".indexOf(name.charAt(i - 1)) >= 0 || "°℃℉".indexOf(name.charAt(i)) >= 0;
            if (starts && Unit.isUnit(name.substring(i))) {
                return new Heading(trim(name.substring(0, i)), name.substring(i).strip());
            }
        }
        Matcher glued = GLUED.matcher(name);
        return glued.matches() ? new Heading(glued.group(1), glued.group(2)) : new Heading(name, null);
    }

    /** The label that a user gave a HOBO logger's channel; empty if there is none. */
    static String label(String text) {
        Matcher serial = SERIAL_NUMBERS.matcher(text.substring(0, Math.min(text.length(), MAX_LENGTH)));
        return serial.find() && serial.group(1) != null ? serial.group(1).strip() : "";
    }

    /** The letters and digits of a name, in lower case and without accents. */
    static String fold(String text) {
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
