package io.wallflux.dashboard.fleet;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * An item's position in a sorted list. A page starts after the key that ended the last, not at a count, so walls that
 * come and go meanwhile cause no repeats or gaps.
 *
 * @param number what is sorted by, if that is a number and is known
 * @param text what is sorted by, if that is a text and is known
 * @param id breaks ties
 */
public record SortKey(@Nullable Double number, @Nullable String text, String id) {
    public SortKey {
        if (id == null) {
            throw new IllegalArgumentException("A sort key needs an id");
        }
    }

    /** What is not known comes last in either direction. */
    static Comparator<SortKey> order(boolean descending) {
        Comparator<Double> numbers = Comparator.naturalOrder();
        Comparator<String> texts = String.CASE_INSENSITIVE_ORDER;
        return Comparator.comparing(SortKey::number, Comparator.nullsLast(descending ? numbers.reversed() : numbers))
                .thenComparing(SortKey::text, Comparator.nullsLast(descending ? texts.reversed() : texts))
                .thenComparing(SortKey::id);
    }
}
