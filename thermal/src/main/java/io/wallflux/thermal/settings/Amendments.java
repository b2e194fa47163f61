package io.wallflux.thermal.settings;

import java.util.List;

/**
 * What a user has said about a wall's past. The readings themselves are never changed.
 *
 * @param corrections applied in this order where they overlap
 */
public record Amendments(List<Correction> corrections, List<Exclusion> exclusions, List<DeclaredChange> changes) {
    public static final Amendments NONE = new Amendments(List.of(), List.of(), List.of());

    /** Bounds the work on each window, and the size of the settings that travel with it. */
    private static final int MOST_OF_EACH = 100;

    public Amendments {
        corrections = checked("corrections", corrections);
        exclusions = checked("exclusions", exclusions);
        changes = checked("changes", changes);
    }

    private static <T> List<T> checked(String name, List<T> items) {
        if (items.size() > MOST_OF_EACH) {
            throw new IllegalArgumentException(
                    "A wall has at most " + MOST_OF_EACH + " " + name + ", not " + items.size());
        }
        items.forEach(item -> Checks.given("None of the " + name + " may be null", item));
        return List.copyOf(items);
    }
}
