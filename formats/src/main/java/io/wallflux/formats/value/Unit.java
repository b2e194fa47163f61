package io.wallflux.formats.value;

import io.wallflux.thermal.series.Channel;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit in which loggers write temperature or heat flux. */
public enum Unit {
    CELSIUS("°C", 0, 1, "(deg|degs|degrees?|grad|o)?(c|celsius|centigrade)"),
    FAHRENHEIT("°F", -32, 1 / 1.8, "(deg|degs|degrees?|grad|o)?(f|fahrenheit)"),
    KELVIN("K", -273.15, 1, "(deg|degs|degrees?)?(k|kelvin)"),
    WATTS("W/m²", 0, 1, "(w|watts?)(per)?(m2?|sqm|qm|squaremet(er|re)|met(er|re)2)"),
    KILOWATTS("kW/m²", 0, 1000, "kw(per)?m2"),
    // The International Table Btu, 1055.05585262 J, per hour and square foot.
    BTU(
            "Btu/(h·ft²)",
            0,
            1055.05585262 / 3600 / (0.3048 * 0.3048),
            "btu(per)?((h|hr|hour)1?(ft2|sqft|sf)|(ft2|sqft|sf)(h|hr|hour)1?)"),
    VOLTS("V", 0, 1e6, "v|volts?"),
    MILLIVOLTS("mV", 0, 1e3, "mv|millivolts?"),
    MICROVOLTS("µV", 0, 1, "[uμ]v|microvolts?");

    private static final Pattern DECORATION = Pattern.compile("[^a-z0-9μω%]");

    private static final int MAX_LENGTH = 40; // Bounds the patterns' work; no spelling is near it.
    /** Units that a column may state but no channel has. To take such a column as °C or W/m² would misread it. */
    private static final Pattern OTHER =
            Pattern.compile("%(rh)?|ma|k?ohms?|k?ω|[hk]?pa|mbar|ppm|lux|k?wh?|mk|mvv|counts?|mdegc|rankine"
                    + "|[mkμu]?(w|wh|j|cal|btu)(per)?(h|hr|s|min)?(c?m|mm|ft|in|sqft)2?(h|hr|s|min|k)?|btu(h|hr)?");

    private final String symbol;
    private final double shift;
    private final double factor;
    private final Pattern spellings;

    Unit(String symbol, double shift, double factor, String spellings) {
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

    /** Drops degree signs and punctuation, and with them whatever a wrong code page has made of these. */
    private static String bare(String text) {
        if (text.length() > MAX_LENGTH) {
            return "";
        }
        return DECORATION
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    public static Unit siOf(Channel channel) {
        return channel.isFlux() ? WATTS : CELSIUS;
    }

    /** The units that suit a channel, for a message. */
    public static String choicesFor(Channel channel) {
        return channel.isFlux() ? "W/m2, Btu/h.ft2, V, mV or uV" : "C, F or K";
    }

    public String symbol() {
        return symbol;
    }

    public boolean isTemperature() {
        return this == CELSIUS || this == FAHRENHEIT || this == KELVIN;
    }

    public boolean isVoltage() {
        return this == VOLTS || this == MILLIVOLTS || this == MICROVOLTS;
    }

    public boolean suits(Channel channel) {
        return channel.isFlux() != isTemperature();
    }

    /** The value in °C or W/m², or a voltage in µV. */
    public double convert(double value) {
        return (value + shift) * factor;
    }
}
