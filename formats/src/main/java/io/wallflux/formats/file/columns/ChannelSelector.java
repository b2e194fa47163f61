package io.wallflux.formats.file.columns;

import io.wallflux.formats.file.columns.ColumnNames.Certainty;
import io.wallflux.formats.file.columns.ColumnNames.ChannelMatch;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides which column is which channel: as the user mapped them, or by their names where those leave no doubt. */
public final class ChannelSelector {
    private final List<TableColumn> columns;
    private final Map<Channel, List<TableColumn>> candidates = new EnumMap<>(Channel.class);
    private final Map<Channel, TableColumn> chosen = new EnumMap<>(Channel.class);

    public ChannelSelector(List<TableColumn> columns) {
        this.columns = columns;
    }

    /** The channels settled so far, also after a refusal. */
    public Map<Channel, TableColumn> chosen() {
        return chosen;
    }

    /**
     * Follows the user's map.
     *
     * @param oneOfSeveral whether other files may hold some of the mapped columns, or all of them
     */
    public void map(Map<Channel, String> selectors, boolean oneOfSeveral) {
        // Names go first: a number that falls on a named column is meant for another file.
        List<Map.Entry<Channel, String>> namesFirst = new ArrayList<>(selectors.entrySet());
        namesFirst.sort(Comparator.comparing(entry -> isNumber(entry.getValue())));
        for (Map.Entry<Channel, String> entry : namesFirst) {
            TableColumn column = TableColumn.find(columns, entry.getKey().key(), entry.getValue());
            if (column == null && !oneOfSeveral) {
                throw TableColumn.notFound(columns, entry.getKey().key(), entry.getValue());
            }
            if (column != null && !chosen.containsValue(column)) {
                chosen.put(entry.getKey(), column);
            } else if (column != null && !(oneOfSeveral && isNumber(entry.getValue()) && isNamed(column, selectors))) {
                throw new UnreadableFileException(
                        "Column " + column.label() + " is mapped to two channels"
                                + (oneOfSeveral
                                        ? ". To give each file its own --map, name it with --file and put its options after it"
                                        : ""),
                        ReadOption.MAP);
            }
        }
    }

    private static boolean isNumber(String selector) {
        return selector.matches("#?\\d+");
    }

    private boolean isNamed(TableColumn column, Map<Channel, String> selectors) {
        return selectors.entrySet().stream()
                .anyMatch(entry -> column.equals(chosen.get(entry.getKey())) && !isNumber(entry.getValue()));
    }

    /** Chooses columns by their names. */
    public void recognise(ReadLog log) {
        List<TableColumn> fluxesWithoutSide = new ArrayList<>();
        for (TableColumn column : columns) {
            ChannelMatch meaning = column.meaning();
            if (meaning != null && meaning.certainty() != Certainty.SIDE_ONLY) {
                boolean anyFace = meaning.channel().isFlux() && meaning.certainty() == Certainty.CONVENTIONAL;
                (anyFace
                                ? fluxesWithoutSide
                                : candidates.computeIfAbsent(meaning.channel(), unused -> new ArrayList<>()))
                        .add(column);
            }
        }
        if (!fluxesWithoutSide.isEmpty()) {
            candidates.putIfAbsent(Channel.Q_INT, fluxesWithoutSide);
        }
        candidates.forEach((channel, found) -> {
            if (found.size() == 1) {
                chosen.put(channel, found.get(0));
            }
        });
        candidates.forEach((channel, found) -> {
            if (found.size() > 1) {
                throw ask("Several columns could be " + channel.key() + ": " + TableColumn.labels(found));
            }
        });
        Map<Channel, TableColumn> weather = recogniseWeather(log);
        refuseIfAmbiguous();
        if (chosen.isEmpty() && weather.isEmpty()) {
            throw ask("No column has the name of a channel");
        }
        chosen.putAll(weather);
        chosen.forEach((channel, column) -> {
            ChannelMatch meaning = column.meaning();
            if (meaning != null && meaning.certainty() == Certainty.CONVENTIONAL) {
                log.assume(MessageText.quote(column.name()) + " was taken as " + channel.key() + ", "
                        + (channel.isFlux()
                                ? "the flux at the inside face"
                                : "a surface's temperature rather than the air's")
                        + ". If not, give --map.");
            }
        });
        List<TableColumn> unread =
                unread().stream().filter(column -> !column.samples().isEmpty()).toList();
        if (!unread.isEmpty()) {
            log.assume("Not read, as no channel is known by the name: " + TableColumn.labels(unread) + ".");
        }
    }

    /** Refuses if a needed channel is missing and an unread column may hold it, unless names are channel keys. */
    private void refuseIfAmbiguous() {
        boolean clean = chosen.entrySet().stream()
                .allMatch(entry ->
                        entry.getValue().name().equalsIgnoreCase(entry.getKey().key()));
        List<TableColumn> ambiguous = new ArrayList<>();
        if (lacks(Channel.T_INT, Channel.AIR_INT) || lacks(Channel.T_EXT, Channel.AIR_EXT)) {
            ambiguous.addAll(likelySensors(false));
        }
        if (lacks(Channel.Q_INT, Channel.Q_EXT)) {
            ambiguous.addAll(likelySensors(true));
        }
        if (!ambiguous.isEmpty() && (chosen.isEmpty() || !clean)) {
            throw ask("The names do not tell for certain which channel is in " + TableColumn.labels(ambiguous));
        }
    }

    /** A wall can be measured without the weather, so a doubt here leaves a column unread and refuses nothing. */
    private Map<Channel, TableColumn> recogniseWeather(ReadLog log) {
        for (TableColumn column : unread()) {
            Channel channel = column.samples().isEmpty() ? null : WeatherNames.of(column);
            // A sky in degrees is the sky's temperature.
            if (channel != null
                    && !(column.knownUnit() != null && column.knownUnit().isTemperature())) {
                candidates.computeIfAbsent(channel, unused -> new ArrayList<>()).add(column);
            }
        }
        Map<Channel, TableColumn> weather = new EnumMap<>(Channel.class);
        candidates.forEach((channel, found) -> {
            List<TableColumn> exact = found.stream()
                    .filter(column -> column.name().equalsIgnoreCase(channel.key()))
                    .toList();
            List<TableColumn> best = exact.isEmpty() ? found : exact;
            if (channel.isWeather() && best.size() > 1) {
                log.assume("Not read, as each could be " + channel.key() + ": " + TableColumn.labels(best)
                        + ". To use one, give --map.");
            } else if (channel.isWeather()) {
                weather.put(channel, best.get(0));
            }
        });
        TableColumn sun = weather.get(Channel.SUN);
        if (sun != null && WeatherNames.leavesPlaneOpen(sun)) {
            log.assume(MessageText.quote(sun.name())
                    + " was taken as sun, on the horizontal. If it is in the wall's plane, map it to sun_on_wall.");
        }
        return weather;
    }

    private boolean lacks(Channel one, Channel other) {
        return !candidates.containsKey(one) && !candidates.containsKey(other);
    }

    private List<TableColumn> unread() {
        Set<Integer> taken = new HashSet<>();
        candidates.values().forEach(found -> found.forEach(column -> taken.add(column.number())));
        return columns.stream()
                .filter(column -> column.holdsValues() && !taken.contains(column.number()))
                .toList();
    }

    private List<TableColumn> likelySensors(boolean flux) {
        return unread().stream()
                .filter(column -> !ColumnNames.isLoggerDiagnostic(column.name()))
                .filter(column -> {
                    Unit unit = column.knownUnit();
                    if (unit != null) {
                        return unit.suits(flux ? Channel.Q_INT : Channel.T_INT)
                                && (unit != Unit.VOLTS || ColumnNames.suggestsFlux(column.name()));
                    }
                    return column.names().anyMatch(flux ? ColumnNames::suggestsFlux : ColumnNames::suggestsTemperature);
                })
                .toList();
    }

    private UnreadableFileException ask(String cause) {
        List<String> flags = new ArrayList<>();
        Map<Channel, TableColumn> example = example();
        example.forEach(
                (channel, column) -> flags.add(ReadOption.MAP.flag(channel.key() + "=" + column.selector(columns))));
        if (example.keySet().stream().noneMatch(Channel::isFlux)
                && (flags.isEmpty() || !likelySensors(true).isEmpty())) {
            flags.add("--map q_int=COLUMN");
        }
        return new UnreadableFileException(
                String.join(
                        "\n",
                        cause + ".",
                        "Found: " + TableColumn.labels(columns) + ".",
                        "Say which is which with --map. For example, if it fits your set-up:",
                        "  " + String.join(" ", flags),
                        "Use t_int and t_ext for surfaces, air_int and air_ext for the air, q_int and q_ext for heat flux"),
                ReadOption.MAP);
    }

    /** An example for --map: the recognised columns, completed with the first ones of the right kind. */
    private Map<Channel, TableColumn> example() {
        Map<Channel, TableColumn> example = new EnumMap<>(Channel.class);
        candidates.forEach((channel, found) -> example.put(channel, found.get(0)));
        List<TableColumn> temperatures = new ArrayList<>(likelySensors(false));
        List<TableColumn> fluxes = new ArrayList<>(likelySensors(true));
        if (example.isEmpty() && temperatures.isEmpty() && fluxes.isEmpty()) {
            temperatures.addAll(unread());
            fluxes = temperatures;
        }
        // Radiometers are in W/m² too, so among several only a name makes one a likely plate.
        if (fluxes.size() > 1 && !likelySensors(true).isEmpty()) {
            fluxes.removeIf(column -> !ColumnNames.suggestsFlux(column.name()));
        }
        for (TableColumn column : List.copyOf(temperatures)) {
            ChannelMatch meaning = column.meaning();
            if (meaning != null && example.putIfAbsent(meaning.channel(), column) == null) {
                temperatures.remove(column);
            }
        }
        complete(example, Channel.AIR_INT, Channel.T_INT, temperatures);
        complete(example, Channel.AIR_EXT, Channel.T_EXT, temperatures);
        complete(example, Channel.Q_INT, Channel.Q_EXT, fluxes);
        return example;
    }

    private static void complete(
            Map<Channel, TableColumn> example, Channel channel, Channel alternative, List<TableColumn> spare) {
        if (!example.containsKey(channel) && !example.containsKey(alternative) && !spare.isEmpty()) {
            example.put(channel, spare.remove(0));
        }
    }
}
