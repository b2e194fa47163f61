package io.wallflux.formats.time;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names of months and weekdays, in lower case. */
final class CalendarNames {
    private static final Map<String, Integer> ENGLISH = english();

    private CalendarNames() {}

    /** A month's number; 0 if the word is no month, or names different months in different languages. */
    static int month(String word) {
        Integer month = ENGLISH.get(word);
        return month != null ? month : Translations.MONTHS.getOrDefault(word, 0);
    }

    static boolean isWeekday(String word) {
        return Translations.WEEKDAYS.contains(word);
    }

    private static Map<String, Integer> english() {
        Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3));
        for (Month month : Month.values()) {
            String name = month.name().toLowerCase(Locale.ROOT);
            months.put(name, month.getValue());
            months.put(name.substring(0, 3), month.getValue());
        }
        return months;
    }

    /** Loaded on first use, because locale data are slow to load. */
    private static final class Translations {
        static final Map<String, Integer> MONTHS = new HashMap<>();
        static final Set<String> WEEKDAYS = new HashSet<>();

        static {
            for (String language :
                    List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "hr")) {
                Locale locale = Locale.forLanguageTag(language);
                for (TextStyle style : List.of(
                        TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE)) {
                    for (Month month : Month.values()) {
                        MONTHS.merge(
                                bare(month.getDisplayName(style, locale)),
                                month.getValue(),
                                (a, b) -> a.equals(b) ? a : 0);
                    }
                    for (DayOfWeek day : DayOfWeek.values()) {
                        WEEKDAYS.add(bare(day.getDisplayName(style, locale)));
                    }
                }
            }
        }

        private static String bare(String name) {
            return name.toLowerCase(Locale.ROOT).replace(".", "");
        }
    }
}
