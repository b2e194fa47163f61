package io.wallflux.formats.file;

import io.wallflux.formats.file.Names.Certainty;
import io.wallflux.formats.file.Names.Meaning;
import io.wallflux.thermal.series.Channel;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides which column is which channel: as the user mapped them, or by their names where those leave no doubt. */
final class Selection {
    private final List<Column> columns;
    private final Map<Channel, List<Column>> candidates = new EnumMap<>(Channel.class);
    private final Map<Channel, Column> chosen = new EnumMap<>(Channel.class);

    Selection(List<Column> columns) {
        this.columns = columns;
    }

    /** The channels settled so far, also after a refusal. */
    Map<Channel, Column> chosen() {
        return chosen;
    }

    /**
     * Follows the user's map.
     *
     * @param partly whether other files may hold some of the mapped columns
     */
    void map(Map<Channel, String> selectors, boolean partly) {
        selectors.forEach((channel, selector) -> {
            Column column = Column.find(columns, channel.key(), selector);
            if (column == null && !partly) {
                throw Column.notFound(columns, channel.key(), selector);
            }
            if (column != null && chosen.containsValue(column)) {
                throw new UnreadableFileException(
                        "Column " + column.label() + " is mapped to two channels", ReadOption.MAP);
            }
            if (column != null) {
                chosen.put(channel, column);
            }
        });
        if (chosen.isEmpty()) {
            throw new UnreadableFileException(
                    "None of the columns named by --map is there. Found: " + Column.labels(columns), ReadOption.MAP);
        }
    }

    /** Goes by the names. */
    void recognise(Account account) {
        List<Column> sideless = new ArrayList<>();
        for (Column column : columns) {
            Meaning meaning = column.meaning();
            if (meaning != null && meaning.certainty() != Certainty.SIDE_ONLY) {
                boolean anyFace = meaning.channel().isFlux() && meaning.certainty() == Certainty.CUSTOMARY;
                (anyFace ? sideless : candidates.computeIfAbsent(meaning.channel(), unused -> new ArrayList<>()))
                        .add(column);
            }
        }
        if (!sideless.isEmpty()) {
            candidates.putIfAbsent(Channel.Q_INT, sideless);
        }
        candidates.forEach((channel, found) -> {
            if (found.size() == 1) {
                chosen.put(channel, found.get(0));
            }
        });
        candidates.forEach((channel, found) -> {
            if (found.size() > 1) {
                throw ask("Several columns could be " + channel.key() + ": " + Column.labels(found));
            }
        });
        refuseDoubt();
        chosen.forEach((channel, column) -> {
            Meaning meaning = column.meaning();
            if (meaning != null && meaning.certainty() == Certainty.CUSTOMARY) {
                account.assume(Wording.quote(column.name()) + " was taken as " + channel.key() + ", "
                        + (channel.isFlux()
                                ? "the flux at the inside face"
                                : "a surface's temperature rather than the air's")
                        + ". If not, give --map.");
            }
        });
        List<Column> unread =
                unread().stream().filter(column -> !column.samples().isEmpty()).toList();
        if (!unread.isEmpty()) {
            account.assume("Not read, as no channel is known by the name: " + Column.labels(unread) + ".");
        }
    }

    /** Columns that look like sensors matter while the wall lacks a sensor of their kind, unless the file is a clean one. */
    private void refuseDoubt() {
        boolean clean = chosen.entrySet().stream()
                .allMatch(entry ->
                        entry.getValue().name().equalsIgnoreCase(entry.getKey().key()));
        List<Column> doubtful = new ArrayList<>();
        if (lacks(Channel.T_INT, Channel.AIR_INT) || lacks(Channel.T_EXT, Channel.AIR_EXT)) {
            doubtful.addAll(lookalikes(false));
        }
        if (lacks(Channel.Q_INT, Channel.Q_EXT)) {
            doubtful.addAll(lookalikes(true));
        }
        if (!doubtful.isEmpty() && (chosen.isEmpty() || !clean)) {
            throw ask("The names do not tell for certain which channel is in " + Column.labels(doubtful));
        }
        if (chosen.isEmpty()) {
            throw ask("No column has the name of a channel");
        }
    }

    private boolean lacks(Channel one, Channel other) {
        return !candidates.containsKey(one) && !candidates.containsKey(other);
    }

    private List<Column> unread() {
        Set<Integer> taken = new HashSet<>();
        candidates.values().forEach(found -> found.forEach(column -> taken.add(column.number())));
        return columns.stream()
                .filter(column -> column.holdsValues() && !taken.contains(column.number()))
                .toList();
    }

    private List<Column> lookalikes(boolean flux) {
        return unread().stream()
                .filter(column -> !Names.isOfTheLogger(column.name()))
                .filter(column -> {
                    Unit unit = column.knownUnit();
                    if (unit != null) {
                        return flux != unit.isTemperature()
                                && (unit != Unit.VOLTS || Names.suggestsFlux(column.name()));
                    }
                    return column.names().anyMatch(flux ? Names::suggestsFlux : Names::suggestsTemperature);
                })
                .toList();
    }

    private UnreadableFileException ask(String cause) {
        List<String> flags = new ArrayList<>();
        Map<Channel, Column> example = example();
        example.forEach((channel, column) ->
                flags.add(Wording.flag(ReadOption.MAP, channel.key() + "=" + column.selector(columns))));
        if (example.keySet().stream().noneMatch(Channel::isFlux)
                && (flags.isEmpty() || !lookalikes(true).isEmpty())) {
            flags.add("--map q_int=COLUMN");
        }
        return new UnreadableFileException(
                String.join(
                        "\n",
                        cause + ".",
                        "Found: " + Column.labels(columns) + ".",
                        "Say which is which with --map. For example, if it fits your set-up:",
                        "  " + String.join(" ", flags),
                        "Use t_int and t_ext for surfaces, air_int and air_ext for the air, q_int and q_ext for heat flux"),
                ReadOption.MAP);
    }

    /** A map to show the form: what is recognised, completed with the first columns of the right kind. */
    private Map<Channel, Column> example() {
        Map<Channel, Column> example = new EnumMap<>(Channel.class);
        candidates.forEach((channel, found) -> example.put(channel, found.get(0)));
        List<Column> temperatures = new ArrayList<>(lookalikes(false));
        List<Column> fluxes = new ArrayList<>(lookalikes(true));
        if (example.isEmpty() && temperatures.isEmpty() && fluxes.isEmpty()) {
            temperatures.addAll(unread());
            fluxes = temperatures;
        }
        // Radiometers are in W/m² too, so among several only a name makes one a likely plate.
        if (fluxes.size() > 1 && !lookalikes(true).isEmpty()) {
            fluxes.removeIf(column -> !Names.suggestsFlux(column.name()));
        }
        for (Column column : List.copyOf(temperatures)) {
            Meaning meaning = column.meaning();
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
            Map<Channel, Column> example, Channel channel, Channel alternative, List<Column> spare) {
        if (!example.containsKey(channel) && !example.containsKey(alternative) && !spare.isEmpty()) {
            example.put(channel, spare.remove(0));
        }
    }
}
