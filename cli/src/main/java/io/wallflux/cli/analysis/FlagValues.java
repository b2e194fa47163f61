package io.wallflux.cli.analysis;

import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Site;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the values of flags. A flag that was not given stays null, and a refusal names the flag and what it takes. */
final class FlagValues {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,7}) ?(s|m|min|h|d)");

    /** A pane of glass holds several times this, in J/m²K, and the heaviest wall about this in kJ/m²K. */
    private static final double LIGHTEST = 1000;

    private FlagValues() {}

    static IllegalArgumentException refusal(String flag, String wanted, String text) {
        return new IllegalArgumentException(flag + " takes " + wanted + ", not '" + text + "'");
    }

    static @Nullable Double number(String flag, @Nullable String text) {
        return text == null ? null : number(flag, "a number with a decimal point", text, text);
    }

    private static double number(String flag, String wanted, String part, String whole) {
        if (!NUMBER.matcher(part.strip()).matches()) {
            throw refusal(flag, wanted, whole);
        }
        return Double.parseDouble(part);
    }

    /** Such as {@code 5%} or {@code 0.05}. */
    static @Nullable Double fraction(String flag, @Nullable String text) {
        if (text == null) {
            return null;
        }
        String wanted = "a percentage up to 50%, such as 5%, or a fraction, such as 0.05";
        double value = text.endsWith("%")
                ? number(flag, wanted, text.substring(0, text.length() - 1), text) / 100
                : number(flag, wanted, text, text);
        if (value < 0 || value > 0.5) {
            throw refusal(flag, wanted, text);
        }
        return value;
    }

    /** Two numbers with a colon between them. */
    static double[] pair(String flag, String wanted, String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 2) {
            throw refusal(flag, wanted, text);
        }
        return new double[] {number(flag, wanted, parts[0], text), number(flag, wanted, parts[1], text)};
    }

    static @Nullable Site site(@Nullable String text) {
        if (text == null) {
            return null;
        }
        String wanted = "degrees north and east, such as 52.3,4.77";
        String[] parts = text.split(",", -1);
        if (parts.length != 2) {
            throw refusal("--site", wanted, text);
        }
        return new Site(number("--site", wanted, parts[0], text), number("--site", wanted, parts[1], text));
    }

    static Duration duration(String flag, String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            throw refusal(flag, "a whole number and a unit, such as 30s, 5m or 1h", text);
        }
        long seconds = switch (parts.group(2)) {
            case "s" -> 1;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 60;
        };
        return Duration.ofSeconds(seconds * Long.parseLong(parts.group(1)));
    }

    static List<Layer> layers(String text) {
        List<Layer> layers = Arrays.stream(text.split(",", -1))
                .map(layer -> pair(
                        "--build", "each layer's R:C from inside to outside, such as 0.03:20000,0.31:320000", layer))
                .map(layer -> new Layer(layer[0], layer[1]))
                .toList();
        double resistance = layers.stream().mapToDouble(Layer::r).sum();
        double capacity = layers.stream().mapToDouble(Layer::c).sum();
        requireJoules("--build", capacity);
        if (resistance < 0.002 || resistance > 30 || capacity > 3e6) {
            throw refusal("--build", "layers with R from 0.002 to 30 m2K/W and C up to 3000000 J/m2K in all", text);
        }
        return layers;
    }

    /** Results show C in kJ/m²K, so users may give it so. */
    static void requireJoules(String flag, double capacity) {
        if (capacity < LIGHTEST) {
            throw new IllegalArgumentException(
                    flag + " takes C in J/m2K, not kJ/m2K: a brick wall has about 320000, and none has under 1000");
        }
    }

    /** Values given as {@code NAME=VALUE}, each name at most once. */
    static Map<String, String> byName(String flag, List<String> texts, List<String> names) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String text : texts) {
            String[] parts = text.split("=", 2);
            String name = parts[0].strip().toLowerCase(Locale.ROOT);
            if (parts.length != 2 || !names.contains(name)) {
                throw refusal(flag, "NAME=VALUE, where NAME is one of " + String.join(", ", names), text);
            }
            if (values.put(name, parts[1].strip()) != null) {
                throw new IllegalArgumentException(flag + " is given twice for " + name);
            }
        }
        return values;
    }

    static <E extends Enum<E>> @Nullable E choice(String flag, @Nullable String text, Class<E> type) {
        if (text == null) {
            return null;
        }
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> key(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> refusal(
                        flag,
                        "one of " + choices.stream().map(FlagValues::key).collect(Collectors.joining(", ")),
                        text));
    }

    static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
