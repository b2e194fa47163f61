package io.wallflux.formats.file.columns;

import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The usual names of columns. A name is recognised only if every part of it is understood. */
public final class ColumnNames {
    private static final String DATE = "date|datum|fecha|data|dato|day|pvm|paivamaara|дата|日付|日期";
    private static final String TIME = "time|zeit|uhrzeit|heure|hora|ora|tijd|tid|aika|czas|cas|vrijeme|время|時刻|时间";
    private static final Pattern DATE_NAME = Pattern.compile(DATE);
    private static final Pattern TIME_NAME = Pattern.compile(
            "(utc|gmt|local|lst|unix|epoch|excel|log|sample|reading|measurement)?"
                    + "((" + DATE + ")(and|und|et|y|e|i)?(" + TIME + ")?|" + TIME
                    + "|timestamp|tmstamp|stamp|ts|t|zeitstempel|zeitpunkt|horodatage"
                    + "|epoch|unix|utc|lastchanged|日時)(utc|gmt|local|lst|unix|epoch|serial|iso|s|ms|us|ns|seconds)?\\d*");
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(utc|gmt|local)?(" + TIME + "|timeofday|hour|hh|hhmm|stunde|uur)(utc|gmt|local)?");
    private static final Pattern POINT = Pattern.compile(
            "(point|datapoint|datenpunkt|sensor|tag|object|entity|channel|kanal|series|variable|metric|parameter|trend|trendlog"
                    + "|signal|item|device|source|history|measurement|field|topic|capteur)(name|id|path|reference)?|name|key");
    private static final Pattern VALUE = Pattern.compile(
            "(present|point|tag|sensor|numeric|measured)?(value|val)|reading|state|wert|messwert|valeur|valor|valore|waarde");
    private static final Pattern UNIT =
            Pattern.compile("(engineering|eng)?units?|unitofmeasure(ment)?|uom|einheit|unite|unidad|eenheid");
    private static final Pattern STATUS = Pattern.compile("(tag|point)?(" + StatusColumns.WORDS + ")");
    private static final Pattern ZONE = Pattern.compile("tz|zone|timezone|zeitzone|utcoffset");

    private static final Pattern SYMBOL = Pattern.compile("(?:(ts|θs|thetas)|(ta)|q)(?:(i)|e|o)\\d*");
    private static final Pattern PART = Pattern.compile(
            "(?<temperature>temperatur[ea]?|temp)|(?<flux>heatfl(?:ux|ow)(?:density)?|flux|warmestrom(?:dichte)?|hf[pm]?|q)"
                    + "|(?<surface>surface|surf|oberflachen?|superficie)|(?<room>room|raum|indoor|zone)|(?<outdoor>outdoor|oat)|(?<air>air|luft|ambient)"
                    + "|(?<inside>interieure?|interior|internal|inside|inner|innen|int(?!emp)|in)"
                    + "|(?<outside>exterieure?|exterior|external|outside|outer|aussen|ext|out)"
                    + "|(?<noise>wall|wand|sensor|plate|average|avg|mean|value|de)|(?<number>\\d+)|(?<t>t|θ)");
    private static final Pattern LIKE_TEMPERATURE = Pattern.compile("(t[a-z]?|tc|theta|θ)\\d*|.*temp.*");
    private static final Pattern LIKE_FLUX = Pattern.compile("(q|hf[pm]?|shf)\\d*|.*(flux|heatflow|warmestrom).*");
    private static final Pattern LOGGER_DIAGNOSTIC = Pattern.compile("ptemp.*|.*(panel|batt|cpu|board|junction).*");

    private ColumnNames() {}

    private enum NamePart {
        TEMPERATURE,
        FLUX,
        SURFACE,
        ROOM,
        OUTDOOR,
        AIR,
        INSIDE,
        OUTSIDE,
        FILLER,
        NUMBER,
        T
    }

    /**
     * What a name says.
     *
     * @param certainty how far the name settles the channel
     */
    public record ChannelMatch(Channel channel, Certainty certainty) {}

    enum Certainty {
        CERTAIN,
        /** Assumed by convention, and reported: T_in is a surface, and a flux with no side is the inside one. */
        CONVENTIONAL,
        /** The side is known, but not whether the sensor is on the surface or in the air. */
        SIDE_ONLY
    }

    public static boolean isTime(String name) {
        return TIME_NAME
                .matcher(Heading.fold(name.replaceFirst("(?<=.)[(\\[,].*", "")))
                .matches();
    }

    /** Whether a name can only be of a time of day, or of its hour. */
    static boolean isTimeOfDay(String name) {
        return TIME_OF_DAY
                .matcher(Heading.fold(name.replaceFirst("(?<=.)[(\\[,].*", "")))
                .matches();
    }

    static boolean isDate(String name) {
        return DATE_NAME.matcher(Heading.fold(name)).matches();
    }

    static boolean isPoint(String name) {
        return POINT.matcher(Heading.fold(name)).matches();
    }

    static boolean isValue(String name) {
        return VALUE.matcher(Heading.fold(Heading.of(name).stem())).matches();
    }

    static boolean isUnit(String name) {
        return UNIT.matcher(Heading.fold(name)).matches();
    }

    static boolean isStatus(String name) {
        return STATUS.matcher(Heading.fold(name)).matches();
    }

    static boolean isZone(String name) {
        return ZONE.matcher(Heading.fold(name)).matches();
    }

    static boolean suggestsTemperature(String name) {
        ChannelMatch meaning = meaning(name);
        return meaning != null
                ? !meaning.channel().isFlux()
                : LIKE_TEMPERATURE
                        .matcher(Heading.fold(Heading.of(name).stem()))
                        .matches();
    }

    static boolean suggestsFlux(String name) {
        return LIKE_FLUX.matcher(Heading.fold(Heading.of(name).stem())).matches();
    }

    /** Whether a name is of the logger's own state, such as its panel's temperature. */
    static boolean isLoggerDiagnostic(String name) {
        return LOGGER_DIAGNOSTIC.matcher(Heading.fold(name)).matches();
    }

    /** The wall's own channel that a name stands for, alone or at the end of a path; null if none. */
    public static @Nullable ChannelMatch meaning(String name) {
        Heading heading = Heading.of(name);
        Unit unit = heading.unit() == null ? null : Unit.of(heading.unit());
        ChannelMatch whole = meaning(Heading.fold(heading.stem()), unit);
        return whole != null ? whole : meaning(Heading.fold(heading.stem().replaceFirst("(?s).*[/:.\\\\]", "")), unit);
    }

    private static @Nullable ChannelMatch meaning(String folded, @Nullable Unit unit) {
        Matcher symbol = SYMBOL.matcher(folded);
        if (symbol.matches()) {
            boolean inside = symbol.group(3) != null;
            return new ChannelMatch(
                    symbol.group(1) != null ? surface(inside) : symbol.group(2) != null ? air(inside) : flux(inside),
                    Certainty.CERTAIN);
        }
        for (Channel channel : Channel.values()) {
            if (!channel.isWeather() && folded.equals(Heading.fold(channel.key()))) {
                return new ChannelMatch(channel, Certainty.CERTAIN);
            }
        }
        Set<NamePart> parts =
                parts(folded.replaceFirst("^ts(?=in|ex|out)", "tsurface").replaceFirst("^ta(?=in|ex|out)", "tair"));
        boolean inside = parts.contains(NamePart.INSIDE) || parts.contains(NamePart.ROOM);
        boolean outside = parts.contains(NamePart.OUTSIDE) || parts.contains(NamePart.OUTDOOR);
        boolean temperature =
                parts.contains(NamePart.TEMPERATURE) || parts.contains(NamePart.T) || folded.equals("oat");
        if (inside && outside) {
            return null;
        }
        if (parts.contains(NamePart.FLUX)) {
            if (temperature || !(inside || outside || !parts.contains(NamePart.NUMBER))) {
                return null;
            }
            return new ChannelMatch(flux(!outside), inside || outside ? Certainty.CERTAIN : Certainty.CONVENTIONAL);
        }
        boolean surface = parts.contains(NamePart.SURFACE);
        boolean air = parts.contains(NamePart.AIR);
        if (inside == outside
                || (surface && air)
                || !(temperature || surface || air || (unit != null && unit.isTemperature()))) {
            return null;
        }
        if (surface) {
            return new ChannelMatch(surface(inside), Certainty.CERTAIN);
        }
        boolean ofWall = folded.contains("wall") || folded.contains("wand");
        if (air || (!ofWall && (parts.contains(NamePart.ROOM) || parts.contains(NamePart.OUTDOOR)))) {
            return new ChannelMatch(air(inside), Certainty.CERTAIN);
        }
        return parts.contains(NamePart.T) || ofWall
                ? new ChannelMatch(surface(inside), Certainty.CONVENTIONAL)
                : new ChannelMatch(air(inside), Certainty.SIDE_ONLY);
    }

    /** The parts of a name; none unless they make up all of it. */
    private static Set<NamePart> parts(String folded) {
        Set<NamePart> parts = EnumSet.noneOf(NamePart.class);
        Matcher part = PART.matcher(folded);
        for (int at = 0; at < folded.length(); at = part.end()) {
            if (!part.region(at, folded.length()).lookingAt()) {
                return Set.of();
            }
            for (NamePart kind : NamePart.values()) {
                if (part.group(kind.ordinal() + 1) != null) {
                    parts.add(kind);
                }
            }
        }
        return parts;
    }

    private static Channel surface(boolean inside) {
        return inside ? Channel.T_INT : Channel.T_EXT;
    }

    private static Channel air(boolean inside) {
        return inside ? Channel.AIR_INT : Channel.AIR_EXT;
    }

    private static Channel flux(boolean inside) {
        return inside ? Channel.Q_INT : Channel.Q_EXT;
    }
}
