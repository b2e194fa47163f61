package io.wallflux.dashboard.fleet;

import io.wallflux.events.AlertEvent;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which walls a query is about. A null part lets every wall through.
 *
 * @param search text within the id, name or building, in any letter case
 * @param alert a kind of open alert, or {@code sensor} for any about a sensor, or {@code problem} for any but
 *     {@code converged}
 */
public record FleetFilter(
        @Nullable String id,
        @Nullable String search,
        @Nullable String building,
        @Nullable String construction,
        @Nullable WallStatus status,
        @Nullable String alert)
        implements Predicate<FleetRow> {
    static final String PROBLEM = "problem";

    @Override
    public boolean test(FleetRow row) {
        return (id == null || id.equals(row.id()))
                && (status == null || status == row.status())
                && (building == null || building.equals(row.building()))
                && (construction == null || construction.equals(row.labels().construction()))
                && (alert == null || row.alerts().stream().anyMatch(this::selects))
                && (search == null
                        || holds(row.id(), search)
                        || holds(row.name(), search)
                        || holds(row.building(), search));
    }

    /** Lets through the names that are the one given and that hold the text. A null lets all through. */
    public static Predicate<String> names(@Nullable String exact, @Nullable String search) {
        return name -> (exact == null || exact.equals(name)) && (search == null || holds(name, search.strip()));
    }

    boolean selects(AlertEvent event) {
        return alert == null || selects(alert, event);
    }

    static boolean selects(String alert, AlertEvent event) {
        return switch (alert) {
            case PROBLEM -> !event.kind().equals("converged");
            case "sensor" -> event.kind().startsWith("sensor-");
            default -> event.kind().equals(alert);
        };
    }

    private static boolean holds(@Nullable String text, String part) {
        if (text != null) {
            for (int start = 0; start <= text.length() - part.length(); start++) {
                if (text.regionMatches(true, start, part, 0, part.length())) {
                    return true;
                }
            }
        }
        return false;
    }
}
