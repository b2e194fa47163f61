package io.wallflux.formats.value;

import io.wallflux.thermal.series.Channel;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit in which loggers and weather services write a channel's values. */
public enum Unit {
    CELSIUS(Dimension.TEMPERATURE, "°C", 0, 1, "(deg|degs|degrees?|grad|o)?(c|celsius|centigrade)"),
    FAHRENHEIT(Dimension.TEMPERATURE, "°F", -32, 1 / 1.8, "(deg|degs|degrees?|grad|o)?(f|fahrenheit)"),
    KELVIN(Dimension.TEMPERATURE, "K", -273.15, 1, "(deg|degs|degrees?)?(k|kelvin)"),
    WATTS(Dimension.POWER, "W/m²", 0, 1, "(w|watts?)(per)?(m2?|sqm|qm|squaremet(er|re)|met(er|re)2)"),
    KILOWATTS(Dimension.POWER, "kW/m²", 0, 1000, "kw(per)?m2"),
    // The International Table Btu, 1055.05585262 J, per hour and square foot.
    BTU(
            Dimension.POWER,
            "Btu/(h·ft²)",
            0,
            1055.05585262 / 3600 / (0.3048 * 0.3048),
            "btu(per)?((h|hr|hour)1?(ft2|sqft|sf)|(ft2|sqft|sf)(h|hr|hour)1?)"),
    VOLTS(Dimension.VOLTAGE, "V", 0, 1e6, "(dc)?(v|volts?)(dc)?"),
    MILLIVOLTS(Dimension.VOLTAGE, "mV", 0, 1e3, "(dc)?(mv|mvolts?|millivolts?)(dc)?"),
    MICROVOLTS(Dimension.VOLTAGE, "µV", 0, 1, "(dc)?([uμ]v|[uμ]volts?|microvolts?)(dc)?"),
    METRES_PER_SECOND(
            Dimension.SPEED, "m/s", 0, 1, "mps|ms1|(m|met(er|re)s?)per(s|sec|second)|met(er|re)s?(s|sec|second)"),
    KILOMETRES_PER_HOUR(Dimension.SPEED, "km/h", 0, 1 / 3.6, "kph|kmph|(km|kilomet(er|re)s?)(per)?(h|hr|hour)1?"),
    MILES_PER_HOUR(Dimension.SPEED, "mph", 0, 1609.344 / 3600, "mph|(mi|miles?)(per)?(h|hr|hour)1?"),
    KNOTS(Dimension.SPEED, "kn", 0, 1852.0 / 3600, "kn|kts?|knots?"),
    FEET_PER_SECOND(Dimension.SPEED, "ft/s", 0, 0.3048, "(ft|feet)(per)?(s|sec|second)1?"),
    JOULES(Dimension.ENERGY, "J/m²", 0, 1, "(j|joules?|ws)(per)?m2"),
    KILOJOULES(Dimension.ENERGY, "kJ/m²", 0, 1e3, "kj(per)?m2"),
    MEGAJOULES(Dimension.ENERGY, "MJ/m²", 0, 1e6, "mj(per)?m2"),
    JOULES_PER_SQUARE_CENTIMETRE(Dimension.ENERGY, "J/cm²", 0, 1e4, "(j|joules?)(per)?cm2"),
    WATT_HOURS(Dimension.ENERGY, "Wh/m²", 0, 3600, "wh(per)?m2"),
    KILOWATT_HOURS(Dimension.ENERGY, "kWh/m²", 0, 3.6e6, "kwh(per)?m2"),
    // A thermochemical calorie, 4.184 J, on a square centimetre.
    LANGLEYS(Dimension.ENERGY, "Ly", 0, 41_840, "ly|langleys?|cal(per)?cm2");

    /** Power and energy are both per area. */
    private enum Dimension {
        TEMPERATURE,
        POWER,
        VOLTAGE,
        SPEED,
        ENERGY
    }

    /** Without its slash, m/s would be milliseconds. */
    private static final Pattern PER_SECOND = Pattern.compile("(?<=m) ?[/_] ?(?=s(ec|econd)?\\b)");

    private static final Pattern DECORATION = Pattern.compile("[^a-z0-9μω%]");

    private static final int MAX_LENGTH = 40; // Bounds the patterns' work; no spelling is near it.
    /** Units that a column may state but no channel has. To take such a column as °C or W/m² would misread it. */
    private static final Pattern OTHER = Pattern.compile(
            "%(rh)?|ma|k?ohms?|k?ω|[hk]?pa|mbar|ppm|lux|k?wh?|mk|mvv|counts?|mdegc|rankine|deg(rees?)?re?"
                    + "|[mμu]?v(ac|rms|pp)|[nk]v(dc)?|[mμu]adc|μa|bft|beaufort|klux"
                    + "|[mkμu]?(w|wh|j|cal|btu)(per)?(h|hr|s|min)?(c?m|mm|ft|in|sqft)2?(h|hr|s|min|k)?|btu(h|hr)?");

    /** What only a unit is written with: a degree of something, a quotient of units, a power, or a prefix. */
    private static final Pattern UNIT_SIGNS = Pattern.compile(
            "(?i).*([°º] ?\\p{L}|[℃℉²]|\\^-?\\d).*|(deg|[mkµμu]?(volt|watt|joule)|(milli|micro|centi|deci)(deg|volt|watt|kelvin)).*"
                    + "|[mkµμu]?(w|wh|j|v|btu|cal|m) ?/.+|adc|lsb|bits?|digits?");

    private static final Pattern FACTOR = Pattern.compile(
            "(?i)(?<![\\w.,])(0[.,]0*1|1/10+)(?![\\d.,/])|(?<![\\d\\p{L}])x ?10+(?!\\d)|[×*] ?10+(?!\\d)|tenths( of)?");

    private final Dimension dimension;
    private final String symbol;
    private final double shift;
    private final double factor;
    private final Pattern spellings;

    Unit(Dimension dimension, String symbol, double shift, double factor, String spellings) {
        this.dimension = dimension;
        this.symbol = symbol;
        this.shift = shift;
        this.factor = factor;
        this.spellings = Pattern.compile(spellings);
    }

    /** The unit with this spelling, such as {@code Deg C}, {@code [W/m^2]} or {@code Btu/(h·ft²)}. */
    public static @Nullable Unit of(String text) {
        String bare = bare(text);
        for (Unit unit : values()) {
            if (unit.spellings.matcher(bare).matches()) {
                return unit;
            }
        }
        return null;
    }

    /** Whether this is a unit, of a channel or of something else. */
    public static boolean isUnit(String text) {
        return of(text) != null || OTHER.matcher(bare(text)).matches();
    }

    /** Whether this is written like a unit, known or not. Text in a heading's brackets may also be a label. */
    public static boolean looksLikeUnit(String text) {
        return isUnit(text)
                || (text.length() <= MAX_LENGTH
                        && (UNIT_SIGNS.matcher(text.strip()).matches() || isScaled(text)));
    }

    private static boolean isScaled(String text) {
        String base = withoutFactor(text);
        return !base.equals(text) && (isUnit(base) || (base.isBlank() && !text.startsWith("0")));
    }

    /** A unit as written, less a factor such as the 0.1 of {@code 0.1 °C}. */
    public static String withoutFactor(String text) {
        return FACTOR.matcher(text).replaceAll("");
    }

    /** Drops degree signs and punctuation, and with them whatever a wrong code page has made of these. */
    private static String bare(String text) {
        if (text.length() > MAX_LENGTH) {
            return "";
        }
        String lower = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return DECORATION.matcher(PER_SECOND.matcher(lower).replaceAll("per")).replaceAll("");
    }

    public static Unit siOf(Channel channel) {
        return switch (channel.quantity()) {
            case TEMPERATURE -> CELSIUS;
            case HEAT_FLUX, IRRADIANCE, LONG_WAVE -> WATTS;
            case SPEED -> METRES_PER_SECOND;
        };
    }

    /** The units that suit a channel, for a message. */
    public static String choicesFor(Channel channel) {
        return switch (channel.quantity()) {
            case TEMPERATURE -> "C, F or K";
            case HEAT_FLUX, IRRADIANCE -> "W/m2, Btu/h.ft2, V, mV or uV";
            case LONG_WAVE -> "W/m2 or Btu/h.ft2";
            case SPEED -> "m/s, km/h, mph or knots";
        };
    }

    public String symbol() {
        return symbol;
    }

    public boolean isTemperature() {
        return dimension == Dimension.TEMPERATURE;
    }

    public boolean isVoltage() {
        return dimension == Dimension.VOLTAGE;
    }

    /** Whether one value in this unit is a reading of the channel. A pyranometer gives a voltage, as a plate does. */
    public boolean suits(Channel channel) {
        return switch (channel.quantity()) {
            case TEMPERATURE -> isTemperature();
            case HEAT_FLUX, IRRADIANCE -> dimension == Dimension.POWER || isVoltage();
            case LONG_WAVE -> dimension == Dimension.POWER;
            case SPEED -> dimension == Dimension.SPEED;
        };
    }

    /** Whether this is the channel's radiation summed over an interval, which is a reading once the interval is known. */
    public boolean isSumOf(Channel channel) {
        return dimension == Dimension.ENERGY && channel.isWeather() && WATTS.suits(channel);
    }

    /** The value in °C, W/m² or m/s; a voltage in µV; a sum of radiation in J/m². */
    public double convert(double value) {
        return (value + shift) * factor;
    }
}
