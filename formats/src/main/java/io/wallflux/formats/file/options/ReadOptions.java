package io.wallflux.formats.file.options;

import static java.util.stream.Collectors.joining;

import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.TimeUnits;
import io.wallflux.formats.time.Zones;
import io.wallflux.formats.value.Unit;
import io.wallflux.formats.value.UnitConversion;
import io.wallflux.thermal.series.Channel;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checked values of the {@link ReadOption}s. Commands and routes both make them from text, with {@link #parse}.
 *
 * @param given the options as text
 * @param columns the column that {@code map} names for each channel
 * @param roles the same for {@code time}, {@code date}, {@code point} and {@code value}
 * @param conversions for each channel with a unit, sensitivity, scale, offset or sign
 * @param timeUnit the milliseconds in a unit of elapsed time
 */
public record ReadOptions(
        Map<ReadOption, List<String>> given,
        Map<Channel, String> columns,
        Map<String, String> roles,
        Map<Channel, UnitConversion> conversions,
        @Nullable ZoneId zone,
        @Nullable SpanEnd from,
        @Nullable SpanEnd to,
        @Nullable SpanEnd start,
        @Nullable Double timeUnit,
        @Nullable DateOrder dateOrder,
        @Nullable Character decimal,
        @Nullable Character delimiter,
        @Nullable Charset encoding,
        @Nullable String sheet,
        boolean airProbes,
        boolean keepLastRepeat) {
    private static final List<String> ROLES = List.of("time", "date", "point", "value");

    public static final ReadOptions NONE = parse(Map.of());

    public ReadOptions {
        ZoneId clock = zone == null ? ZoneOffset.UTC : zone;
        if (from != null && to != null && from.epochMillis(clock) > to.epochMillis(clock)) {
            throw new UnreadableFileException("--from is after --to", ReadOption.FROM);
        }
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
        return of(given);
    }

    /** These options, and one file's own in place of those for the same channel, column or purpose. */
    public ReadOptions with(ReadOptions own) {
        Map<ReadOption, List<String>> merged = new EnumMap<>(ReadOption.class);
        merged.putAll(given);
        own.given.forEach((option, texts) -> {
            Stream<String> kept = merged.getOrDefault(option, List.of()).stream()
                    .filter(shared -> texts.stream().noneMatch(text -> replaces(option, text, shared)));
            merged.put(option, Stream.concat(kept, texts.stream()).toList());
        });
        return of(merged);
    }

    private static boolean replaces(ReadOption option, String own, String shared) {
        return !option.repeatable()
                || pair(option, own)[0].equals(pair(option, shared)[0])
                || (option == ReadOption.MAP && pair(option, own)[1].equalsIgnoreCase(pair(option, shared)[1]));
    }

    /** These options without some of them. */
    public ReadOptions without(ReadOption... options) {
        Map<ReadOption, List<String>> kept = new HashMap<>(given);
        kept.keySet().removeAll(List.of(options));
        return of(kept);
    }

    /** These options with only the maps that pass a test of their channel or role, and their column. */
    public ReadOptions withMaps(BiPredicate<String, String> wanted) {
        Map<ReadOption, List<String>> kept = new HashMap<>(given);
        kept.computeIfPresent(
                ReadOption.MAP,
                (option, texts) -> texts.stream()
                        .filter(text -> wanted.test(pair(option, text)[0], pair(option, text)[1]))
                        .toList());
        return of(kept);
    }

    private static ReadOptions of(Map<ReadOption, List<String>> given) {
        Map<Channel, String> columns = new EnumMap<>(Channel.class);
        Map<String, String> roles = new HashMap<>();
        for (String text : given.getOrDefault(ReadOption.MAP, List.of())) {
            String[] pair = pair(ReadOption.MAP, text);
            String earlier = ROLES.contains(pair[0])
                    ? roles.put(pair[0], pair[1])
                    : columns.put(channel(ReadOption.MAP, pair[0]), pair[1]);
            if (earlier != null && !earlier.equals(pair[1])) {
                throw twice(ReadOption.MAP, " for " + pair[0]);
            }
        }
        return new ReadOptions(
                Map.copyOf(given),
                Collections.unmodifiableMap(columns),
                Map.copyOf(roles),
                conversions(given),
                single(given, ReadOption.ZONE, ReadOptions::zone),
                single(given, ReadOption.FROM, text -> SpanEnd.parse(ReadOption.FROM, text)),
                single(given, ReadOption.TO, text -> SpanEnd.parse(ReadOption.TO, text)),
                single(given, ReadOption.START, text -> SpanEnd.parse(ReadOption.START, text)),
                single(Map.of(ReadOption.UNIT, units(given, true)), ReadOption.UNIT, ReadOptions::timeUnit),
                choice(given, ReadOption.DATE_ORDER, List.of(DateOrder.values())),
                choice(given, ReadOption.DECIMAL, List.of('.', ',')),
                choice(given, ReadOption.DELIMITER, List.of(',', ';', '\t', '|', ' ')),
                single(given, ReadOption.ENCODING, ReadOptions::encoding),
                single(given, ReadOption.SHEET, text -> text),
                choice(given, ReadOption.PROBES, List.of("air")) != null,
                choice(given, ReadOption.REPEATS, List.of("last")) != null);
    }

    public UnitConversion conversion(Channel channel) {
        return conversions.getOrDefault(channel, UnitConversion.defaults(channel));
    }

    private static Map<Channel, UnitConversion> conversions(Map<ReadOption, List<String>> given) {
        var units = byChannel(Map.of(ReadOption.UNIT, units(given, false)), ReadOption.UNIT, ReadOptions::unit);
        var sensitivities = byChannel(given, ReadOption.SENSITIVITY, text -> number(ReadOption.SENSITIVITY, text));
        var scales = byChannel(given, ReadOption.SCALE, text -> number(ReadOption.SCALE, text));
        var offsets = byChannel(given, ReadOption.OFFSET, text -> number(ReadOption.OFFSET, text));
        var signs = byChannel(given, ReadOption.SIGN, ReadOptions::sign);
        if (scales.containsValue(0.0)) {
            throw invalid(ReadOption.SCALE, "0", "a factor other than 0");
        }
        Map<Channel, UnitConversion> conversions = new EnumMap<>(Channel.class);
        for (Channel channel : Channel.values()) {
            Unit unit = units.get(channel);
            if (unit != null && !unit.suits(channel) && !unit.isSumOf(channel)) {
                throw invalid(ReadOption.UNIT, unit.symbol(), Unit.choicesFor(channel) + " for " + channel.key());
            }
            double sensitivity = sensitivities.getOrDefault(channel, Double.NaN);
            if (sensitivities.containsKey(channel) && (!Unit.VOLTS.suits(channel) || sensitivity <= 0)) {
                throw invalid(
                        ReadOption.SENSITIVITY,
                        channel.key() + "=" + sensitivity,
                        "a flux or the sun, and a number above 0");
            }
            if (Stream.of(units, sensitivities, scales, offsets, signs).anyMatch(map -> map.containsKey(channel))) {
                double scale = scales.getOrDefault(channel, 1.0);
                double offset = offsets.getOrDefault(channel, 0.0);
                double sign = signs.getOrDefault(channel, 1.0);
                conversions.put(channel, new UnitConversion(channel, unit, scale, offset, sign, sensitivity));
            }
        }
        return Collections.unmodifiableMap(conversions);
    }

    static UnreadableFileException invalid(ReadOption option, String text, String wanted) {
        return new UnreadableFileException(
                "--" + option.key() + " takes " + wanted + ", not " + MessageText.quote(text), option);
    }

    private static ReadOption option(String key) {
        return Arrays.stream(ReadOption.values())
                .filter(option -> option.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new UnreadableFileException(
                        "There is no option " + MessageText.quote(key) + " for reading files. There are: "
                                + Arrays.stream(ReadOption.values())
                                        .map(ReadOption::key)
                                        .collect(joining(", "))));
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
            throw invalid(
                    ReadOption.UNIT, text, "a unit such as C, F, K, W/m2, Btu/h.ft2, mV, J/cm2 or km/h after the =");
        }
        return unit;
    }

    /** The values of {@code unit} that are for the time, or the others. */
    private static List<String> units(Map<ReadOption, List<String>> given, boolean ofTime) {
        return given.getOrDefault(ReadOption.UNIT, List.of()).stream()
                .filter(text -> pair(ReadOption.UNIT, text)[0].equals("time") == ofTime)
                .toList();
    }

    private static double timeUnit(String text) {
        Double millis = TimeUnits.millis(pair(ReadOption.UNIT, text)[1]);
        if (millis == null) {
            throw invalid(ReadOption.UNIT, text, "ms, s, min, h or d for the time");
        }
        return millis;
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
