package io.wallflux.formats.file.columns;

import io.wallflux.thermal.series.Channel;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that loggers and weather services give to sun, sky and wind. A name must be understood whole. */
final class WeatherNames {
    private static final String RADIATION = "(radiation|irradiance|irradiation|rad)";
    private static final String DOWN = "(in|incoming|down|downward|downwelling)";
    private static final String WALL = "(vertical|wall|facade)";
    private static final Map<Channel, Pattern> NAMES = Map.of(
            Channel.SUN,
            Pattern.compile("sun|ghi|gh|global(horizontal)?(solar)?" + RADIATION + "|globalhorizontal|solar" + RADIATION
                    + "?|slrw|srad"
                    + "|" + DOWN + "?shortwave" + RADIATION + "|sw(d|" + DOWN + ")|rsds|allskysfcswdwn"
                    + "|globalstrahlung|globalestraling|rayonnementglobal|radiacionglobal"),
            Channel.SUN_ON_WALL,
            Pattern.compile("sunonwall|" + WALL + "(global|solar)?" + RADIATION + "|(global|solar)" + WALL + RADIATION
                    + "|(global|solar)?" + RADIATION + "(on)?" + WALL),
            Channel.SKY,
            Pattern.compile("sky" + RADIATION + "?|lw(d|dn|" + DOWN + ")|" + DOWN + "longwave" + RADIATION
                    + "?|longwave" + DOWN + RADIATION + "?|horizontalinfrared" + RADIATION
                    + "(intensity)?|irh|rlds|allskysfclwdwn|(atmospharische)?gegenstrahlung"),
            Channel.WIND,
            Pattern.compile("wind|(avg|average|mean)?wind(speed|spd|velocity)((at)?\\d+m)?(ms)?|wspd|ws(\\d+m|ms)"
                    + "|windgeschwindigkeit|windsnelheid|vitesse(du)?vent|velocidad(del)?viento"));

    private WeatherNames() {}

    /** The weather channel that a column's name stands for, alone or at the end of a path; null if none. */
    static @Nullable Channel of(TableColumn column) {
        List<String> stems = column.names()
                .map(name -> Heading.of(name).stem())
                .flatMap(stem -> Stream.of(stem, stem.replaceFirst("(?s).*[/:.\\\\]", "")))
                .map(Heading::fold)
                .toList();
        // WS is also a wall's surface.
        if (stems.contains("ws")
                && column.knownUnit() != null
                && column.knownUnit().suits(Channel.WIND)) {
            return Channel.WIND;
        }
        return Stream.of(Channel.values())
                .filter(channel -> NAMES.containsKey(channel)
                        && stems.stream().anyMatch(NAMES.get(channel).asMatchPredicate()))
                .findFirst()
                .orElse(null);
    }

    /** Whether a name for the sun leaves its plane unsaid. */
    static boolean leavesPlaneOpen(TableColumn column) {
        return Heading.fold(Heading.of(column.name()).stem()).matches("solar.*|slrw|srad");
    }
}
