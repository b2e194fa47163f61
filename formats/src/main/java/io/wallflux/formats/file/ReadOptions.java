package io.wallflux.formats.file;

import static java.util.stream.Collectors.joining;

import io.wallflux.thermal.series.Channel;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checked values of the {@link ReadOption}s. Commands and routes both make them from text, with {@link #parse}. */
public final class ReadOptions {
    /** The columns other than channels that {@code map} can name. */
    static final List<String> ROLES = List.of("time", "date", "point", "value");

    public static final ReadOptions NONE = parse(Map.of());

    final Map<Channel, String> columns = new EnumMap<>(Channel.class);
    final Map<String, String> roles = new HashMap<>();
    final Map<Channel, Unit> units;
    final Map<Channel, Double> sensitivities;
    final Map<Channel, Double> scales;
    final Map<Channel, Double> offsets;
    final Map<Channel, Double> signs;
    final @Nullable ZoneId zone;
    final @Nullable Bound from;
    final @Nullable Bound to;
    final @Nullable DateOrder dateOrder;
    final @Nullable Character decimal;
    final @Nullable Character delimiter;
    final @Nullable Charset encoding;
    final @Nullable String sheet;
    final boolean lastRepeatStands;

    private ReadOptions(Map<ReadOption, List<String>> given) {
        given.getOrDefault(ReadOption.MAP, List.of()).forEach(this::map);
        units = byChannel(given, ReadOption.UNIT, ReadOptions::unit);
        sensitivities = byChannel(given, ReadOption.SENSITIVITY, text -> number(ReadOption.SENSITIVITY, text));
        scales = byChannel(given, ReadOption.SCALE, text -> number(ReadOption.SCALE, text));
        offsets = byChannel(given, ReadOption.OFFSET, text -> number(ReadOption.OFFSET, text));
        signs = byChannel(given, ReadOption.SIGN, ReadOptions::sign);
        zone = single(given, ReadOption.ZONE, ReadOptions::zone);
        from = single(given, ReadOption.FROM, text -> Bound.parse(ReadOption.FROM, text));
        to = single(given, ReadOption.TO, text -> Bound.parse(ReadOption.TO, text));
        dateOrder = choice(given, ReadOption.DATE_ORDER, List.of(DateOrder.values()));
        decimal = choice(given, ReadOption.DECIMAL, List.of('.', ','));
        delimiter = choice(given, ReadOption.DELIMITER, List.of(',', ';', '\t', '|', ' '));
        encoding = single(given, ReadOption.ENCODING, ReadOptions::encoding);
        sheet = single(given, ReadOption.SHEET, text -> text);
        lastRepeatStands = choice(given, ReadOption.REPEATS, List.of("last")) != null;
    }

    /**
     * Reads options from their text form, such as {@code {"map": ["air_int=T11"], "zone": ["Europe/Zagreb"]}}. An empty
     * value counts as not given.
     *
     * @param values by {@link ReadOption#key}
     * @throws UnreadableFileException if a key is unknown or a value is wrong
     */
    public static ReadOptions parse(Map<String, ? extends List<String>> values) {
        Map<ReadOption, List<String>> given = new EnumMap<>(ReadOption.class);
        values.forEach((key, texts) -> given.put(
                option(key),
                texts.stream()
                        .map(String::strip)
                        .filter(text -> !text.isEmpty())
                        .toList()));
        ReadOptions options = new ReadOptions(given);
        options.check();
        return options;
    }

    private void check() {
        units.forEach((channel, unit) -> {
            if (!unit.suits(channel)) {
                String wanted = channel.isFlux() ? "W/m2, Btu/h.ft2, V, mV or uV" : "C, F or K";
                throw invalid(ReadOption.UNIT, unit.symbol(), wanted + " for " + channel.key());
            }
        });
        sensitivities.forEach((channel, sensitivity) -> {
            if (!channel.isFlux() || sensitivity <= 0) {
                throw invalid(ReadOption.SENSITIVITY, channel.key() + "=" + sensitivity, "a flux and a number above 0");
            }
        });
        if (scales.containsValue(0.0)) {
            throw invalid(ReadOption.SCALE, "0", "a factor other than 0");
        }
        ZoneId clock = zone == null ? ZoneOffset.UTC : zone;
        if (from != null && to != null && from.epochMillis(clock) > to.epochMillis(clock)) {
            throw new UnreadableFileException("--from is after --to", ReadOption.FROM);
        }
    }

    static UnreadableFileException invalid(ReadOption option, String text, String wanted) {
        return new UnreadableFileException(
                "--" + option.key() + " takes " + wanted + ", not " + Wording.quote(text), option);
    }

    private static ReadOption option(String key) {
        return Arrays.stream(ReadOption.values())
                .filter(option -> option.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new UnreadableFileException(
                        "There is no option " + Wording.quote(key) + " for reading files. There are: "
                                + Arrays.stream(ReadOption.values())
                                        .map(ReadOption::key)
                                        .collect(joining(", "))));
    }

    private void map(String text) {
        String[] pair = pair(ReadOption.MAP, text);
        String earlier = ROLES.contains(pair[0])
                ? roles.put(pair[0], pair[1])
                : columns.put(channel(ReadOption.MAP, pair[0]), pair[1]);
        if (earlier != null && !earlier.equals(pair[1])) {
            throw twice(ReadOption.MAP, " for " + pair[0]);
        }
    }

    private static String[] pair(ReadOption option, String text) {
        int equals = text.indexOf('=');
        if (equals < 1 || text.substring(equals + 1).isBlank()) {
            throw invalid(option, text, option.label());
        }
        String key = text.substring(0, equals).strip().toLowerCase(Locale.ROOT);
        return new String[] {key, text.substring(equals + 1).strip()};
    }

    private static Channel channel(ReadOption option, String key) {
        String keys = Arrays.stream(Channel.values()).map(Channel::key).collect(joining(", "));
        return Channel.ofKey(key).orElseThrow(() -> invalid(option, key, "a channel (" + keys + ") before the ="));
    }

    private static UnreadableFileException twice(ReadOption option, String subject) {
        return new UnreadableFileException("--" + option.key() + " is given twice" + subject, option);
    }

    private static <T> Map<Channel, T> byChannel(
            Map<ReadOption, List<String>> given, ReadOption option, Function<String, T> parser) {
        Map<Channel, T> values = new EnumMap<>(Channel.class);
        for (String text : given.getOrDefault(option, List.of())) {
            String[] pair = pair(option, text);
            T value = parser.apply(pair[1]);
            T earlier = values.put(channel(option, pair[0]), value);
            if (earlier != null && !earlier.equals(value)) {
                throw twice(option, " for " + pair[0]);
            }
        }
        return values;
    }

    private static <T> @Nullable T single(
            Map<ReadOption, List<String>> given, ReadOption option, Function<String, T> parser) {
        List<String> texts = given.getOrDefault(option, List.of());
        if (texts.stream().distinct().count() > 1) {
            throw twice(option, "");
        }
        return texts.isEmpty() ? null : parser.apply(texts.get(0));
    }

    /** One of the meanings, which stand in the order of the words in the option's label. */
    private static <T> @Nullable T choice(Map<ReadOption, List<String>> given, ReadOption option, List<T> meanings) {
        List<String> words = new ArrayList<>(List.of(option.label().split("\\|")));
        String wanted = String.join(" or ", words);
        meanings.forEach(meaning -> words.add(meaning.toString()));
        return single(given, option, text -> {
            int index = words.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw invalid(option, text, wanted);
            }
            return meanings.get(index % meanings.size());
        });
    }

    private static double number(ReadOption option, String text) {
        try {
            double value = new BigDecimal(text).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
            throw invalid(option, text, "a finite number");
        } catch (NumberFormatException e) {
            throw invalid(option, text, "a number such as 62.5 after the =");
        }
    }

    private static double sign(String text) {
        return switch (text) {
            case "-", "-1" -> -1;
            case "+", "+1", "1" -> 1;
            default -> throw invalid(ReadOption.SIGN, text, "-1 or +1 after the =");
        };
    }

    private static Unit unit(String text) {
        Unit unit = Unit.of(text);
        if (unit == null) {
            throw invalid(ReadOption.UNIT, text, "C, F, K, W/m2, Btu/h.ft2, V, mV or uV after the =");
        }
        return unit;
    }

    private static ZoneId zone(String text) {
        // In a URL's query an unescaped plus sign arrives as a space.
        String name = text.replaceFirst("^(?i)(UTC |GMT )?(?=\\d)", "+");
        ZoneId zone = ZoneId.getAvailableZoneIds().contains(name) && !name.matches("UTC|GMT")
                ? ZoneId.of(name)
                : Zones.named(name);
        if (zone == null) {
            throw invalid(ReadOption.ZONE, text, "a zone such as Europe/London, UTC or +01:00");
        }
        return zone;
    }

    private static Charset encoding(String text) {
        try {
            return Charset.forName(text);
        } catch (IllegalArgumentException e) {
            throw invalid(ReadOption.ENCODING, text, "an encoding such as UTF-8, UTF-16LE or windows-1252");
        }
    }
}
